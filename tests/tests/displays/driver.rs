//! Every mono display behind one object-safe trait, so that each test is compiled once.

use is31fl::{Canvas, Error, Gamma, Microamps, OutOfRange, Progress, Rotation};
use is31fl_sim::{BusError, Delay};

/// A method that uses the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Init,
    Restore,
    Flush,
    Step(usize),
}

/// Calls that have no progress to report give `Done`.
pub type Outcome = Result<Progress, Error<BusError>>;

pub trait Driver: Canvas<Pixel = u8> {
    /// Makes a call. Gives `None` if an async call was dropped because it needed more `polls`.
    fn call(&mut self, call: Call, delay: &mut Delay, polls: usize) -> Option<Outcome>;
    fn set_frame(&mut self, pixels: &[u8]) -> Result<(), OutOfRange>;
    fn set_rotation(&mut self, rotation: Rotation);
    fn set_mirrored(&mut self, mirrored: bool);
    fn set_gamma(&mut self, gamma: Option<Gamma>);
    fn set_max_write(&mut self, bytes: usize) -> usize;
    fn invalidate(&mut self);
    /// Calls `bus()`, as a program does before messages of its own.
    fn lend_bus(&mut self);
    /// The power cap, or `None` if a chip's description has no current formulas.
    fn power(&mut self) -> Option<&mut dyn Power>;
}

/// A display's methods for the supply current, with the set resistors filled in.
pub trait Power {
    fn supply_current(&self) -> Microamps;
    fn set_power_cap(&mut self, cap: Option<Microamps>);
}

/// Implements the traits for a module's `Display` and `DisplayAsync`.
macro_rules! drivers {
    ($($module:ident)::+ <$($argument:ty),+> $(, power $resistors:tt)?) => {
        drivers!(@ $($module)::+::Display<$($argument),+>, [], $($resistors)?);
        drivers!(@ $($module)::+::DisplayAsync<$($argument),+>, [await], $($resistors)?);
    };
    (@ $display:ty, [$($await:ident)?], $($resistors:tt)?) => {
        impl Driver for $display {
            fn call(&mut self, call: Call, delay: &mut Delay, polls: usize) -> Option<Outcome> {
                is31fl_sim::cancel_after(polls, async {
                    match call {
                        Call::Init => self.init(delay)$(.$await)??,
                        Call::Restore => self.restore(delay)$(.$await)??,
                        Call::Flush => self.flush()$(.$await)??,
                        Call::Step(bytes) => return self.flush_step(bytes)$(.$await)?,
                    }
                    Ok(is31fl::Progress::Done)
                })
            }
            fn set_frame(&mut self, pixels: &[u8]) -> Result<(), is31fl::OutOfRange> {
                self.set_frame(pixels)
            }
            fn set_rotation(&mut self, rotation: is31fl::Rotation) {
                self.set_rotation(rotation)
            }
            fn set_mirrored(&mut self, mirrored: bool) {
                self.set_mirrored(mirrored)
            }
            fn set_gamma(&mut self, gamma: Option<is31fl::Gamma>) {
                self.set_gamma(gamma)
            }
            fn set_max_write(&mut self, bytes: usize) -> usize {
                self.set_max_write(bytes)
            }
            fn invalidate(&mut self) {
                self.invalidate()
            }
            fn lend_bus(&mut self) {
                self.bus();
            }
            fn power(&mut self) -> Option<&mut dyn Power> {
                drivers!(@some self $($resistors)?)
            }
        }
        $(drivers!(@power $display, $resistors);)?
    };
    (@some $self:ident) => { None };
    (@some $self:ident $resistors:tt) => { Some($self) };
    (@power $display:ty, ($($resistors:expr)?)) => {
        impl Power for $display {
            fn supply_current(&self) -> is31fl::Microamps {
                self.supply_current($($resistors)?)
            }
            fn set_power_cap(&mut self, cap: Option<is31fl::Microamps>) {
                self.set_power_cap($($resistors,)? cap)
            }
        }
    };
}
pub(crate) use drivers;
