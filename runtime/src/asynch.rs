//! The handles that a `ChipAsync` gives for its registers and planes.
//!
//! Dropping one of their futures has the effect of a bus error, provided that the bus itself can
//! be interrupted: see [`BusAsync`](crate::BusAsync).

macro_rules! future {
    ($output:ty) => { impl Future<Output = $output> };
}

macro_rules! await_if {
    ($constant:expr, $call:expr) => {
        if const { $constant } {
            let mut call = core::pin::pin!($call);
            // rustc links whatever an `await` polls, even behind a condition that is never true.
            let polled = core::future::poll_fn(|context| match const { $constant } {
                true => call.as_mut().poll(context),
                false => core::task::Poll::Pending,
            });
            Some(polled.await)
        } else {
            None
        }
    };
}

/// Goes round a call of the bus. On SPI it first ends a transfer whose future was dropped.
macro_rules! transfer {
    ($protocol:ty, $bus:expr, $port:expr, $call:expr) => {{
        let mut result = Ok(());
        if <$protocol>::HAS_CHIP_SELECT && $port.set_mid_transfer(true) {
            result = await_if!(<$protocol>::HAS_CHIP_SELECT, $bus.end_transfer()).unwrap_or(result);
        }
        if result.is_ok() {
            result = $call;
            if <$protocol>::HAS_CHIP_SELECT {
                $port.set_mid_transfer(false);
            }
        }
        result
    }};
}

#[doc(hidden)]
#[path = "io.rs"]
pub mod io;

use embedded_hal_async::delay::DelayNs;

use crate::{BusAsync as Bus, LedDisplayAsync as LedDisplay};
pub use io::{CopiedPlane, Plane, Register};

/// The handles that a `RegistersAsync` gives.
pub mod registers {
    pub use super::io::registers_plane::{CopiedPlane, Plane};
    pub use super::io::registers_register::{CopiedRegister, Register};
}
