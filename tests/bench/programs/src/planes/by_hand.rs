//! The level meter with literal bytes.

use embedded_hal::{delay::DelayNs, i2c::I2c};

const ADDRESS: u8 = 0x50;
const UNKNOWN: u8 = 0xFF;
const ENABLE: u8 = 0;
const PWM: u8 = 1;
const FUNCTION: u8 = 3;

pub struct Driver<I> {
    i2c: I,
    page: u8,
}

#[derive(Debug)]
pub enum Error<E> {
    Bus(E),
    NoSuchLed,
}

impl<I: I2c> Driver<I> {
    fn send(&mut self, page: u8, message: &[u8]) -> Result<(), I::Error> {
        if core::mem::replace(&mut self.page, UNKNOWN) != page {
            self.select(page)?;
        }
        self.i2c.write(ADDRESS, message)?;
        self.page = page;
        Ok(())
    }

    fn select(&mut self, page: u8) -> Result<(), I::Error> {
        for message in [[0xFE, 0xC5], [0xFD, page]] {
            self.i2c.write(ADDRESS, &message)?;
        }
        Ok(())
    }

    /// Gives `len` registers from `first` on one value, 32 at a time.
    fn fill(&mut self, page: u8, first: u8, len: u8, value: u8) -> Result<(), I::Error> {
        let mut message = [value; 33];
        for done in (0..len).step_by(32) {
            message[0] = first + done;
            self.send(page, &message[..=usize::from((len - done).min(32))])?;
        }
        Ok(())
    }
}

pub fn new<I>(i2c: I) -> Driver<I> {
    Driver { i2c, page: UNKNOWN }
}

pub fn init<I: I2c>(chip: &mut Driver<I>, _: &mut impl DelayNs) -> Result<(), I::Error> {
    chip.page = UNKNOWN;
    chip.fill(FUNCTION, 0x00, 1, 0x00)?;
    chip.page = UNKNOWN;
    chip.i2c.write_read(ADDRESS, &[0x11], &mut [0])?;
    let mut settings = [0; 14];
    [settings[0], settings[1]] = [0x01, 128];
    chip.send(FUNCTION, &settings)?;
    chip.fill(FUNCTION, 0x0F, 2, 0x00)?;
    chip.fill(FUNCTION, 0xF0, 1, 0x00)?;
    chip.fill(ENABLE, 0x00, 24, 0xFF)?;
    chip.fill(PWM, 0x00, 192, 0)?;
    chip.fill(FUNCTION, 0x00, 1, 0x01)?;
    chip.fill(FUNCTION, 0x0E, 1, 0x00)?;
    chip.page = UNKNOWN;
    chip.select(PWM)?;
    chip.page = PWM;
    Ok(())
}

fn register<E>(sw: u8, cs: u8) -> Result<u8, Error<E>> {
    if (1..=12).contains(&sw) && (1..=16).contains(&cs) {
        Ok((sw - 1) * 16 + (cs - 1))
    } else {
        Err(Error::NoSuchLed)
    }
}

pub fn set<I: I2c>(chip: &mut Driver<I>, sw: u8, cs: u8, level: u8) -> Result<(), Error<I::Error>> {
    chip.send(PWM, &[register(sw, cs)?, level])
        .map_err(Error::Bus)
}

pub fn write_row<I: I2c>(
    chip: &mut Driver<I>,
    sw: u8,
    levels: &[u8; 16],
) -> Result<(), Error<I::Error>> {
    let mut message = [register(sw, 1)?; 17];
    message[1..].copy_from_slice(levels);
    chip.send(PWM, &message).map_err(Error::Bus)
}
