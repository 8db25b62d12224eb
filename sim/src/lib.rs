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
//!
//! # Where datasheets are silent
//!
//! The simulator makes the simplest choice:
//!
//! | Subject | Choice |
//! |---|---|
//! | Pages | Power-up selects the lowest page. A software reset keeps the page, as Zephyr's driver and the `is31fl3733` crate expect. |
//! | Shutdown | Playback, fades, blinking and breathing stand still. A frame that is chosen meanwhile needs no fade. |
//! | Breathing and fades | Ramps are straight lines, and breathing goes up to 255. |
//! | Playback | Writing the start frame restarts playback, with no fade. Each frame stays for its whole time, and its fade to the next comes on top. |
//! | Blinking | A blink begins with its lit half. A period of zero leaves the LEDs lit. |
//! | Audio | The level times the gain, up to 255, scales the brightness, picks the frame in equal steps, or sets the height of all bars, which stand on the last row. Until a level is set, modulation leaves the picture as it is, and frames and bars assume silence. |
//! | INTB | Reading the flags lets the pin go high on every chip. |
//! | LED test | The test finds nothing on lines that are not scanned. |
//! | SYNC | The SYNC pins of all chips on a bus are taken to be joined. |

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
