//! The handles that a `Chip` gives for its registers and planes.

macro_rules! future {
    ($output:ty) => {
        $output
    };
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
    ($protocol:ty, $bus:expr, $port:expr, $call:expr) => {{
        let _ = &$port;
        $call
    }};
}

include!(concat!(env!("OUT_DIR"), "/blocking.rs"));

use embedded_hal::delay::DelayNs;

use crate::{Bus, LedDisplay};
pub use io::{CopiedPlane, Plane, Register};

/// The handles that a `Registers` gives.
pub mod registers {
    pub use super::io::registers_plane::{CopiedPlane, Plane};
    pub use super::io::registers_register::{CopiedRegister, Register};
}
