//! Typed `no_std` drivers for Lumissil IS31FL LED chips, generated from one TOML file each.
//!
//! Each chip is a module with three drivers. `Display` keeps a picture in RAM and sends only what has
//! changed. `Chip` has the functions, and keeps a copy of each setting. `Registers` has typed registers
//! and planes alone, and its register calls cost what hand-written ones do. `DisplayAsync`, `ChipAsync`
//! and `RegistersAsync` have the same methods. The drivers select register pages for you. For a chip or
//! board of your own, see [`device!`]. The crate `is31fl-lean` builds only the modules that you name.
//!
//! A chip's page has its register map. Search for a datasheet's abbreviation, such as `GCC` or `SSD`,
//! to find the field. No driver has run on a physical chip; each page lists what else is unverified.
//!
//! ```
//! use is31fl::is31fl3737b::{Address, Display, PwmFrequency};
//!
//! # let i2c = is31fl_sim::Bus::new();
//! # let (chip, mut delay) = (i2c.attach("is31fl3737b")?, i2c.delay());
//! let mut display = Display::new(i2c, Address::Gnd);
//! display.init(&mut delay)?;
//! display.chip().set_pwm_frequency(PwmFrequency::Hz26700)?;
//! display.set_pixel(3, 4, 200);
//! display.flush()?;
//! # assert_eq!(chip.brightness(5, 4), 200);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `embedded-graphics` | Displays are `DrawTarget`s in `Gray8` or `Rgb888`, and through `Binary` in `BinaryColor`. |
//! | `smart-leds` | Displays implement `SmartLedsWrite` or `SmartLedsWriteAsync`. |
//! | `defmt` | Errors, registers and enums implement `defmt::Format`. |
//!
// Making the lists loads every description, which only rustdoc should wait for.
#![cfg_attr(doc, doc = is31fl_macros::catalog!())]
#![no_std]

pub use is31fl_matrices::*;
pub use is31fl_outputs::*;
pub use is31fl_runtime::*;

include!(concat!(env!("OUT_DIR"), "/devices.rs"));

/// Generates the driver for a chip or board of your own, with the API of the built-in ones.
///
/// The path is relative to your `Cargo.toml`. Cargo rebuilds when you edit the file, or one that it
/// extends. A mistake in the file is reported with its line.
///
/// With this in `examples/my_chip.toml`:
///
/// ```toml
#[doc = include_str!("../examples/my_chip.toml")]
/// ```
///
/// the macro gives a module like those of the built-in chips:
///
/// ```
/// mod my_chip {
///     is31fl::device!("examples/my_chip.toml");
/// }
/// use my_chip::{Address, Display, Rate};
///
/// # let i2c = is31fl_sim::Bus::new();
/// # let (chip, mut delay) = (i2c.attach("examples/my_chip.toml")?, i2c.delay());
/// let mut display = Display::new(i2c, Address::Gnd);
/// display.init(&mut delay)?;
/// display.chip().control().write(|r| r.set_rate(Rate::Hz22000))?;
/// display.set_pixel(3, 1, 200);
/// display.flush()?;
/// # assert_eq!([chip.peek(None, 0x80), chip.peek(None, 24 + 3)], [1, 200]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A macro cannot document the module around it, so the register map is on the page of `Chip`, and
/// a board's wiring on that of `Display`.
#[macro_export]
macro_rules! device {
    ($($path:tt)*) => {
        $crate::__device!($crate, $($path)*);
    };
}

#[doc(hidden)]
pub use is31fl_macros::device as __device;

/// Takes the place of the runtime's macro of this name, so that a board from `is31fl generate` has
/// the types of this crate's chips.
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_built_in {
    ($chip:ident, $($module:tt)*) => {
        pub use $crate::$chip;
    };
}
