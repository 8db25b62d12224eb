//! A picture as an image.

use is31fl_codegen::emit::placement::{Placement, Point};

use crate::Picture;

/// The distance from one pixel to the next, in SVG units.
const PITCH: i32 = 20;
const RADIUS: i32 = 8;
const BACKGROUND: &str = "#111111";
const UNLIT: [u8; 3] = [0x2A; 3];

impl Picture {
    /// Returns the picture as an SVG document, which `std::fs::write` can save.
    ///
    /// Each pixel is a dot in the colours of [`ansi`](Self::ansi), with its x, y and exact value as
    /// a tooltip.
    ///
    /// On a board whose LEDs have positions, the dots are where `is31fl show --svg` puts its boxes.
    /// They are placed to scale and moved aside where they would overlap. LEDs without a position
    /// go below the rest.
    pub fn svg(&self) -> String {
        let pixels = self.pixels.iter().enumerate();
        let (pixels, light): (Vec<_>, Vec<_>) = pixels
            .filter_map(|(index, &rgb)| Some((index, rgb?)))
            .unzip();
        let Placement { corners, size } = self.place_dots(&pixels);
        let width = size.x;
        let height = size.y;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{BACKGROUND}\"/>\n"
        );
        for ((pixel, rgb), corner) in pixels.into_iter().zip(light).zip(corners) {
            svg += &self.dot(pixel, corner, rgb);
        }
        svg + "</svg>\n"
    }

    fn place_dots(&self, pixels: &[usize]) -> Placement {
        let position = |pixel| self.positions.get(pixel).copied();
        let positions: Vec<_> = pixels.iter().map(position).collect();
        if positions.iter().any(Option::is_some) {
            return Placement::at(&positions, Point::new(PITCH, PITCH));
        }
        let in_grid = |x: usize, y: usize| Point::new(x as i32 * PITCH, y as i32 * PITCH);
        let corner = |pixel: &usize| in_grid(pixel % self.width, pixel / self.width);
        Placement {
            corners: pixels.iter().map(corner).collect(),
            size: in_grid(self.width, self.height),
        }
    }

    fn dot(&self, pixel: usize, corner: Point, rgb: [u8; 3]) -> String {
        let (x, y) = (pixel % self.width, pixel / self.width);
        let [across, down] = [corner.x, corner.y].map(|edge| edge + PITCH / 2);
        // Light adds to the grey of an unlit LED, so that the dimmest is still brighter than that.
        let seen = self.as_seen(rgb);
        let [red, green, blue] = [0, 1, 2].map(|channel| {
            let unlit = u16::from(UNLIT[channel]);
            let light = u16::from(seen[channel]);
            unlit + light * (255 - unlit) / 255
        });
        let value = if self.colored {
            format!("{rgb:?}")
        } else {
            rgb[0].to_string()
        };
        format!(
            "<circle cx=\"{across}\" cy=\"{down}\" r=\"{RADIUS}\" fill=\"#{red:02X}{green:02X}{blue:02X}\">\
             <title>({x}, {y}): {value}</title></circle>\n"
        )
    }
}
