//! Forbidden combinations are refused before any traffic.

use is31fl::is31fl3719::{self as small, CsPull, SwPull};
use is31fl::is31fl3737b::{Address, Pattern, PwmFrequency};
use is31fl_sim::WarningKind;

use super::is31fl3737b::chip;
use super::*;

#[track_caller]
fn is_forbidden(call: impl Call, bus: &Recorder, because: &str) {
    let error = call.fails(bus, "");
    assert!(
        matches!(error, Error::Forbidden(rule) if rule.reason().contains(because)),
        "{error}"
    );
}

fn reverse_voltage(pull: &mut small::Pull) {
    pull.set_sw_down(SwPull::Gnd);
    pull.set_cs_up(CsPull::Vcc);
}

#[test]
fn reverse_voltage_is_refused_by_every_path() {
    let bus = Recorder::new();
    let mut chip = Chip3719::new(bus.clone(), small::Address::Gnd);
    is_forbidden(chip.set_pulls(SwPull::Gnd, CsPull::Vcc), &bus, "destroy");
    is_forbidden(chip.pull().write(reverse_voltage), &bus, "destroy");
    is_forbidden(
        chip.pull().write(|r| *r = small::Pull::from_bits(0x77)),
        &bus,
        "destroy",
    );

    // Only the read shows that the chip holds the other half.
    bus.reply(&[0x72]);
    let error = chip
        .pull()
        .modify(|r| r.set_sw_down(SwPull::Gnd))
        .fails(&bus, "read A4");
    assert!(matches!(error, Error::Forbidden(_)), "{error}");
}

#[test]
fn every_other_pair_of_pulls_is_allowed() {
    let mut chip = Chip3719::new(Recorder::new(), small::Address::Gnd);
    for &sw in SwPull::ALL {
        for &cs in CsPull::ALL {
            let allowed = (sw, cs) != (SwPull::Gnd, CsPull::Vcc);
            assert_eq!(
                chip.set_pulls(sw, cs).run().is_ok(),
                allowed,
                "{sw:?} {cs:?}"
            );
        }
    }
}

#[test]
fn six_plus_two_mode_stays_at_256_khz() {
    let bus = Recorder::new();
    let mut chip = Chip3719::new(bus.clone(), small::Address::Gnd);
    chip.use_six_plus_two_pwm().prepares(&bus);
    for &frequency in small::PwmFrequency::ALL {
        if frequency == small::PwmFrequency::Hz256000 {
            chip.set_pwm_frequency(frequency).sends(&bus, "A2 09");
        } else {
            is_forbidden(chip.set_pwm_frequency(frequency), &bus, "256 kHz");
        }
    }
    chip.reset().prepares(&bus);
    chip.set_pwm_frequency(small::PwmFrequency::Hz500)
        .sends(&bus, "A2 05");
}

#[test]
fn a_zero_off_time_is_refused_at_26_7_khz() {
    let (bus, mut chip) = chip();
    let time = ms(140);
    chip.set_pwm_frequency(PwmFrequency::Hz26700).prepares(&bus);
    // Also one that only rounds to zero.
    for off in [ms(0), ms(20)] {
        is_forbidden(
            chip.set_breath_times(Pattern::P3, time, time, time, off),
            &bus,
            "T4",
        );
    }
    chip.set_breath_times(Pattern::P3, time, ms(0), time, ms(70))
        .sends(&bus, "0A 20, 0B 22");
}

#[test]
fn breathing_with_a_zero_off_time_is_refused_from_both_sides() {
    for &pattern in Pattern::ALL {
        let (bus, mut chip) = chip();
        chip.init(&mut bus.clone()).prepares(&bus);
        chip.set_breath_times(pattern, ms(210), ms(0), ms(210), ms(0))
            .prepares(&bus);
        chip.start_breathing().prepares(&bus);
        is_forbidden(chip.set_pwm_frequency(PwmFrequency::Hz26700), &bus, "T4");

        chip.stop_breathing().prepares(&bus);
        chip.set_pwm_frequency(PwmFrequency::Hz26700)
            .sends(&bus, "00 11");
        is_forbidden(chip.start_breathing(), &bus, "T4");
    }
}

#[test]
fn after_init_unused_patterns_do_not_block_breathing() {
    let (bus, mut chip) = chip();
    chip.init(&mut bus.clone()).prepares(&bus);
    chip.set_pwm_frequency(PwmFrequency::Hz26700).prepares(&bus);
    chip.start_breathing().sends(&bus, "00 11, 00 13, 0E 00");
}

fn broken_rules(bus: &is31fl_sim::Bus) -> Vec<String> {
    let rule = |warning: is31fl_sim::Warning| match warning.kind {
        WarningKind::BrokenRule { rule, .. } => rule,
        other => panic!("{other}"),
    };
    bus.take_warnings().into_iter().map(rule).collect()
}

#[test]
fn the_simulator_reports_what_gets_past_the_driver() {
    let (bus, _) = simulated("is31fl3719");
    let mut chip = Chip3719::new(bus.clone(), small::Address::Gnd);
    chip.configuration()
        .write(|r| r.set_pwm_mode(small::PwmMode::SixPlusTwo))
        .run()
        .unwrap();
    assert_eq!(broken_rules(&bus), ["six_plus_two_frequency"]);
    embedded_hal::i2c::I2c::write(chip.bus(), 0x34, &[0xA4, 0x77]).unwrap();
    assert_eq!(broken_rules(&bus), ["reverse_voltage"]);

    let (bus, _) = simulated("is31fl3737b");
    let mut chip = Chip3737b::new(bus.clone(), Address::Gnd);
    chip.set_pwm_frequency(PwmFrequency::Hz26700).run().unwrap();
    chip.breath_fall(Pattern::P1).write(|_| {}).run().unwrap();
    assert_eq!(broken_rules(&bus), ["zero_off_time"]);
    chip.configuration()
        .modify(|r| r.set_breathing(true))
        .run()
        .unwrap();
    assert_eq!(broken_rules(&bus), ["breathing_without_off_time"]);
}
