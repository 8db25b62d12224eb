//! The SPI traits.

use std::time::Duration;

use embedded_hal::spi::{ErrorType, Operation};

use crate::message::Transfer;
use crate::{Bus, BusError};

/// One SPI chip with its chip select, as a blocking and an async `SpiDevice`. It comes from
/// [`Chip::spi`](crate::Chip::spi), and shares the log, clock and failures of the chip's [`Bus`].
#[derive(Clone, Debug)]
pub struct Spi {
    pub(crate) bus: Bus,
    pub(crate) chip: usize,
}

impl Spi {
    fn run(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let mut transfer = Transfer::begin(&self.bus, Some(self.chip), None);
        let result = operations
            .iter_mut()
            .try_for_each(|operation| match operation {
                Operation::Read(buffer) => transfer.read(buffer),
                Operation::Write(bytes) => transfer.write(bytes),
                Operation::Transfer(buffer, bytes) => (0..buffer.len().max(bytes.len()))
                    .try_for_each(|at| {
                        transfer.exchange(bytes.get(at).copied(), buffer.get_mut(at))
                    }),
                Operation::TransferInPlace(buffer) => buffer
                    .iter_mut()
                    .try_for_each(|byte| transfer.exchange(Some(*byte), Some(byte))),
                Operation::DelayNs(nanos) => {
                    self.bus.advance(Duration::from_nanos((*nanos).into()));
                    Ok(())
                }
            });
        transfer.end(result)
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
