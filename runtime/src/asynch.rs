//! The handles that a `ChipAsync` gives for its registers and planes.
//!
//! Dropping one of their futures has the effect of a bus error, provided that the bus itself can
//! be interrupted: see [`BusAsync`](crate::BusAsync).

/// The return type of a function that hands on another's future, and so adds no state machine.
macro_rules! future {
    ($output:ty) => { impl Future<Output = $output> };
}

/// Items that the blocking copy of `io` leaves out.
macro_rules! if_async {
    ($($item:tt)*) => { $($item)* };
}

/// Awaits a call and gives `Some` of its result if a constant is true. Otherwise it is not linked.
macro_rules! await_if {
    ($constant:expr, $call:expr) => {
        if const { $constant } {
            let mut call = core::pin::pin!($call);
            // rustc links whatever an `await` polls, even behind a condition that is never true.
            let polled = core::future::poll_fn(|context| {
                if const { $constant } {
                    call.as_mut().poll(context)
                } else {
                    core::task::Poll::Pending
                }
            });
            Some(polled.await)
        } else {
            None
        }
    };
}

/// Wraps a call of the bus. On SPI it first ends a transfer whose future was dropped. `$chips` is a
/// `Target` or a `Layout`.
macro_rules! transfer {
    ($chips:ident, $bus:expr, $endpoint:expr, $call:expr) => {{
        use $crate::spec::Protocol as _;
        let mut result = Ok(());
        if $chips::Protocol::HAS_CHIP_SELECT && $endpoint.set_mid_transfer(true) {
            let ended = await_if!($chips::Protocol::HAS_CHIP_SELECT, $bus.end_transfer());
            result = ended.unwrap_or(result);
        }
        if result.is_ok() {
            result = $call;
            if $chips::Protocol::HAS_CHIP_SELECT {
                $endpoint.set_mid_transfer(false);
            }
        }
        result
    }};
}

#[doc(hidden)]
#[path = "io/mod.rs"]
pub mod io;

use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

use crate::{BusAsync as Bus, LedDisplayAsync as LedDisplay};
pub use io::{CopiedPlane, Plane, Register};

/// The handles that a `RegistersAsync` gives.
pub mod registers {
    pub use super::io::registers_plane::{CopiedPlane, Plane};
    pub use super::io::registers_register::{CopiedRegister, Register};
}
