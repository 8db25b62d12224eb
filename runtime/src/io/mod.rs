//! Everything that touches the bus, written once as async code.
//!
//! This folder is compiled as `asynch::io`. The build script makes a copy of it without the `async`
//! and `await` keywords, which is compiled as `blocking::io`, so both put the same bytes on the bus:
//!
//! ```text
//! async fn put(..) { bus.send(..).await }    // as written here, for `BusAsync`
//! fn put(..) { bus.send(..) }                // in the copy, for `Bus`
//! ```
//!
//! What differs beyond that is in the names and macros that `asynch.rs` and `blocking.rs` each
//! define. An attribute in a comment that begins with `blocking:` applies to the copy alone.
#![allow(missing_docs)]

mod channel;
mod chip_led_test;
mod chip_plane;
mod chip_plane_transfer;
mod chip_register;
mod chip_saved;
mod chip_sequence;
mod display_flush;
mod display_frames;
mod display_functions;
mod hal;
mod init;
mod leds;
mod link;
pub(super) mod registers_plane;
pub(super) mod registers_register;
mod registers_transfer;

pub use chip_plane::{CopiedPlane, Plane};
pub use chip_register::Register;
pub use display_flush::{flush, flush_step, init, restore};
pub use display_frames::{store_beside, store_frame, stream_frame};
pub use display_functions::{change_all, set_white_balance, test_leds};
pub use init::{init_chip, init_registers};
pub use leds::WriteOne;
pub use link::Link;

use super::{Bus, DelayNs, I2c, LedDisplay, SpiDevice};
use channel::Channel;
use leds::Instance;

/// Tells a generated `Display` from a `DisplayAsync`.
pub enum Flavor {}

type Outcome<V, E> = Result<V, crate::Error<E>>;
