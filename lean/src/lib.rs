//! This crate is `is31fl` without its modules of chips and boards. [`built_in!`] generates the modules
//! that you name, so a cold build skips the others. Everything else, features included, is as in `is31fl`.
//!
//! ```
//! is31fl_lean::built_in!(is31fl3737b, pimoroni_rgb_5x5);
//!
//! use is31fl3737b::{Address, Display};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let i2c = is31fl_sim::Bus::new();
//! # let (chip, mut delay) = (i2c.attach("is31fl3737b")?, i2c.delay());
//! let mut display = Display::new(i2c, Address::Gnd);
//! display.init(&mut delay)?;
//! display.set_pixel(3, 4, 200);
//! display.flush()?;
//! # assert_eq!(chip.brightness(5, 4), 200);
//! # Ok(())
//! # }
//! ```
#![no_std]

pub use is31fl_runtime::*;

/// Generates the modules of built-in chips and boards, by their names in `is31fl list`.
///
/// The modules are laid out as in `is31fl`: a board is in `boards`, and brings the modules of its chips.
/// Call the macro once in a module, and not in a function.
///
/// The modules belong to your crate, so what another crate names makes no difference to it. Two
/// crates that name the same chip each have their own types for it. Errors, pixels and traits such
/// as [`LedDisplay`] are the same types in every crate, and in `is31fl`.
#[macro_export]
macro_rules! built_in {
    ($($names:tt)*) => {
        $crate::__built_in!($crate, $($names)*);
    };
}

/// Generates the driver for a chip or board of your own, as `is31fl::device!` does.
///
/// The path is relative to your `Cargo.toml`. A board has a module for each of its chips, built in
/// or not, named after the first part that is such a chip.
#[macro_export]
macro_rules! device {
    ($($path:tt)*) => {
        $crate::__device!($crate, $($path)*);
    };
}

#[doc(hidden)]
pub use is31fl_macros::{built_in as __built_in, lean_device as __device};
