//! The job `six` with literal bytes.

use embedded_hal::i2c::I2c;

pub use super::new;
use super::{Driver, FUNCTION};

#[inline(never)]
pub fn set_current<I: I2c>(chip: &mut Driver<I>, level: u8) -> Result<(), I::Error> {
    chip.write(FUNCTION, 0x01, level)
}

#[inline(never)]
pub fn set_running<I: I2c>(chip: &mut Driver<I>, running: bool) -> Result<(), I::Error> {
    chip.configure(0x01, running.into())
}

#[inline(never)]
pub fn silence<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
    chip.configure(0x38, 0x10)
}

#[inline(never)]
pub fn pull_up<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
    chip.write(FUNCTION, 0x0F, 0x07)
}

#[inline(never)]
pub fn pull_down<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
    chip.write(FUNCTION, 0x10, 0x07)
}

#[inline(never)]
pub fn watch_breathing<I: I2c>(chip: &mut Driver<I>, watch: bool) -> Result<(), I::Error> {
    chip.write(None, 0xF0, u8::from(watch) << 2)
}
