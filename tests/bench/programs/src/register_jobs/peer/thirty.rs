//! The job `thirty` through `device-driver`.

pub use super::new;
use super::{Driver, I2c};
use crate::register_jobs::peer::chip::*;

io!(
    pub fn start<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        read!(leds.chip.software_reset())?;
        leds.note_reset();
        write!(leds.chip.global_current(), |r| r.set_level(128))?;
        wait!(leds.configure(|r| r.set_running(true)))
    }
);

io!(
    pub fn stop_ghosts<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write!(leds.chip.sw_pull_up(), |r| r
            .set_resistor(SwPull::Ohms32000))?;
        write!(leds.chip.cs_pull_down(), |r| r
            .set_resistor(CsPull::Ohms32000))?;
        wait!(leds.configure(|r| r.set_pwm_frequency(PwmFrequency::Hz26700)))
    }
);

io!(
    pub fn pulse<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write_at!(leds.chip.breath_rise(), Pattern::P1, |r| {
            r.set_rise(2);
            r.set_hold(1);
        })?;
        write_at!(leds.chip.breath_fall(), Pattern::P1, |r| {
            r.set_fall(2);
            r.set_off(3);
        })?;
        write!(leds.chip.breath_update(), |_| {})
    }
);

io!(
    pub fn blink<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write_at!(leds.chip.breath_rise(), Pattern::P2, |r| {
            r.set_rise(0);
            r.set_hold(1);
        })?;
        write_at!(leds.chip.breath_fall(), Pattern::P2, |r| {
            r.set_fall(0);
            r.set_off(1);
        })?;
        write_at!(leds.chip.breath_loop(), Pattern::P2, |r| {
            r.set_end(LoopEnd::Lit);
            r.set_count(300);
        })
    }
);

io!(
    pub fn glow<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write_at!(leds.chip.breath_rise(), Pattern::P3, |r| {
            r.set_rise(4);
            r.set_hold(4);
        })?;
        write_at!(leds.chip.breath_fall(), Pattern::P3, |r| {
            r.set_fall(4);
            r.set_off(0);
        })?;
        write_at!(leds.chip.breath_loop(), Pattern::P3, |r| {
            r.set_end(LoopEnd::Dark);
            r.set_count(5);
        })
    }
);

io!(
    pub fn breathe<I: I2c>(leds: &mut Driver<I>, on: bool) -> Result<(), I::Error> {
        wait!(leds.configure(|r| r.set_breathing(on)))?;
        write!(leds.chip.breath_update(), |_| {})?;
        write!(leds.chip.interrupt_mask(), |r| r.set_breath(on))
    }
);

io!(
    pub fn dim<I: I2c>(leds: &mut Driver<I>, level: u8) -> Result<(), I::Error> {
        write!(leds.chip.global_current(), |r| r.set_level(level))?;
        write!(leds.chip.sw_pull_up(), |r| r.set_resistor(SwPull::Ohms500))?;
        write!(leds.chip.cs_pull_down(), |r| r
            .set_resistor(CsPull::Ohms500))
    }
);

io!(
    pub fn start_test<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write!(leds.chip.global_current(), |r| r.set_level(1))?;
        write!(leds.chip.interrupt_mask(), |r| {
            r.set_open(true);
            r.set_short(true);
        })?;
        wait!(leds.configure(|r| r.set_detect(true)))
    }
);

io!(
    pub fn end_test<I: I2c>(leds: &mut Driver<I>, level: u8) -> Result<bool, I::Error> {
        wait!(leds.configure(|r| r.set_detect(false)))?;
        write!(leds.chip.global_current(), |r| r.set_level(level))?;
        Ok(read!(leds.chip.interrupt_status())?.open())
    }
);

io!(
    pub fn sleep<I: I2c>(leds: &mut Driver<I>) -> Result<(), I::Error> {
        write!(leds.chip.interrupt_mask(), |_| {})?;
        write!(leds.chip.global_current(), |r| r.set_level(0))?;
        wait!(leds.configure(|r| r.set_running(false)))
    }
);
