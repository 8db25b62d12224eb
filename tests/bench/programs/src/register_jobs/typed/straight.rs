//! The job `straight` through `Registers` or `Chip`, whichever the parent module wraps.

use is31fl::is31fl3737b::*;

pub use super::new;
use super::{Driver, Error, I2c};

#[inline(always)]
pub fn set_up<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
    leds.chip.software_reset().trigger()?;
    leds.note_reset();
    leds.configuration()
        .write(|r| r.set_pwm_frequency(PwmFrequency::Hz4200))?;
    leds.chip.global_current().write(|r| r.set_level(128))?;
    leds.chip
        .sw_pull_up()
        .write(|r| r.set_resistor(SwPull::Ohms32000))?;
    leds.chip
        .cs_pull_down()
        .write(|r| r.set_resistor(CsPull::Ohms32000))?;
    leds.chip.breath_loop(Pattern::P2).write(|r| {
        r.set_end(LoopEnd::Lit);
        r.set_count(BreathLoopCount::new::<300>());
    })?;
    leds.chip.breath_update().trigger()?;
    leds.chip.interrupt_mask().write(|r| r.set_breath(true))?;
    leds.configuration().modify(|r| r.set_running(true))
}

/// Returns whether the second pattern has finished.
#[inline(always)]
pub fn adjust<I: I2c>(leds: &mut Driver<I>, level: u8, running: bool) -> Result<bool, Error<I>> {
    leds.chip.global_current().write(|r| r.set_level(level))?;
    leds.configuration().modify(|r| r.set_running(running))?;
    Ok(leds.chip.interrupt_status().read()?.pattern_2())
}
