//! The IS31FL3193, 3196 and 3199, against Linux, the SN3193's datasheet, pages of the others',
//! and the drivers of papyDoctor, ndGarage and luantty2.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use is31fl::{Led, Microamps, is31fl3193, is31fl3196, is31fl3199};
use is31fl_sim::Bus;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

fn starts<D>(rig: Rig<D>, first: &str, held: &[(u8, u8)]) {
    assert!(
        rig.bus
            .messages()
            .iter()
            .all(|message| message.read.is_empty())
    );
    let sent = take_writes(&rig.bus);
    assert!(sent.starts_with(first), "{sent}");
    for &(address, value) in held {
        assert_eq!(rig.chip.peek(None, address), value, "{address:#04X}");
    }
}

#[test]
fn init_runs_the_chip_as_linux_does_and_reads_nothing() {
    starts(
        rig!(is31fl3193),
        "00 01, 2F 00, ",
        &[(0x00, 0x20), (0x1D, 0x07)],
    );
    starts(
        rig!(is31fl3196),
        "00 00, FF 00, ",
        &[(0x00, 0x01), (0x01, 0x77), (0x04, 0x00)],
    );
    starts(
        rig!(is31fl3199),
        "00 00, FF 00, ",
        &[(0x00, 0x01), (0x01, 0x77), (0x02, 0x07)],
    );
}

#[test]
fn the_3193_has_five_currents() {
    use is31fl3193::OutputCurrent::*;
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3193);
    bus.clear_log();
    let table = [
        (Ua5000, 2, 5000),
        (Ua10000, 1, 10_000),
        (Ua17500, 4, 17_500),
        (Ua30000, 3, 30_000),
        (Ua42000, 0, 42_000),
    ];
    for (level, code, microamps) in table {
        display.chip().set_global_current(level).unwrap();
        assert_eq!(take_writes(&bus), format!("03 {:02X}", code << 2));
        assert_eq!(display.chip().peak_current(), Microamps(microamps));
    }
}

#[test]
fn the_3193_reads_current_codes_4_to_7_as_17_5_ma() {
    use is31fl3193::{GlobalCurrent, OutputCurrent};
    for code in 4..=7 {
        let register = GlobalCurrent::from_bits(code << 2);
        assert_eq!(register.level(), Ok(OutputCurrent::Ua17500));
    }
}

#[test]
fn the_3193_powers_up_enabled_and_takes_any_value_to_latch_or_reset() {
    let mut bus = Bus::new();
    let chip = bus.attach("is31fl3193").unwrap();
    assert_eq!(chip.peek(None, 0x1D), 0x07);

    for message in [[0x00, 0x20], [0x05, 200], [0x07, 0xFF], [0x1C, 0x5A]] {
        bus.write(0x68, &message).unwrap();
    }
    assert_eq!(chip.brightness(1, 2), 200);
    bus.write(0x68, &[0x2F, 0x01]).unwrap();
    assert_eq!(
        [0x00, 0x05].map(|address| chip.peek(None, address)),
        [0x01, 0x00]
    );
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_3193_breathes() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3193);
    bus.clear_log();
    let chip = display.chip();
    let third = is31fl3193::Output::Out3;
    chip.set_breath_times(third, ms(520), ms(16_640), ms(16_640), ms(66_560))
        .unwrap();
    chip.start_breathing().unwrap();
    chip.stop_breathing().unwrap();
    assert_eq!(take_writes(&bus), "12 50, 18 F4, 1C 00, 02 20, 02 00");

    let delay = is31fl3193::DarkTime::from_duration(ms(1040)).unwrap();
    chip.breath_start(third)
        .write(|r| r.set_delay(delay))
        .unwrap();
    let mark = |r: &mut is31fl3193::BreathControl| {
        r.set_stops(true);
        r.set_marks(true);
        r.set_marked(third);
    };
    chip.breath_control().write(mark).unwrap();
    assert_eq!(take_writes(&bus), "0C 40, 01 26");
}

#[test]
fn the_current_of_the_3199_counts_down_from_twelve() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3199);
    bus.clear_log();
    for (steps, &level) in (1..=8).zip(is31fl3199::OutputCurrent::ALL) {
        display.chip().set_global_current(level).unwrap();
        assert_eq!(
            take_writes(&bus),
            format!("04 {:02X}", ((12 - steps) & 7) << 4)
        );
        assert_eq!(display.chip().peak_current(), Microamps(5000 * steps));
    }
}

#[test]
fn enable_bits_come_three_to_a_nibble() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3199);
    bus.clear_log();
    let lit = |led: Led| [1, 5, 9].contains(&led.cs);
    display.chip().enable().fill_with(lit).unwrap();
    assert_eq!(take_writes(&bus), "01 21 04, 10 00");
}

#[test]
fn the_3196_breathes_as_ndgarage_sets_it() {
    use is31fl3196::{Group, Output};
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3196);
    bus.clear_log();
    let chip = display.chip();
    chip.set_breath_pauses(Output::Out6, ms(1040), ms(520))
        .unwrap();
    chip.set_breath_shape(Group::Rgb2, ms(1040), ms(520), false)
        .unwrap();
    assert_eq!(take_writes(&bus), "16 04, 22 02, 26 00, 1B 22, 26 00");
}

#[test]
fn the_longest_times_of_the_3199_are_the_datasheets() {
    use is31fl3199::{Group, Output};
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3199);
    bus.clear_log();
    let chip = display.chip();
    chip.set_breath_pauses(Output::Out9, ms(31_200), ms(31_200))
        .unwrap();
    chip.set_breath_shape(Group::Rgb3, ms(4160), ms(16_640), true)
        .unwrap();
    assert_eq!(take_writes(&bus), "19 3F, 25 3F, 26 00, 1C F4, 26 00");
    chip.set_breath_shape(Group::Rgb1, Duration::from_micros(100), ms(0), false)
        .unwrap();
    assert_eq!(take_writes(&bus), "1A 07, 26 00");

    for group in [Group::Rgb1, Group::Rgb2, Group::Rgb3] {
        chip.start_breathing(group).unwrap();
    }
    chip.stop_breathing(Group::Rgb2).unwrap();
    let mark = |r: &mut is31fl3199::BreathMark| {
        r.set_marks(true);
        r.set_marked(Output::Out9);
    };
    chip.breath_mark().write(mark).unwrap();
    assert_eq!(take_writes(&bus), "03 10, 03 30, 03 70, 03 50, 06 18");
}

#[test]
fn the_3199_stops_each_group_at_the_top_or_in_the_dark() {
    use is31fl3199::Group::{Rgb1, Rgb2, Rgb3};
    let mut rig = rig!(is31fl3199);
    rig.bus.clear_log();
    for (group, dark) in [(Rgb1, false), (Rgb1, true), (Rgb2, true), (Rgb3, true)] {
        let stop = |r: &mut is31fl3199::RampMode| {
            r.set_stops(group, true);
            r.set_stops_dark(group, dark);
        };
        rig.display.chip().ramp_mode().write(stop).unwrap();
    }
    assert_eq!(take_writes(&rig.bus), "05 10, 05 11, 05 22, 05 44");
}
