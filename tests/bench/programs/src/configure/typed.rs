//! The job through `Chip`.

use embedded_hal::i2c::I2c;
use is31fl::Error;
use is31fl::is31fl3737b::*;

#[inline(always)]
pub fn new<I>(i2c: I) -> Chip<I> {
    Chip::new(i2c, Address::Gnd)
}

#[inline(always)]
pub fn set_up<I: I2c>(chip: &mut Chip<I>) -> Result<(), Error<I::Error>> {
    chip.software_reset().trigger()?;
    chip.configuration()
        .write(|r| r.set_pwm_frequency(PwmFrequency::Hz4200))?;
    chip.global_current().write(|r| r.set_level(128))?;
    chip.sw_pull_up()
        .write(|r| r.set_resistor(SwPull::Ohms32000))?;
    chip.cs_pull_down()
        .write(|r| r.set_resistor(CsPull::Ohms32000))?;
    chip.breath_loop(Pattern::P2).write(|r| {
        r.set_end(LoopEnd::Lit);
        r.set_count(BreathLoopCount::new::<300>());
    })?;
    chip.breath_update().trigger()?;
    chip.interrupt_mask().write(|r| r.set_breath(true))?;
    chip.configuration().modify(|r| r.set_running(true))
}

/// Returns whether the second pattern has finished.
#[inline(always)]
pub fn adjust<I: I2c>(
    chip: &mut Chip<I>,
    level: u8,
    running: bool,
) -> Result<bool, Error<I::Error>> {
    chip.global_current().write(|r| r.set_level(level))?;
    chip.configuration().modify(|r| r.set_running(running))?;
    Ok(chip.interrupt_status().read()?.pattern_2())
}
