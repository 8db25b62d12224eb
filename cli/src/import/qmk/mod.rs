//! Turns a keyboard's folder in QMK into a board file.
//!
//! QMK describes a keyboard's LEDs in C, in makefiles and in JSON. Neither make nor a compiler is
//! run; the importer has enough of each. It works in two stages:
//!
//! ```text
//! folder      finds the keyboard's files, and those that it inherits
//!   |
//! keyboard/   reads them as QMK's build would, by way of `json`, `make/` and `c/`,
//!   |         into tables of LEDs and the macros that concern the chips
//! board/      turns those into parts, pixels and start-up values, and writes the TOML
//! ```
//!
//! For example, these lines of a keyboard
//!
//! ```text
//! config.h:  #define IS31FL3733_I2C_ADDRESS_1 IS31FL3733_I2C_ADDRESS_GND_VCC
//!            #define IS31FL3733_GLOBAL_CURRENT 96
//! pad.c:     const is31fl3733_led_t g_is31fl3733_leds[] = { {0, SW2_CS1, SW1_CS1, SW3_CS1} };
//! ```
//!
//! become these of the board file:
//!
//! ```text
//! [part.driver]
//! chip = "is31fl3733"
//! address = "gnd_vcc" # 0x53
//! values.global_current.level = 96
//!
//! [wiring.all]
//! leds = [
//!   { sw = [2, 1, 3], cs = 1 },
//! ]
//! ```
//!
//! Nothing about the chips is dropped in silence: a macro that is not carried over is named in a
//! warning. These modules know only how QMK names things. What a chip has comes from its
//! description.

mod board;
mod c;
mod condition;
mod diagnostic;
mod folder;
mod json;
mod keyboard;
mod make;
mod names;
mod revisions;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use board::Half;
use diagnostic::Diagnostic;
pub use diagnostic::Warnings;
use folder::Folder;
use keyboard::{Keyboard, Overrides};

#[derive(Args)]
pub struct Arguments {
    /// The keyboard's folder, such as qmk_firmware/keyboards/drop/shift/v2
    folder: PathBuf,
    /// Which half of a split keyboard [default: left]
    #[arg(long, value_enum)]
    half: Option<Half>,
    /// Only the LEDs of this bus or SPI device, counted from 1 [default: all]
    #[arg(long, value_name = "NUMBER")]
    bus: Option<NonZeroUsize>,
    #[command(flatten)]
    overrides: Overrides,
}

/// Gives the text of the board file.
pub fn import(arguments: &Arguments, warnings: &mut Warnings) -> Result<String, Diagnostic> {
    let folder = Folder::open(&arguments.folder)?;
    let keyboard = Keyboard::read(&folder, &arguments.overrides, warnings)?;
    board::convert(&keyboard, arguments.half, arguments.bus, warnings)
}
