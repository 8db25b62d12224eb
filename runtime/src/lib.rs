//! Bus access, paging and pixel packing for the drivers that `is31fl` generates.
//!
//! Depend on `is31fl`, which re-exports everything here. Nothing in this crate knows a chip: it
//! works from constants that the generator derives from a description.
#![no_std]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)
)]

mod error;
mod led;
mod pixel;
mod units;

// None of these folders touches the bus: `io` does, as a part of `asynch` and of `blocking`.
mod bus;
mod chip;
mod display;
mod picture;
mod registers;
mod spec;
mod state;

pub mod asynch;
pub mod blocking;
pub mod place;

pub use bus::{Bus, BusAsync, CustomAddress, protocol};
pub use chip::{Fault, Faults, HasShutdownPin, ShutdownPin};
#[cfg(feature = "embedded-graphics")]
pub use display::Binary;
pub use display::{
    Canvas, ChipGuard, FrameStream, LedDisplay, LedDisplayAsync, Progress, SharedBus,
};
pub use error::{Error, Forbidden, OutOfRange, ReservedCode};
pub use led::Led;
pub use picture::{ColorOrder, Gamma, Rotation};
pub use pixel::Pixel;
pub use registers::{PlaneCopy, access};
pub use spec::FaultKind;
pub use state::{Buffering, DoubleBuffered, SingleBuffered};
pub use units::{Microamps, Ohms};

#[cfg(not(feature = "embedded-graphics"))]
pub use __nothing as __embedded_graphics;
#[cfg(not(feature = "smart-leds"))]
pub use __nothing as __smart_leds;
#[cfg(not(feature = "defmt"))]
pub use {__nothing as __defmt, __nothing as __format_buses};

/// What generated code needs. It is outside the stability promise.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "defmt")]
    pub use defmt;
    #[cfg(feature = "embedded-graphics")]
    pub use embedded_graphics_core;
    pub use embedded_hal::delay::DelayNs;
    pub use embedded_hal_async::delay::DelayNs as DelayNsAsync;
    #[cfg(feature = "smart-leds")]
    pub use smart_leds_trait;

    #[cfg(feature = "defmt")]
    pub use crate::bus::format_variant;
    #[cfg(feature = "embedded-graphics")]
    pub use crate::display::graphics;
    pub use crate::{
        __buses as buses, __chip as chip, __defmt as format_with_defmt, __display as display,
        __integer as integer, __registers as registers, __unit as unit,
        asynch::io as asynch,
        blocking::io as blocking,
        bus::{Chips, Driver, OnSdb, OneChip, SeveralChips, WrongBus},
        display::{AnyDisplay, Panel, check_addresses},
        error::Shown,
        registers::Device,
        spec::*,
        state::{Endpoint, Gauge, OrSingle, Planner, State},
    };
}

include!(concat!(env!("OUT_DIR"), "/version.rs"));

/// Goes round the module of a built-in chip, in a board from `is31fl generate`. The runtime has no
/// chips, so the module stays.
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_built_in {
    ($chip:ident, $($module:tt)*) => {
        $($module)*
    };
}
