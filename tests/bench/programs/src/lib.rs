//! What the programs have in common: a bus, a delay and an input that the compiler cannot see through.
#![no_std]

pub mod count;
mod dma;
pub mod keyboard;
pub mod planes;
pub mod probe;
pub mod register_jobs;

use core::task::{Context, Poll, Waker};

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

pub use dma::Dma;

/// Stands in for a peripheral's register. memory.x keeps the programs' data away from it.
const PORT: *mut u8 = 0x2000_0000 as *mut u8;
/// Stands in for the bus's status register. It is always zero, which means success.
const STATUS: *mut u8 = 0x2000_0001 as *mut u8;

/// Gives a byte that the compiler cannot know.
#[inline(always)]
pub fn input() -> u8 {
    unsafe { PORT.read_volatile() }
}

/// Uses a byte, so that the compiler must work it out.
#[inline(always)]
pub fn output(byte: u8) {
    unsafe { PORT.write_volatile(byte) }
}

/// Makes the compiler keep the difference between success and failure.
#[inline(always)]
pub fn report<T, E>(result: Result<T, E>) {
    output(result.is_ok().into());
}

/// An I2C bus that writes each byte to a volatile address. With the feature `failing-bus` it may
/// fail for all the compiler knows, so the drivers' error paths are linked too.
pub struct Wire;

impl ErrorType for Wire {
    type Error = ErrorKind;
}

impl I2c for Wire {
    #[inline(never)]
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        output(address);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => bytes.iter().for_each(|&byte| output(byte)),
                Operation::Read(bytes) => bytes.fill_with(status),
            }
        }
        if cfg!(feature = "failing-bus") && status() != 0 {
            Err(ErrorKind::Bus)
        } else {
            Ok(())
        }
    }
}

#[inline(always)]
fn status() -> u8 {
    unsafe { STATUS.read_volatile() }
}

/// [`Wire`] as an async bus, which makes its caller wait while the status is set.
pub struct WireAsync;

impl ErrorType for WireAsync {
    type Error = ErrorKind;
}

impl embedded_hal_async::i2c::I2c for WireAsync {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        core::future::poll_fn(|_| {
            if status() == 0 {
                Poll::Ready(())
            } else {
                Poll::Pending
            }
        })
        .await;
        Wire.transaction(address, operations)
    }
}

pub struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        output(ns as u8);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        output(ns as u8);
    }
}

#[inline(always)]
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = core::pin::pin!(future);
    loop {
        if let Poll::Ready(value) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        output(0xEE);
    }
}
