//! An SPI chip behind embedded-hal's `SpiDevice` traits.

use std::time::Duration;

use embedded_hal::spi::{ErrorType, Operation};

use crate::transfer::Transfer;
use crate::{Bus, BusError, Chip};

/// One SPI chip with its chip select, as a blocking and an async `SpiDevice`.
///
/// [`Chip::spi`] returns one. It shares the log, the clock and the planned failures of the chip's
/// [`Bus`].
#[derive(Clone, Debug)]
pub struct Spi {
    bus: Bus,
    chip: usize,
}

impl Chip {
    /// Returns the `SpiDevice` to give to a driver of this chip.
    ///
    /// # Panics
    /// Panics if the chip is on I2C.
    #[track_caller]
    pub fn spi(&self) -> Spi {
        assert!(
            self.address().is_none(),
            "{} is on I2C: give the driver a clone of the bus",
            self.name()
        );
        Spi {
            bus: self.bus.clone(),
            chip: self.index,
        }
    }
}

impl Spi {
    fn run(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let mut transfer = Transfer::begin(&self.bus, Some(self.chip), None);
        let result = operations
            .iter_mut()
            .try_for_each(|operation| self.run_operation(&mut transfer, operation));
        transfer.end(result)
    }

    fn run_operation(
        &self,
        transfer: &mut Transfer<'_>,
        operation: &mut Operation<'_, u8>,
    ) -> Result<(), BusError> {
        match operation {
            Operation::Read(buffer) => transfer.read(buffer)?,
            Operation::Write(bytes) => transfer.write(bytes)?,
            Operation::Transfer(buffer, bytes) => {
                for index in 0..buffer.len().max(bytes.len()) {
                    transfer.exchange(bytes.get(index).copied(), buffer.get_mut(index))?;
                }
            }
            Operation::TransferInPlace(buffer) => {
                for byte in buffer.iter_mut() {
                    transfer.exchange(Some(*byte), Some(byte))?;
                }
            }
            Operation::DelayNs(nanos) => self.bus.advance(Duration::from_nanos((*nanos).into())),
        }
        Ok(())
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.run(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.bus.between_yields(|| self.run(operations)).await
    }
}
