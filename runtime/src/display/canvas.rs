//! One set of traits over every display, for effects that are written once.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as DelayNsAsync;

use super::AnyDisplay;
use crate::spec::Layout;
use crate::{Error, Pixel, Progress};

/// Something to draw on: every `Display` and `DisplayAsync`. Drawing changes RAM only.
///
/// ```
/// use is31fl_runtime::{Canvas, Pixel};
///
/// fn ramp<C: Canvas>(canvas: &mut C) {
///     for x in 0..canvas.width() {
///         canvas.set_pixel(x, 0, C::Pixel::gray((255 * x / canvas.width()) as u8));
///     }
/// }
/// ```
pub trait Canvas {
    /// `u8` or `[u8; 3]`.
    type Pixel: Pixel;

    /// The number of columns, after rotation.
    fn width(&self) -> usize;

    /// The number of rows, after rotation.
    fn height(&self) -> usize;

    /// Draws one pixel. One that is off the display is ignored.
    fn set_pixel(&mut self, x: usize, y: usize, value: Self::Pixel);

    /// What was drawn at a pixel, or `None` where there is no LED.
    fn pixel(&self, x: usize, y: usize) -> Option<Self::Pixel>;

    /// Draws every pixel.
    fn fill(&mut self, value: Self::Pixel) {
        for y in 0..self.height() {
            for x in 0..self.width() {
                self.set_pixel(x, y, value);
            }
        }
    }

    /// Makes every pixel dark.
    fn clear(&mut self) {
        self.fill(Self::Pixel::OFF);
    }

    /// Replaces the picture with one that shows wrong rotation, mirroring and colour order.
    ///
    /// ```text
    /// R G B . .
    /// # . . . .
    /// . . . . .
    /// . . . . #
    /// ```
    ///
    /// The long arm of the hook runs along the top from the left corner: red, green and blue, or
    /// fully lit on a mono display. One white pixel marks the opposite corner.
    fn draw_test_pattern(&mut self) {
        let white = Self::Pixel::gray(u8::MAX);
        self.clear();
        let right = self.width().wrapping_sub(1);
        self.set_pixel(right, self.height().wrapping_sub(1), white);
        self.set_pixel(0, 1, white);
        for x in 0..3 {
            self.set_pixel(x, 0, primary(x));
        }
    }
}

fn primary<P: Pixel>(index: usize) -> P {
    let is_lit = |channel| channel == index || P::CHANNELS == 1;
    P::from_channels(|channel| if is_lit(channel) { u8::MAX } else { 0 })
}

impl<T: AnyDisplay> Canvas for T {
    type Pixel = <T::Layout as Layout>::Pixel;

    fn width(&self) -> usize {
        self.panel_ref().planner.picture.width()
    }

    fn height(&self) -> usize {
        self.panel_ref().planner.picture.height()
    }

    fn set_pixel(&mut self, x: usize, y: usize, value: Self::Pixel) {
        self.panel().planner.picture.set_pixel(x, y, value);
    }

    fn pixel(&self, x: usize, y: usize) -> Option<Self::Pixel> {
        self.panel_ref().planner.picture.pixel(x, y)
    }

    fn fill(&mut self, value: Self::Pixel) {
        self.panel().planner.picture.fill(value);
    }

    fn clear(&mut self) {
        self.panel().planner.picture.clear();
    }
}

/// Every `Display` implements this trait. Its own methods of the same names have the details.
pub trait LedDisplay: Canvas {
    /// The error of its bus.
    type BusError;

    /// Takes the display from any state to running and dark.
    fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<Self::BusError>>;

    /// Brings back the settings and the picture after a power loss.
    fn restore(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<Self::BusError>>;

    /// Sends what differs from what the chips hold.
    fn flush(&mut self) -> Result<(), Error<Self::BusError>>;

    /// Does a part of `flush`, in at most `max_bytes` on the bus.
    fn flush_step(&mut self, max_bytes: usize) -> Result<Progress, Error<Self::BusError>>;
}

/// Every `DisplayAsync` implements this trait. Its own methods of the same names have the details.
#[allow(async_fn_in_trait)]
pub trait LedDisplayAsync: Canvas {
    /// The error of its bus.
    type BusError;

    /// Takes the display from any state to running and dark.
    async fn init(&mut self, delay: &mut impl DelayNsAsync) -> Result<(), Error<Self::BusError>>;

    /// Brings back the settings and the picture after a power loss.
    async fn restore(&mut self, delay: &mut impl DelayNsAsync)
    -> Result<(), Error<Self::BusError>>;

    /// Sends what differs from what the chips hold.
    async fn flush(&mut self) -> Result<(), Error<Self::BusError>>;

    /// Does a part of `flush`, in at most `max_bytes` on the bus.
    async fn flush_step(&mut self, max_bytes: usize) -> Result<Progress, Error<Self::BusError>>;
}
