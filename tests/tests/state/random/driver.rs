//! Every display, blocking and async, behind one trait. The build script writes what differs.

use std::collections::BTreeMap;
use std::pin::Pin;

use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::prelude::{DrawTarget, Point, Size};
use embedded_graphics::primitives::Rectangle;
use is31fl::{Error, FrameStream, HasShutdownPin, Led, Ohms, ShutdownPin};
use is31fl_sim::{BusError, Delay, SdbPin, block_on, cancel_after};

use super::calls::{Answer, Call, Outcome, Rgb};

/// Every chip that takes a set resistor has this one.
pub const RESISTOR: Ohms = Ohms::new::<10_000>();

/// The outcome of a call for which the driver has no method.
const LACKING: Outcome = Some(Ok(Answer::Lacking));

pub trait Driver {
    fn call(&mut self, call: &Call, context: &mut Context) -> Outcome;
    fn size(&self) -> (usize, usize);
    fn drawn(&self, x: usize, y: usize) -> Option<Rgb>;
}

/// What a call needs beside the driver.
pub struct Context {
    pub delay: Delay,
    pub sdb: ShutdownPin<SdbPin>,
    pub stream: FrameStream,
    /// A future that needs more polls than this is dropped.
    pub polls: usize,
    /// The arguments of a sequence, with durations in microseconds.
    pub arguments: Vec<u32>,
    /// The codes that a call on a plane gives to single LEDs.
    pub codes: BTreeMap<Led, u16>,
}

impl Context {
    fn code(&self, led: Led) -> u16 {
        self.codes[&led]
    }

    /// The `codes` as typed values. A function pointer keeps this to one copy for each type.
    fn values<V>(&self, typed: fn(u16) -> V) -> Vec<V> {
        self.codes.values().map(|&code| typed(code)).collect()
    }

    fn drive_sdb(&mut self, driver: &mut dyn HasShutdownPin, high: bool, asynch: bool) -> Outcome {
        let Ok(()) = match (high, asynch) {
            (false, _) => self.sdb.shut_down([driver]),
            (true, false) => self.sdb.wake([driver], &mut self.delay),
            (true, true) => block_on(self.sdb.wake_async([driver], &mut self.delay)),
        };
        plain(())
    }
}

/// A pixel type, mono or RGB. A mono pixel takes the first channel.
trait TestPixel: Copy {
    type Color;

    fn of(rgb: Rgb) -> Self;
    fn color(self) -> Self::Color;
    fn channels(self) -> Rgb;
}

impl TestPixel for u8 {
    type Color = Gray8;

    fn of(rgb: Rgb) -> Self {
        rgb[0]
    }

    fn color(self) -> Gray8 {
        Gray8::new(self)
    }

    fn channels(self) -> Rgb {
        [self, 0, 0]
    }
}

impl TestPixel for Rgb {
    type Color = Rgb888;

    fn of(rgb: Rgb) -> Self {
        rgb
    }

    fn color(self) -> Rgb888 {
        Rgb888::new(self[0], self[1], self[2])
    }

    fn channels(self) -> Rgb {
        self
    }
}

/// The outcome of a call that cannot fail.
fn plain<T>(_: T) -> Outcome {
    Some(Ok(Answer::Nothing))
}

fn nothing<T>(_: T) -> Answer {
    Answer::Nothing
}

fn frame<P: TestPixel>(seed: u64, (width, height): (usize, usize)) -> Vec<P> {
    let pixels = super::calls::noise(seed, width * height);
    pixels.into_iter().map(P::of).collect()
}

fn fill_solid<D>(display: &mut D, corner: (i32, i32), size: (u32, u32), rgb: Rgb)
where
    D: is31fl::Canvas<Pixel: TestPixel<Color = D::Color>>
        + DrawTarget<Error = std::convert::Infallible>,
{
    let area = Rectangle::new(Point::from(corner), Size::from(size));
    let Ok(()) = display.fill_solid(&area, D::Pixel::of(rgb).color());
}

fn answer<T>(result: Result<T, Error<BusError>>, convert: fn(T) -> Answer) -> Outcome {
    Some(result.map(convert))
}

/// Takes a trait object, so that it is compiled once for each result and not for each future.
fn poll<T>(
    polls: usize,
    future: Pin<&mut dyn Future<Output = Result<T, Error<BusError>>>>,
    convert: fn(T) -> Answer,
) -> Outcome {
    answer(cancel_after(polls, future)?, convert)
}

/// Replaces the answer of a read that succeeded by the codes of its `readings`.
fn with_codes<R: Copy>(outcome: Outcome, readings: &[R], code: fn(R) -> u16) -> Outcome {
    let codes = readings.iter().map(|&reading| code(reading)).collect();
    Some(outcome?.map(|_| Answer::Codes(codes)))
}

/// Takes a call that uses the bus to its end, and turns its result into an [`Outcome`].
macro_rules! finish {
    (blocking, $context:ident, $call:expr, $convert:expr) => {
        answer($call, $convert)
    };
    (asynch, $context:ident, $call:expr, $convert:expr) => {
        poll($context.polls, pin!($call), $convert)
    };
}

/// Implements [`Driver`] for a display, given the arms of the calls that only some displays have.
macro_rules! driver {
    ($flavor:ident, $type:ty, |$display:ident, $context:ident| { $($arms:tt)* }) => {
        impl Driver for $type {
            fn call(&mut self, call: &Call, $context: &mut Context) -> Outcome {
                let $display = self;
                match *call {
                    $($arms)*
                    Call::Draw(Draw::Pixel(x, y, rgb)) => plain($display.set_pixel(x, y, TestPixel::of(rgb))),
                    Call::Draw(Draw::Fill(rgb)) => plain($display.fill(TestPixel::of(rgb))),
                    Call::Draw(Draw::Clear) => plain(<$type>::clear($display)),
                    Call::Draw(Draw::Frame(seed)) => plain($display.set_frame(&frame(seed, Driver::size($display))).unwrap()),
                    Call::Draw(Draw::TestPattern) => plain($display.draw_test_pattern()),
                    Call::Draw(Draw::Rectangle(corner, size, rgb)) => plain(fill_solid($display, corner, size, rgb)),
                    Call::Draw(Draw::Rotation(rotation)) => plain($display.set_rotation(rotation)),
                    Call::Draw(Draw::Mirrored(mirrored)) => plain($display.set_mirrored(mirrored)),
                    Call::Gamma(curve) => plain($display.set_gamma(curve.map(Curve::gamma))),
                    Call::Brightness(level) => plain($display.set_brightness(level)),
                    Call::MaxWrite(bytes) => plain($display.set_max_write(bytes)),
                    Call::Invalidate => plain($display.invalidate()),
                    Call::Refresh => plain($display.refresh()),
                    Call::LendBus(_) => plain($display.bus()),
                    Call::Init => finish!($flavor, $context, $display.init(&mut $context.delay), nothing),
                    Call::Restore => finish!($flavor, $context, $display.restore(&mut $context.delay), nothing),
                    Call::Flush => finish!($flavor, $context, $display.flush(), nothing),
                    Call::Step(bytes) => finish!($flavor, $context, $display.flush_step(bytes), |progress| Answer::Finished(progress.is_done())),
                    _ => LACKING,
                }
            }

            fn size(&self) -> (usize, usize) {
                (self.width(), self.height())
            }

            fn drawn(&self, x: usize, y: usize) -> Option<Rgb> {
                self.pixel(x, y).map(TestPixel::channels)
            }
        }
    };
}

#[allow(unused, clippy::all, reason = "one pattern serves every description")]
pub mod generated {
    use std::pin::pin;
    use std::time::Duration;

    use is31fl_codegen::model::{PlaneId, RegisterId};
    use is31fl_sim::{Bus, BusError, Spi};

    use super::super::calls::*;
    use super::super::subject::Subject;
    use super::{
        Context, Driver, LACKING, RESISTOR, TestPixel, answer, fill_solid, frame, nothing, plain,
        poll, with_codes,
    };

    include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
}
