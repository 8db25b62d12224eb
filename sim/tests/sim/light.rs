//! Everything that stands between a stored value and a lit LED.

use is31fl_codegen::model::Device;
use is31fl_codegen::{Source, load};

use crate::chip_on_bus::{ChipOnBus, ODD_CHIP};

#[test]
fn the_3737b_needs_running_current_and_enable() {
    let sim = ChipOnBus::lit_3737b();
    assert_eq!(
        (sim.chip.brightness(1, 1), sim.chip.brightness(2, 7)),
        (200, 50)
    );
    assert_eq!(sim.chip.picture().lit(), [(0, 0), (6, 1)]);
    for (darken, undo) in [("00 00", "00 01"), ("01 00", "01 01")] {
        sim.send(darken);
        assert!(sim.chip.picture().is_dark());
        sim.send(undo);
        assert_eq!(sim.chip.brightness(1, 1), 200);
    }
    sim.send("FE C5, FD 00, 03 3E");
    assert_eq!(sim.chip.picture().lit(), [(0, 0)]);
    sim.expect_warnings(&[]);
}

#[test]
fn the_3742_needs_scaling_and_a_scanned_line() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("B3 80, FE C5, FD 04, 00 31 FF");
    assert!(sim.chip.picture().is_dark());
    sim.send("FE C5, FD 02, B3 01");
    assert_eq!(sim.chip.brightness(6, 30), 0x80);
    sim.send("FE C5, FD 04, 00 41");
    assert!(sim.chip.picture().is_dark());
}

#[test]
fn the_3719_mixes_dimmable_and_on_off_columns() {
    let sim = ChipOnBus::new("is31fl3719");
    sim.send("A0 11 40, 10 05, 17 90, 61 81, 69 02");
    assert_eq!(sim.chip.picture().rows()[0], "#.+.........#..#");
    assert_eq!(
        (sim.chip.brightness(1, 1), sim.chip.brightness(9, 2)),
        (255, 0)
    );
    sim.send("A0 01");
    assert_eq!(
        (sim.chip.brightness(1, 16), sim.chip.brightness(9, 2)),
        (0, 255)
    );
}

#[test]
fn the_3728_shows_columns_once_they_are_latched() {
    let sim = ChipOnBus::new("is31fl3728");
    sim.send("01 81, 0B 10");
    assert!(sim.chip.picture().is_dark());
    sim.send("0C FF, 01 00");
    assert_eq!(sim.chip.picture().lit(), [(0, 0), (0, 7)]);
    sim.send("00 03");
    assert_eq!(
        sim.chip.layout_picture("matrix_5x11").lit(),
        [(0, 0), (10, 4)]
    );
    assert_eq!(sim.chip.brightness(8, 1), 0);
    sim.send("00 83");
    assert!(sim.chip.picture().is_dark());
    sim.expect_warnings(&[]);
}

#[test]
fn a_latch_takes_only_its_key() {
    let sim = ChipOnBus::new(ODD_CHIP);
    sim.send("10 FF FF, 20 00 01, 30 00");
    sim.expect_warnings(&["update takes the key 0x5A, not 0x00"]);
    assert!(sim.chip.picture().is_dark());
    sim.send("30 5A");
    assert_eq!(sim.chip.picture().rows(), [".#"]);
}

#[test]
fn the_3731_shows_one_frame_with_that_frames_enable_bits() {
    let sim = ChipOnBus::new("is31fl3731");
    sim.send("FD 00, 00 01, 24 0A, FD 05, 00 02, 24 0B 0C, FD 0B, 0A 01");
    assert_eq!([1, 2].map(|cs| sim.chip.brightness(1, cs)), [0x0A, 0]);
    sim.send("01 05");
    assert_eq!([1, 2].map(|cs| sim.chip.brightness(1, cs)), [0, 0x0C]);
    assert_eq!((sim.chip.visible_frame(), sim.read(0x07)), (5, [5]));
}

#[track_caller]
fn assert_one_led_draws(sim: &ChipOnBus, light: &str, ohms: u32, microamps: f64) {
    let dark = sim.chip.supply_microamps(ohms).unwrap();
    sim.send(light);
    let led = sim.chip.supply_microamps(ohms).unwrap() - dark;
    assert!((led / microamps - 1.0).abs() < 0.01, "{led} µA");
}

#[test]
fn supply_current_agrees_with_the_datasheets() {
    let sim = ChipOnBus::new("is31fl3737b");
    sim.send("00 01, FE C5, FD 03, 00 01 FF, FE C5, FD 01");
    assert_eq!(sim.chip.supply_microamps(20_000), Some(2000.0));
    assert_one_led_draws(&sim, "00 FF", 20_000, 3290.0);

    // The LED gets 383 V / 10 kΩ at half scaling, for 32 µs in a scan of six 36 µs slots.
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE C5, FD 04, 00 31 FF, FE C5, FD 02, 00 80, FE C5, FD 00");
    assert_one_led_draws(&sim, "00 FF", 10_000, 2837.0);

    // The LED gets 75 mA while its column, one of eight, is scanned.
    assert_one_led_draws(
        &ChipOnBus::new("is31fl3728"),
        "0D 07, 01 01, 0C 00",
        0,
        9375.0,
    );
    assert_eq!(ChipOnBus::new(ODD_CHIP).chip.supply_microamps(1), None);
}

#[test]
fn only_scanned_lines_draw_and_lines_that_are_on_together_share_their_sinks() {
    let two_lines = "71";
    let no_scan = "81";
    let all = format!("10{}, 61{}", " FF".repeat(71), " FF".repeat(9));
    // These messages light CS3 and CS4 of SW1, and then of SW2.
    let four = "10 0A 50, 18 1E 14";
    for (scan, picture, sum) in [
        (two_lines, all.as_str(), 16.0 * 255.0),
        (no_scan, all.as_str(), 15.0 * 255.0),
        (two_lines, four, (10.0 + 80.0 + 30.0 + 20.0) / 2.0),
        (no_scan, four, 30.0 + 80.0),
    ] {
        let sim = ChipOnBus::new("is31fl3719");
        sim.send(&format!("A0 {scan}, A1 40, {picture}"));
        sim.expect_warnings(&[]);
        // A sink carries 17.5 mA for 32 of 32.82 µs, and the chip itself takes 1.29 mA.
        let expected = 1290.0 + 17_500.0 * 32.0 / 32.82 * sum / 256.0;
        let drawn = sim.chip.supply_microamps(10_000).unwrap();
        assert!((drawn - expected).abs() < 1.0, "{drawn} µA, not {expected}");
    }
}

#[test]
fn a_shared_sink_follows_the_led_that_asks_for_most_after_scaling() {
    // SW1 asks for 255 × 16 and SW2 for 128 × 128: a quarter of 38.3 mA, for 32 µs of 36.
    let sim = ChipOnBus::new("is31fl3742");
    sim.send("FE C5, FD 04, 00 81 FF, FE C5, FD 02, 00 10, 1E 80, FE C5, FD 00");
    assert_one_led_draws(&sim, "00 FF, 1E 80", 10_000, 8511.0);
}

#[test]
fn every_chip_that_can_stop_scanning_has_its_lines_on_together_then() {
    let mut found = 0;
    for built_in in is31fl_devices::CHIPS {
        let loaded = load(&Source::BuiltIn(built_in.name.into())).unwrap();
        let Device::Chip(chip) = loaded.device else {
            unreachable!()
        };
        let mut values = chip.enums.iter().flat_map(|list| &list.values);
        let no_scan = values.find(|value| value.about.name.as_str() == "no_scan");
        let scans = chip.matrix.iter().flat_map(|matrix| &matrix.scans);
        let together = scans.filter(|scan| scan.together);
        let codes: Vec<_> = together
            .map(|scan| scan.when[0].assignment().code)
            .collect();
        let expected = no_scan.map_or(&[][..], |value| &value.codes);
        let rule = "the enum value `no_scan` needs a scan with `together`, and no other has one";
        assert_eq!(codes, expected, "{}: {rule}", built_in.name);
        found += codes.len();
    }
    assert!(found > 0);
}

#[test]
#[should_panic(expected = "IS31FL3719 has no LED at SW9, CS16")]
fn asking_for_a_missing_led_says_so() {
    ChipOnBus::new("is31fl3719").chip.brightness(9, 16);
}
