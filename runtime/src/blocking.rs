//! The handles that a `Chip` gives for its registers and planes.

// These macros are the blocking forms of those in asynch.rs, which explains each.
macro_rules! future {
    ($output:ty) => {
        $output
    };
}

macro_rules! if_async {
    ($($item:tt)*) => {};
}

macro_rules! await_if {
    ($constant:expr, $call:expr) => {
        if const { $constant } {
            Some($call)
        } else {
            None
        }
    };
}

macro_rules! transfer {
    ($chips:ident, $bus:expr, $endpoint:expr, $call:expr) => {{
        let _ = &$endpoint;
        $call
    }};
}

// This declares `mod io`, the build script's copy of src/io.
include!(concat!(env!("OUT_DIR"), "/blocking.rs"));

use embedded_hal::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

use crate::{Bus, LedDisplay};
pub use io::{CopiedPlane, Plane, Register};

/// The handles that a `Registers` gives.
pub mod registers {
    pub use super::io::registers_plane::{CopiedPlane, Plane};
    pub use super::io::registers_register::{CopiedRegister, Register};
}
