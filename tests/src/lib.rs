//! What the tests in `tests/` share.
//!
//! A test puts a driver either on the simulator, with a [`Rig`], or on a
//! [`Recorder`](recorder::Recorder), which only notes the bytes.

mod bus_log;
mod hardware;
mod memory_3741;
mod page;
mod random;
pub mod recorder;
mod rig;

pub use bus_log::{payload, take_writes};
pub use hardware::{Hardware, SimulatedBoard, microamps};
pub use memory_3741::{index_3741, place_3741};
pub use page::{no_warnings, simulate};
pub use random::{Verdict, seeds, up_to};
pub use rig::{Outcome, Rig, Simulated};

/// An invented chip with the kinds of register that no built-in one has.
pub mod gadget {
    is31fl::device!("descriptions/gadget.toml");
}

/// Which of a display's two drivers a test uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    /// `Display`.
    Blocking,
    /// `DisplayAsync`.
    Async,
}

/// A brightness for the LED at `index` that is never zero, and differs from its neighbours'.
pub fn level(index: usize) -> u8 {
    (index * 7 % 251 + 1) as u8
}
