//! A bus and a delay that log what they are asked to do.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};

use crate::executor::suspend;
use crate::log;

/// Nothing can answer a program under simavr, so a read gives a pattern made of the register's address.
pub struct Wire;

impl ErrorType for Wire {
    type Error = Infallible;
}

impl I2c for Wire {
    #[inline(never)]
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        log::bytes("to", &[address]);
        let mut register = 0;
        for operation in operations {
            match operation {
                Operation::Write(bytes) => {
                    register = bytes.first().copied().unwrap_or(0);
                    log::bytes("write", bytes);
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = register.wrapping_mul(73) & 0x91;
                        register = register.wrapping_add(1);
                    }
                    log::bytes("read", bytes);
                }
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for Wire {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Infallible> {
        suspend().await;
        I2c::transaction(self, address, operations)
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        log::number("wait", ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        suspend().await;
        DelayNs::delay_ns(self, ns);
    }
}
