//! The job with literal bytes. Like `Chip`, it sends from RAM, selects a page only when needed,
//! forgets the page after a reset or an error, and remembers the write-only configuration.

use embedded_hal::i2c::I2c;

const ADDRESS: u8 = 0x50;
const UNKNOWN: u8 = 0xFF;
const FUNCTION: u8 = 3;

pub struct Raw<I> {
    i2c: I,
    page: u8,
    configuration: u8,
}

impl<I: I2c> Raw<I> {
    fn send(&mut self, message: &[u8]) -> Result<(), I::Error> {
        self.i2c
            .write(ADDRESS, message)
            .inspect_err(|_| self.page = UNKNOWN)
    }

    fn put(&mut self, register: u8, value: u8) -> Result<(), I::Error> {
        self.send(&[register, value])
    }

    fn get(&mut self, register: u8) -> Result<u8, I::Error> {
        let mut value = [0];
        self.i2c
            .write_read(ADDRESS, &[register], &mut value)
            .inspect_err(|_| self.page = UNKNOWN)?;
        Ok(value[0])
    }

    fn select(&mut self, page: u8) -> Result<(), I::Error> {
        if self.page != page {
            self.put(0xFE, 0xC5)?;
            self.put(0xFD, page)?;
            self.page = page;
        }
        Ok(())
    }

    fn write(&mut self, page: u8, register: u8, value: u8) -> Result<(), I::Error> {
        self.select(page)?;
        self.put(register, value)
    }

    fn write_pair(&mut self, page: u8, register: u8, high: u8, low: u8) -> Result<(), I::Error> {
        self.select(page)?;
        self.send(&[register, high, low])
    }

    fn configure(&mut self, value: u8) -> Result<(), I::Error> {
        self.write(FUNCTION, 0x00, value)?;
        self.configuration = value;
        Ok(())
    }
}

#[inline(always)]
pub fn new<I>(i2c: I) -> Raw<I> {
    Raw {
        i2c,
        page: UNKNOWN,
        configuration: 0,
    }
}

#[inline(always)]
pub fn set_up<I: I2c>(chip: &mut Raw<I>) -> Result<(), I::Error> {
    chip.select(FUNCTION)?;
    chip.get(0x11)?;
    (chip.page, chip.configuration) = (UNKNOWN, 0);
    chip.configure(0x08)?;
    chip.write(FUNCTION, 0x01, 128)?;
    chip.write(FUNCTION, 0x0F, 0x07)?;
    chip.write(FUNCTION, 0x10, 0x07)?;
    chip.write_pair(FUNCTION, 0x08, 0x41, 0x2C)?;
    chip.write(FUNCTION, 0x0E, 0x00)?;
    chip.put(0xF0, 0x04)?;
    chip.configure(chip.configuration | 1)
}

/// Returns whether the second pattern has finished.
#[inline(always)]
pub fn adjust<I: I2c>(chip: &mut Raw<I>, level: u8, running: bool) -> Result<bool, I::Error> {
    chip.write(FUNCTION, 0x01, level)?;
    chip.configure(chip.configuration & !1 | u8::from(running))?;
    Ok(chip.get(0xF1)? & 0x08 != 0)
}
