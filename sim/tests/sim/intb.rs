//! The interrupt pin, and flags that clear by themselves.

use std::pin::pin;
use std::time::Duration;

use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use is31fl_sim::{Fault, block_on, cancel_after};

use crate::chip_on_bus::ChipOnBus;

/// The settings that play three frames of 253 ms, three times over.
const ANIMATION: &str = "02 33 17, 00 08";
const ANIMATION_US: u64 = 9 * 253_000;

fn is_low_after(sim: &ChipOnBus, micros: u64) -> bool {
    sim.wait_us(micros);
    let mut pin = sim.chip.intb();
    assert_ne!(pin.is_high(), pin.is_low());
    pin.is_low().unwrap()
}

#[test]
fn the_3731_pulses_for_7_ms_and_keeps_its_flag() {
    let sim = ChipOnBus::lit_3731();
    sim.send(ANIMATION);
    let lows = [ANIMATION_US - 1, 7000, 1].map(|micros| is_low_after(&sim, micros));
    assert_eq!(lows, [false, true, false]);
    assert_eq!([sim.read(0x07), sim.read(0x07)], [[0x13], [0x03]]);
}

/// Returns an IS31FL3737B and an IS31FL3742 that have just started a test with one open LED, each
/// with the microseconds that its test takes. `mask` gets the chip's auto-clear bit, IAC, and
/// returns the value for its interrupt mask.
fn chips_under_test(mask: impl Fn(u8) -> u8) -> [(ChipOnBus, u64); 2] {
    let is31fl3737b = ChipOnBus::lit_3737b();
    let is31fl3742 = ChipOnBus::new("is31fl3742");
    is31fl3737b.send(&format!("F0 {:X}, 01 01, 00 05", mask(0x08)));
    is31fl3742.send(&format!(
        "F0 {:X}, FE C5, FD 02, 00 FF, FE C5, FD 04, 01 01, 00 03",
        mask(0x10)
    ));
    is31fl3737b.chip.set_fault(1, 1, Fault::Open);
    is31fl3742.chip.set_fault(1, 1, Fault::Open);
    [(is31fl3737b, 3264), (is31fl3742, 1000)]
}

#[test]
fn without_auto_clear_the_pin_stays_low_until_the_status_is_read() {
    for (sim, micros) in chips_under_test(|_| 0x01) {
        let lows = [micros - 1, 1, 1_000_000].map(|micros| is_low_after(&sim, micros));
        assert_eq!(lows, [false, true, true]);
        assert_eq!(sim.read(0xF1), [0x01]);
        assert!(!is_low_after(&sim, 0));
    }
}

#[test]
fn auto_clear_takes_the_pin_and_the_status_after_8_ms() {
    for (sim, micros) in chips_under_test(|auto_clear| auto_clear | 0x01) {
        assert!(is_low_after(&sim, micros + 7999));
        assert_eq!(sim.chip.peek(None, 0xF1), 0x01);
        assert!(!is_low_after(&sim, 1));
        assert_eq!(sim.read(0xF1), [0]);
    }
}

#[test]
fn a_masked_event_leaves_the_pin_high() {
    for (sim, micros) in chips_under_test(|_| 0x02) {
        assert!(!is_low_after(&sim, micros));
    }
}

#[test]
fn a_wait_lets_time_pass_up_to_the_edge() {
    let sim = ChipOnBus::lit_3731();
    let mut pin = sim.chip.intb();
    sim.send(ANIMATION);
    let now = || sim.bus.now().as_micros() as u64;
    block_on(pin.wait_for_high()).unwrap();
    assert_eq!(now(), 0);
    block_on(pin.wait_for_falling_edge()).unwrap();
    block_on(pin.wait_for_low()).unwrap();
    assert_eq!(now(), ANIMATION_US);
    block_on(pin.wait_for_any_edge()).unwrap();
    assert_eq!(now(), ANIMATION_US + 7000);
    sim.send("00 08");
    block_on(pin.wait_for_rising_edge()).unwrap();
    assert_eq!(now(), 2 * (ANIMATION_US + 7000));
}

#[test]
fn a_wait_ends_with_a_breathing_pattern() {
    let sim = ChipOnBus::lit_3737b();
    // The pattern rises for 0.21 s and falls for 0.21 s, twice.
    sim.send("F0 04, 04 00 02, 00 03, 0E 00");
    block_on(sim.chip.intb().wait_for_low()).unwrap();
    assert_eq!(
        (sim.bus.now(), sim.read(0xF1)),
        (Duration::from_millis(840), [0x04])
    );
}

#[test]
fn a_wait_leaves_time_to_a_busy_task_and_misses_no_pulse() {
    let sim = ChipOnBus::lit_3731();
    let mut intb = sim.chip.intb();
    let mut wait = pin!(intb.wait_for_low());
    assert_eq!(cancel_after(100, wait.as_mut()), None);
    sim.send(ANIMATION);
    for _ in 0..20 {
        sim.send("01 00");
        assert_eq!(cancel_after(2, wait.as_mut()), None);
    }
    assert_eq!(sim.bus.now(), Duration::ZERO);
    assert!(!is_low_after(&sim, 2 * ANIMATION_US));
    assert_eq!(cancel_after(1, wait), Some(Ok(())));
}

#[test]
#[should_panic(expected = "the wait on INTB would never end")]
fn a_wait_for_an_endless_animation_fails_rather_than_hangs() {
    let sim = ChipOnBus::lit_3731();
    sim.send("00 08");
    block_on(sim.chip.intb().wait_for_low()).unwrap();
}

#[test]
#[should_panic(expected = "IS31FL3728 has no INTB pin")]
fn a_chip_without_the_pin_gives_none() {
    ChipOnBus::new("is31fl3728").chip.intb();
}
