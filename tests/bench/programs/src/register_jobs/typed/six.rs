//! The job `six` through `Registers` or `Chip`, whichever the parent module wraps.

use is31fl::is31fl3737b::*;

pub use super::new;
use super::{Driver, Error, I2c};

#[inline(never)]
pub fn set_current<I: I2c>(leds: &mut Driver<I>, level: u8) -> Result<(), Error<I>> {
    leds.chip.global_current().write(|r| r.set_level(level))
}

#[inline(never)]
pub fn set_running<I: I2c>(leds: &mut Driver<I>, running: bool) -> Result<(), Error<I>> {
    leds.configuration().modify(|r| r.set_running(running))
}

#[inline(never)]
pub fn silence<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
    leds.configuration()
        .modify(|r| r.set_pwm_frequency(PwmFrequency::Hz26700))
}

#[inline(never)]
pub fn pull_up<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
    leds.chip
        .sw_pull_up()
        .write(|r| r.set_resistor(SwPull::Ohms32000))
}

#[inline(never)]
pub fn pull_down<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
    leds.chip
        .cs_pull_down()
        .write(|r| r.set_resistor(CsPull::Ohms32000))
}

#[inline(never)]
pub fn watch_breathing<I: I2c>(leds: &mut Driver<I>, watch: bool) -> Result<(), Error<I>> {
    leds.chip.interrupt_mask().write(|r| r.set_breath(watch))
}
