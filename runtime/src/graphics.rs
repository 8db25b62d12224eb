//! Drawing with embedded-graphics.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics_core::prelude::{
    DrawTarget, GrayColor, OriginDimensions, PixelColor, RgbColor, Size,
};

use crate::{Canvas, Pixel};

/// A pixel's colour type in embedded-graphics.
#[allow(missing_docs)]
pub trait Colored {
    type Color: PixelColor;
    fn from_color(color: Self::Color) -> Self;
}

impl Colored for u8 {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        color.luma()
    }
}

impl Colored for [u8; 3] {
    type Color = Rgb888;

    fn from_color(color: Rgb888) -> Self {
        [color.r(), color.g(), color.b()]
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

/// A display as a target for `BinaryColor` fonts and images. Needs the `embedded-graphics` feature.
///
/// `Off` is dark, and `On` is a pixel value of your choice.
pub struct Binary<'a, C: Canvas> {
    canvas: &'a mut C,
    on: C::Pixel,
}

impl<'a, C: Canvas> Binary<'a, C> {
    /// Draws on `canvas`, with `on` for `BinaryColor::On`.
    pub fn new(canvas: &'a mut C, on: C::Pixel) -> Self {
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
        let on = self.on;
        draw(self.canvas, pixels, |color| {
            if color.is_on() { on } else { C::Pixel::OFF }
        });
        Ok(())
    }
}
