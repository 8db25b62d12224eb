//! The job `thirty` through `Registers` or `Chip`, whichever the parent module wraps.

use is31fl::is31fl3737b::*;

pub use super::new;
use super::{Driver, Error, I2c};

io!(
    pub fn start<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.software_reset().trigger())?;
        leds.note_reset();
        wait!(leds.chip.global_current().write(|r| r.set_level(128)))?;
        wait!(leds.configuration().modify(|r| r.set_running(true)))
    }
);

io!(
    pub fn stop_ghosts<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(
            leds.chip
                .sw_pull_up()
                .write(|r| r.set_resistor(SwPull::Ohms32000))
        )?;
        wait!(
            leds.chip
                .cs_pull_down()
                .write(|r| r.set_resistor(CsPull::Ohms32000))
        )?;
        wait!(
            leds.configuration()
                .modify(|r| r.set_pwm_frequency(PwmFrequency::Hz26700))
        )
    }
);

io!(
    pub fn pulse<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.breath_rise(Pattern::P1).write(|r| {
            r.set_rise(FadeTime::new::<2>());
            r.set_hold(HoldTime::new::<1>());
        }))?;
        wait!(leds.chip.breath_fall(Pattern::P1).write(|r| {
            r.set_fall(FadeTime::new::<2>());
            r.set_off(OffTime::new::<3>());
        }))?;
        wait!(leds.chip.breath_update().trigger())
    }
);

io!(
    pub fn blink<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.breath_rise(Pattern::P2).write(|r| {
            r.set_rise(FadeTime::new::<0>());
            r.set_hold(HoldTime::new::<1>());
        }))?;
        wait!(leds.chip.breath_fall(Pattern::P2).write(|r| {
            r.set_fall(FadeTime::new::<0>());
            r.set_off(OffTime::new::<1>());
        }))?;
        wait!(leds.chip.breath_loop(Pattern::P2).write(|r| {
            r.set_end(LoopEnd::Lit);
            r.set_count(BreathLoopCount::new::<300>());
        }))
    }
);

io!(
    pub fn glow<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.breath_rise(Pattern::P3).write(|r| {
            r.set_rise(FadeTime::new::<4>());
            r.set_hold(HoldTime::new::<4>());
        }))?;
        wait!(leds.chip.breath_fall(Pattern::P3).write(|r| {
            r.set_fall(FadeTime::new::<4>());
            r.set_off(OffTime::new::<0>());
        }))?;
        wait!(leds.chip.breath_loop(Pattern::P3).write(|r| {
            r.set_end(LoopEnd::Dark);
            r.set_count(BreathLoopCount::new::<5>());
        }))
    }
);

io!(
    pub fn breathe<I: I2c>(leds: &mut Driver<I>, on: bool) -> Result<(), Error<I>> {
        wait!(leds.configuration().modify(|r| r.set_breathing(on)))?;
        wait!(leds.chip.breath_update().trigger())?;
        wait!(leds.chip.interrupt_mask().write(|r| r.set_breath(on)))
    }
);

io!(
    pub fn dim<I: I2c>(leds: &mut Driver<I>, level: u8) -> Result<(), Error<I>> {
        wait!(leds.chip.global_current().write(|r| r.set_level(level)))?;
        wait!(
            leds.chip
                .sw_pull_up()
                .write(|r| r.set_resistor(SwPull::Ohms500))
        )?;
        wait!(
            leds.chip
                .cs_pull_down()
                .write(|r| r.set_resistor(CsPull::Ohms500))
        )
    }
);

io!(
    pub fn start_test<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.global_current().write(|r| r.set_level(1)))?;
        wait!(leds.chip.interrupt_mask().write(|r| {
            r.set_open(true);
            r.set_short(true);
        }))?;
        wait!(leds.configuration().modify(|r| r.set_detect(true)))
    }
);

io!(
    pub fn end_test<I: I2c>(leds: &mut Driver<I>, level: u8) -> Result<bool, Error<I>> {
        wait!(leds.configuration().modify(|r| r.set_detect(false)))?;
        wait!(leds.chip.global_current().write(|r| r.set_level(level)))?;
        Ok(wait!(leds.chip.interrupt_status().read())?.open())
    }
);

io!(
    pub fn sleep<I: I2c>(leds: &mut Driver<I>) -> Result<(), Error<I>> {
        wait!(leds.chip.interrupt_mask().write(|_| {}))?;
        wait!(leds.chip.global_current().write(|r| r.set_level(0)))?;
        wait!(leds.configuration().modify(|r| r.set_running(false)))
    }
);
