//! The job `straight` with literal bytes.

use embedded_hal::i2c::I2c;

pub use super::new;
use super::{ADDRESS, Driver, FUNCTION, UNKNOWN, get};

pub fn set_up<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
    chip.on(FUNCTION, |i2c| get(i2c, 0x11))?;
    (chip.page, chip.configuration) = (UNKNOWN, 0);
    chip.configure(0xFF, 0x08)?;
    chip.write(FUNCTION, 0x01, 128)?;
    chip.write(FUNCTION, 0x0F, 0x07)?;
    chip.write(FUNCTION, 0x10, 0x07)?;
    // The register is a variable, since a message of literals would be sent from flash.
    let register = 0x08;
    chip.on(FUNCTION, |i2c| i2c.write(ADDRESS, &[register, 0x41, 0x2C]))?;
    chip.write(FUNCTION, 0x0E, 0x00)?;
    chip.write(None, 0xF0, 0x04)?;
    chip.configure(0x01, 0x01)
}

/// Returns whether the second pattern has finished.
pub fn adjust<I: I2c>(chip: &mut Driver<I>, level: u8, running: bool) -> Result<bool, I::Error> {
    chip.write(FUNCTION, 0x01, level)?;
    chip.configure(0x01, running.into())?;
    Ok(chip.on(None, |i2c| get(i2c, 0xF1))? & 0x08 != 0)
}
