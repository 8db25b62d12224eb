//! Simulated IS31FL chips behind the embedded-hal traits, for testing firmware with no hardware.
//!
//! A simulated chip is built from its TOML description, and works with any driver. A mistake that a
//! real chip would accept in silence is reported as a [`Warning`]. A setting whose effect the
//! simulator cannot show is reported as a [`Remark`].
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use is31fl_sim::Bus;
//!
//! let bus = Bus::new();
//! let chip = bus.attach("is31fl3728")?;
//!
//! // A driver would own this clone.
//! let mut i2c = bus.clone();
//! i2c.write(0x60, &[0x01, 0b0000_0001])?;
//! assert!(chip.picture().is_dark());
//! i2c.write(0x60, &[0x0C, 0x00])?; // the latch
//!
//! assert_eq!(chip.picture().lit(), [(0, 0)]);
//! assert_eq!(bus.bus_bytes(), 6);
//! assert_eq!(bus.warnings(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | The firmware gets | From | Which implements |
//! |---|---|---|
//! | [`Bus`] | `bus.clone()` | `I2c`, blocking and async |
//! | [`Spi`] | [`Chip::spi`] | `SpiDevice`, blocking and async |
//! | [`Delay`] | [`Bus::delay`] | `DelayNs`, blocking and async |
//! | [`SdbPin`] | [`Chip::sdb`] | `OutputPin` |
//! | [`IntbPin`] | [`Chip::intb`] | `InputPin`, and the async `Wait` |
//!
//! The test keeps a [`Bus`] for the log, warnings, time and injected failures, and a [`Chip`] or
//! [`Board`] for the [`Picture`] and the registers.

mod attach;
mod board;
mod bus;
mod chip;
mod delay;
mod description;
mod error;
mod fault;
mod future;
mod i2c;
mod intb;
mod lock;
#[doc(hidden)]
pub mod machine;
mod message;
mod observer;
mod picture;
mod remark;
mod sdb;
mod spi;
mod svg;
mod sync;
mod transfer;
mod warning;
mod watch;
mod world;

pub use board::Board;
pub use bus::Bus;
pub use chip::Chip;
pub use delay::Delay;
pub use description::Description;
pub use error::{AttachError, BusError};
pub use fault::Fault;
pub use future::{block_on, cancel_after};
pub use intb::IntbPin;
pub use message::{Applied, Message};
pub use observer::Every;
pub use picture::Picture;
pub use remark::{Remark, RemarkKind};
pub use sdb::SdbPin;
pub use spi::Spi;
pub use warning::{Warning, WarningKind};
pub use watch::Watch;
