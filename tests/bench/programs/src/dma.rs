//! A bus that hands each message over whole, as firmware with DMA does.

use core::hint::black_box;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

use crate::{output, status};

/// The byte that every read gives, so that an LED test finds a fault in one LED of eight.
const ANSWER: u8 = 0x10;

/// An I2C bus that may fail, and on which a write costs the same for any length.
pub struct Dma;

impl ErrorType for Dma {
    type Error = ErrorKind;
}

impl I2c for Dma {
    #[inline(never)]
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        output(address);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => _ = black_box(*bytes),
                Operation::Read(bytes) => bytes.fill_with(|| status() | ANSWER),
            }
        }
        if status() == 0 {
            Ok(())
        } else {
            Err(ErrorKind::Bus)
        }
    }
}
