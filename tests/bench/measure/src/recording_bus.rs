//! A bus that records every byte, the address included, for embedded-hal 1.0 and 0.2.

use std::{cell::RefCell, convert::Infallible, rc::Rc};

use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// Clones share one record, so a driver can own the bus while the benchmark reads it.
#[derive(Clone, Default)]
pub struct RecordingBus(Rc<RefCell<Vec<u8>>>);

impl RecordingBus {
    /// Takes the bytes that have been recorded since the last call.
    pub fn take(&self) -> Vec<u8> {
        self.0.take()
    }
}

impl ErrorType for RecordingBus {
    type Error = Infallible;
}

impl I2c for RecordingBus {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        let mut log = self.0.borrow_mut();
        log.push(address);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => log.extend(*bytes),
                Operation::Read(bytes) => {
                    bytes.fill(0);
                    log.push(address);
                    log.extend(&**bytes);
                }
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for RecordingBus {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Infallible> {
        I2c::transaction(self, address, operations)
    }
}

impl embedded_hal_02::blocking::i2c::Write for RecordingBus {
    type Error = Infallible;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        I2c::write(self, address, bytes)
    }
}

pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}
