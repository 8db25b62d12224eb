//! Every kind of board behind one trait.

use embedded_hal_async::delay::DelayNs;
use is31fl::{Error, LedDisplayAsync, Microamps, Pixel};
use is31fl_sim::{Chip, Delay, cancel_after};

use super::program::{Call, level};
use crate::hal_bus::HalBus;
use crate::*;

/// Whether all is done, or `None` if the future was dropped.
pub type Outcome = Option<Result<bool, Error<()>>>;

pub trait Driver {
    /// A future that needs more than `polls` is dropped.
    fn call(&mut self, call: Call, polls: usize, delay: &mut Delay) -> Outcome;
    fn answering(&self) -> Vec<bool>;
}

pub struct Subject {
    pub name: &'static str,
    pub file: &'static str,
    pub new: fn(&HalBus, &[Chip]) -> Box<dyn Driver>,
}

/// Drops the type of a bus error, which differs between boards.
fn without_bus_error<E>(result: Result<bool, Error<E>>) -> Result<bool, Error<()>> {
    result.map_err(|error| match error {
        Error::Bus(_) => Error::Bus(()),
        Error::StartupUnfinished => Error::StartupUnfinished,
        Error::OverBudget => Error::OverBudget,
        _ => panic!("a call was refused"),
    })
}

/// The calls that every display has.
async fn common<D: LedDisplayAsync>(
    display: &mut D,
    call: Call,
    delay: &mut impl DelayNs,
) -> Result<bool, Error<D::BusError>> {
    match call {
        Call::Draw(picture) => {
            let width = display.width();
            for (x, y) in (0..display.height()).flat_map(|y| (0..width).map(move |x| (x, y))) {
                display.set_pixel(x, y, Pixel::gray(level(picture, x, y, width)));
            }
        }
        Call::Init => display.init(delay).await?,
        Call::Restore => display.restore(delay).await?,
        Call::Flush => display.flush().await?,
        Call::Step(bytes) => return Ok(display.flush_step(bytes).await?.is_done()),
        // This board lacks the call.
        _ => {}
    }
    Ok(true)
}

/// Each line has a name, the constructor with the chip that each of its buses leads to, the parts,
/// and the optional methods that the board has.
macro_rules! subjects {
    ($($name:ident: $module:ident($($bus:ident $chip:literal),*) $(.$mode:ident())?,
        [$($part:ident),*] $(, current $current:ident)? $(, cap $cap:ident)?;)*) => {
        pub const SUBJECTS: &[Subject] = &[$(Subject {
            name: stringify!($name),
            file: $module::FILE,
            new: |hal_bus, chips| {
                let display = $module::DisplayAsync::new($(subjects!(@$bus hal_bus, chips[$chip])),*)
                    $(.$mode())?;
                Box::new(Adapter {
                    display,
                    answering: |display| vec![$(display.answering().$part),*],
                    call: |display, call, polls, delay| cancel_after(polls, async {
                        without_bus_error(match call {
                            Call::Sleep => display.sleep().await.map(|()| true),
                            Call::Wake => display.wake().await.map(|()| true),
                            $(Call::Current(level) => display.$current(level).await.map(|()| true),)?
                            $(Call::Cap(cap) => {
                                display.$cap($module::RESISTORS, Some(Microamps(cap)));
                                Ok(true)
                            })?
                            Call::Refresh => {
                                display.refresh();
                                Ok(true)
                            }
                            _ => common(display, call, delay).await,
                        })
                    }),
                })
            },
        }),*];
    };
    (@i2c $hal_bus:ident, $chip:expr) => { $hal_bus.to($chip.i2c()) };
    (@spi $hal_bus:ident, $chip:expr) => { $chip.spi() };
}

/// Makes a [`Driver`] of a display, with closures for the methods that no trait has.
struct Adapter<D> {
    display: D,
    answering: fn(&D) -> Vec<bool>,
    call: fn(&mut D, Call, usize, &mut Delay) -> Outcome,
}

impl<D> Driver for Adapter<D> {
    fn call(&mut self, call: Call, polls: usize, delay: &mut Delay) -> Outcome {
        (self.call)(&mut self.display, call, polls, delay)
    }

    fn answering(&self) -> Vec<bool> {
        (self.answering)(&self.display)
    }
}

subjects! {
    pair: wide_pair(i2c 0), [left, right], current set_global_current;
    capped: wide_capped(i2c 0), [left, right], current set_global_current, cap set_power_cap;
    split: wide_split(i2c 0), [left, right], current set_global_current, cap set_power_cap;
    garbage: split_3731(i2c 0), [left, right], cap set_power_cap;
    flipping: split_3731(i2c 0).double_buffered(), [left, right], cap set_power_cap;
    five_kinds: five_kinds(i2c 0, i2c 3), [a, b, c, d, e], cap set_power_cap;
    add_ons: add_ons(i2c 0), [lamp, first, second, third], current set_global_current;
    lone_add_on: lone_add_on(i2c 0), [panel];
    late: late_3761(i2c 0), [lamp, add_on];
    with_spi: four_buses(spi 0, i2c 1, i2c 2, spi 4), [top, near, far, beside, bottom];
}
