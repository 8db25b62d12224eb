//! Drawing with embedded-graphics.

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics_core::prelude::{
    DrawTarget, GrayColor, OriginDimensions, PixelColor, Point, RgbColor, Size,
};
use embedded_graphics_core::primitives::Rectangle;

use crate::{Canvas, Pixel};

/// A pixel's colour type in embedded-graphics.
#[allow(missing_docs)]
pub trait Colored {
    type Color: PixelColor;
    fn from_color(color: Self::Color) -> Self;
    fn into_color(self) -> Self::Color;
}

impl Colored for u8 {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        color.luma()
    }

    fn into_color(self) -> Gray8 {
        Gray8::new(self)
    }
}

impl Colored for [u8; 3] {
    type Color = Rgb888;

    fn from_color(color: Rgb888) -> Self {
        [color.r(), color.g(), color.b()]
    }

    fn into_color(self) -> Rgb888 {
        Rgb888::new(self[0], self[1], self[2])
    }
}

/// Draws the pixels that are on the canvas.
pub fn draw<C: Canvas, Color: PixelColor>(
    canvas: &mut C,
    pixels: impl IntoIterator<Item = embedded_graphics_core::Pixel<Color>>,
    convert: impl Fn(Color) -> C::Pixel,
) {
    for embedded_graphics_core::Pixel(point, color) in pixels {
        if let (Ok(x), Ok(y)) = (usize::try_from(point.x), usize::try_from(point.y)) {
            canvas.set_pixel(x, y, convert(color));
        }
    }
}

/// The columns and the rows of `area` that are on the canvas.
fn clip(canvas: &impl Canvas, area: &Rectangle) -> [Range<usize>; 2] {
    let clip = |start: i32, len: u32, end: usize| {
        let clamped = |at: i64| at.clamp(0, end as i64) as usize;
        clamped(start.into())..clamped(i64::from(start) + i64::from(len))
    };
    [
        clip(area.top_left.x, area.size.width, canvas.width()),
        clip(area.top_left.y, area.size.height, canvas.height()),
    ]
}

/// Draws the part of `area` that is on the canvas.
pub fn fill_solid<C: Canvas>(canvas: &mut C, area: &Rectangle, value: C::Pixel) {
    let [columns, rows] = clip(canvas, area);
    for y in rows {
        columns.clone().for_each(|x| canvas.set_pixel(x, y, value));
    }
}

/// Draws `area` with a colour for each point, and skips the points that are off the canvas.
pub fn fill_area<C: Canvas, Color>(
    canvas: &mut C,
    area: &Rectangle,
    colors: impl IntoIterator<Item = Color>,
    convert: impl Fn(Color) -> C::Pixel,
) {
    let Rectangle { top_left, size } = *area;
    let [columns, rows] = clip(canvas, area);
    let mut colors = colors.into_iter();
    let mut taken = 0;
    for y in rows {
        let row = (y as i64 - i64::from(top_left.y)) as u64 * u64::from(size.width);
        for x in columns.clone() {
            let position = row + (x as i64 - i64::from(top_left.x)) as u64;
            let Some(color) = nth(&mut colors, position - taken) else {
                return;
            };
            canvas.set_pixel(x, y, convert(color));
            taken = position + 1;
        }
    }
}

/// `Iterator::nth`, for more than a `usize` can count.
fn nth<T>(items: &mut impl Iterator<Item = T>, mut skipped: u64) -> Option<T> {
    while skipped > usize::MAX as u64 {
        items.nth(usize::MAX - 1)?;
        skipped -= usize::MAX as u64;
    }
    items.nth(skipped as usize)
}

/// What was drawn at a point.
pub fn pixel<C: Canvas>(canvas: &C, point: Point) -> Option<C::Pixel> {
    canvas.pixel(point.x.try_into().ok()?, point.y.try_into().ok()?)
}

/// A display as a target for `BinaryColor` fonts and images. Needs the `embedded-graphics` feature.
///
/// `Off` is dark, and `On` is a pixel value of your choice.
pub struct Binary<'a, C: Canvas> {
    canvas: &'a mut C,
    on: C::Pixel,
}

impl<'a, C: Canvas> Binary<'a, C> {
    /// Draws on `canvas`, with `on` for `BinaryColor::On`.
    pub const fn new(canvas: &'a mut C, on: C::Pixel) -> Self {
        Self { canvas, on }
    }
}

impl<C: Canvas> OriginDimensions for Binary<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.canvas.width() as u32, self.canvas.height() as u32)
    }
}

impl<C: Canvas> DrawTarget for Binary<'_, C> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = embedded_graphics_core::Pixel<BinaryColor>>,
    {
        draw(self.canvas, pixels, lit_as(self.on));
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        fill_area(self.canvas, area, colors, lit_as(self.on));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        fill_solid(self.canvas, area, lit_as(self.on)(color));
        Ok(())
    }
}

fn lit_as<P: Pixel>(on: P) -> impl Fn(BinaryColor) -> P {
    move |color| if color.is_on() { on } else { P::OFF }
}
