//! The job `straight` through `device-driver`.

use super::chip::*;
pub use super::new;
use super::{Driver, I2c};

#[inline(always)]
pub fn set_up<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
    leds.chip.software_reset().read()?;
    leds.note_reset();
    leds.configure(|r| r.set_pwm_frequency(PwmFrequency::Hz4200))?;
    leds.chip.global_current().write(|r| r.set_level(128))?;
    leds.chip
        .sw_pull_up()
        .write(|r| r.set_resistor(SwPull::Ohms32000))?;
    leds.chip
        .cs_pull_down()
        .write(|r| r.set_resistor(CsPull::Ohms32000))?;
    leds.chip.breath_loop().write_at(Pattern::P2, |r| {
        r.set_end(LoopEnd::Lit);
        r.set_count(300);
    })?;
    leds.chip.breath_update().write(|_| {})?;
    leds.chip.interrupt_mask().write(|r| r.set_breath(true))?;
    leds.configure(|r| r.set_running(true))
}

/// Returns whether the second pattern has finished.
#[inline(always)]
pub fn adjust<I: I2c>(leds: &mut Driver<I>, level: u8, running: bool) -> Result<bool, I::Error> {
    leds.chip.global_current().write(|r| r.set_level(level))?;
    leds.configure(|r| r.set_running(running))?;
    Ok(leds.chip.interrupt_status().read()?.pattern_2())
}
