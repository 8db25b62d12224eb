//! A driver with literal bytes, plainly written. Like ours, it sends from RAM, selects a page only
//! when needed, and forgets the page after a reset or an error. It keeps the write-only configuration.

pub mod six;
pub mod straight;
pub mod thirty;

use embedded_hal::i2c::I2c;

const ADDRESS: u8 = 0x50;
const UNKNOWN: u8 = 0xFF;
const FUNCTION: Option<u8> = Some(3);

pub struct Driver<I> {
    i2c: I,
    page: u8,
    configuration: u8,
}

fn put<I: I2c>(i2c: &mut I, register: u8, value: u8) -> Result<(), I::Error> {
    i2c.write(ADDRESS, &[register, value])
}

fn get<I: I2c>(i2c: &mut I, register: u8) -> Result<u8, I::Error> {
    let mut value = [0];
    i2c.write_read(ADDRESS, &[register], &mut value)?;
    Ok(value[0])
}

fn select<I: I2c>(i2c: &mut I, page: u8) -> Result<(), I::Error> {
    put(i2c, 0xFE, 0xC5)?;
    put(i2c, 0xFD, page)
}

impl<I: I2c> Driver<I> {
    /// Runs `transfer` with `page` selected. `None` is for a register that every page has.
    fn on<T>(
        &mut self,
        page: Option<u8>,
        transfer: impl FnOnce(&mut I) -> Result<T, I::Error>,
    ) -> Result<T, I::Error> {
        let selected = core::mem::replace(&mut self.page, UNKNOWN);
        let page = page.unwrap_or(selected);
        if page != selected {
            select(&mut self.i2c, page)?;
        }
        let value = transfer(&mut self.i2c)?;
        self.page = page;
        Ok(value)
    }

    fn write(&mut self, page: Option<u8>, register: u8, value: u8) -> Result<(), I::Error> {
        self.on(page, |i2c| put(i2c, register, value))
    }

    fn write_pair(&mut self, register: u8, [high, low]: [u8; 2]) -> Result<(), I::Error> {
        self.on(FUNCTION, |i2c| i2c.write(ADDRESS, &[register, high, low]))
    }

    fn read(&mut self, page: Option<u8>, register: u8) -> Result<u8, I::Error> {
        self.on(page, |i2c| get(i2c, register))
    }

    /// Replaces the bits of the configuration that are in `mask`.
    fn configure(&mut self, mask: u8, bits: u8) -> Result<(), I::Error> {
        let value = self.configuration & !mask | bits;
        self.write(FUNCTION, 0x00, value)?;
        self.configuration = value;
        Ok(())
    }
}

pub fn new<I>(i2c: I) -> Driver<I> {
    Driver {
        i2c,
        page: UNKNOWN,
        configuration: 0,
    }
}
