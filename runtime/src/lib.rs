//! Bus access, paging and pixel packing for the drivers that `is31fl` generates.
//!
//! Depend on `is31fl`, which re-exports everything here. Nothing in this crate knows a chip: it
//! works from constants that the generator derives from a description.
#![no_std]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)
)]

pub mod access;
mod address;
pub mod asynch;
mod bank;
pub mod blocking;
mod budget;
mod bus;
mod canvas;
mod error;
mod faults;
mod gamma;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod led;
mod link;
mod loan;
mod macros;
mod panel;
mod pixel;
mod plane_copy;
mod screen;
mod sdb;
mod spec;
mod stream;
mod units;
mod window;

pub use address::CustomAddress;
pub use bank::{ChipGuard, SharedBus};
pub use budget::Progress;
pub use bus::{Bus, BusAsync, protocol};
pub use canvas::{Canvas, LedDisplay, LedDisplayAsync};
pub use error::{Error, Forbidden, OutOfRange, ReservedCode};
pub use faults::{Fault, FaultKind, Faults};
pub use gamma::Gamma;
#[cfg(feature = "embedded-graphics")]
pub use graphics::Binary;
pub use led::Led;
pub use pixel::{ColorOrder, Pixel};
pub use plane_copy::PlaneCopy;
pub use screen::{Buffering, DoubleBuffered, Rotation, SingleBuffered};
pub use sdb::{HasShutdownPin, ShutdownPin};
pub use stream::FrameStream;
pub use units::{Microamps, Ohms};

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

    #[cfg(feature = "embedded-graphics")]
    pub use crate::graphics::{Colored, draw};
    pub use crate::{
        __chip as chip, __defmt as format_with_defmt, __display as display, __integer as integer,
        __unit as unit,
        asynch::io as asynch,
        bank::Bank,
        blocking::io as blocking,
        error::Shown,
        link::{Chips, Driver, Link, Target},
        loan::Loan,
        panel::{HasPanel, Panel},
        spec::*,
    };
}
