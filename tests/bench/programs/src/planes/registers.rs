//! The level meter through `Registers`.

use embedded_hal::{delay::DelayNs, i2c::I2c};
use is31fl::is31fl3733::{Address, Registers};
use is31fl::{Error, Led};

pub fn new<I>(i2c: I) -> Registers<I> {
    Registers::new(i2c, Address::GndGnd)
}

pub fn init<I: I2c>(chip: &mut Registers<I>, delay: &mut impl DelayNs) -> Result<(), I::Error> {
    chip.init(delay)
}

pub fn set<I: I2c>(
    chip: &mut Registers<I>,
    sw: u8,
    cs: u8,
    level: u8,
) -> Result<(), Error<I::Error>> {
    chip.brightness().set(Led::new(sw, cs), level)
}

pub fn write_row<I: I2c>(
    chip: &mut Registers<I>,
    sw: u8,
    levels: &[u8; 16],
) -> Result<(), Error<I::Error>> {
    chip.brightness().write(Led::new(sw, 1), levels)
}
