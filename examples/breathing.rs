//! Three rings that a simulated IS31FL3737B fades by itself, around a steady centre.

mod common;

use std::time::Duration;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use is31fl::is31fl3737b::{
    Address, BreathLoopCount, BreathPattern, Chip, LoopEnd, LoopStart, Pattern, PwmFrequency,
};
use is31fl::{Error, Led};

/// The length of each of the four phases. The chip can count this time exactly at 26.7 kHz.
const PHASE: Duration = Duration::from_millis(560);
const LOOPS: BreathLoopCount = BreathLoopCount::new::<2>();
const POLL_PERIOD: Duration = Duration::from_millis(40);

/// Returns the ring that an LED is in: 0 for the four LEDs in the middle, up to 5 along the edge.
fn ring(led: Led) -> u8 {
    let from_middle = |line: u8| line.abs_diff(6).min(line.abs_diff(7));
    from_middle(led.sw).max(from_middle(led.cs))
}

fn start<I: I2c>(chip: &mut Chip<I>, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
    chip.init(delay)?;
    // The times stretch with the PWM period, so the frequency comes first.
    chip.set_pwm_frequency(PwmFrequency::Hz26700)?;
    // Each pattern begins one phase behind the one before, which makes a wave.
    for (pattern, first_phase) in [
        (Pattern::P1, LoopStart::Hold),
        (Pattern::P2, LoopStart::Rise),
        (Pattern::P3, LoopStart::Off),
    ] {
        chip.set_breath_times(pattern, PHASE, PHASE, PHASE, PHASE)?;
        chip.set_breath_loop(pattern, first_phase, LoopEnd::Dark, LOOPS)?;
    }
    chip.breath().fill_with(|led| match ring(led) {
        2 => BreathPattern::P1,
        3 => BreathPattern::P2,
        4 | 5 => BreathPattern::P3,
        _ => BreathPattern::Steady,
    })?;
    chip.brightness()
        .fill_with(|led| if ring(led) == 0 { 255 } else { 0 })?;
    // The end of a pattern is reported only if its interrupt is on.
    chip.interrupt_mask().write(|r| r.set_breath(true))?;
    chip.start_breathing()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = is31fl_sim::Bus::new();
    let leds = bus.attach("is31fl3737b")?;
    let mut chip = Chip::new(bus.clone(), Address::Gnd);
    start(&mut chip, &mut bus.delay())?;

    // A board would sleep until INTB goes low. The outer ring is the last to finish.
    let began = bus.now();
    let mut pictures = vec![leds.picture()];
    while !chip.take_interrupts()?.pattern_3() {
        bus.advance(POLL_PERIOD);
        pictures.push(leds.picture());
    }

    common::play(&pictures, POLL_PERIOD);
    println!("The chip reported the end after {:?}.", bus.now() - began);
    common::check(&bus)
}
