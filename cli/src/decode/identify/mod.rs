//! Guesses which chip is really on the bus, by replaying the capture on the built-in chips.
//!
//! [`better_fit()`] is for a chip that answers but whose traffic makes little sense, and
//! [`by_address()`] and [`when_silent`] are for one that does not answer.

mod better_fit;
mod by_address;
mod comparison;

pub use better_fit::better_fit;
pub use by_address::{by_address, when_silent};
