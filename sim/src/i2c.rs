//! The bus behind embedded-hal's `I2c` traits.

use embedded_hal::i2c::{ErrorType, Operation};

use crate::transfer::Transfer;
use crate::{Bus, BusError};

impl Bus {
    fn run_i2c(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        if operations.is_empty() {
            return Ok(());
        }
        let chip = self.world().chip_at(self.number, address);
        let mut transfer = Transfer::begin(self, chip, Some(address));
        let mut was_reading = None;
        let result = operations.iter_mut().try_for_each(|operation| {
            // Adjacent operations of one kind have no repeated start between them.
            let reading = matches!(operation, Operation::Read(_));
            if was_reading.replace(reading) != Some(reading) {
                transfer.start(address, reading)?;
            }
            match operation {
                Operation::Read(buffer) => transfer.read(buffer),
                Operation::Write(bytes) => transfer.write(bytes),
            }
        });
        transfer.end(result)
    }
}

impl ErrorType for Bus {
    type Error = BusError;
}

impl embedded_hal::i2c::I2c for Bus {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.run_i2c(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for Bus {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.between_yields(|| self.run_i2c(address, operations))
            .await
    }
}
