//! Everything that stands between a stored value and a lit LED.

use crate::rig::{ODD_CHIP, Rig};

#[test]
fn the_3737b_needs_running_current_and_enable() {
    let rig = Rig::lit_3737b();
    assert_eq!(
        (rig.chip.brightness(1, 1), rig.chip.brightness(2, 7)),
        (200, 50)
    );
    assert_eq!(rig.chip.picture().lit(), [(0, 0), (6, 1)]);
    for (darken, undo) in [("00 00", "00 01"), ("01 00", "01 01")] {
        rig.send(darken);
        assert!(rig.chip.picture().is_dark());
        rig.send(undo);
        assert_eq!(rig.chip.brightness(1, 1), 200);
    }
    rig.send("FE C5, FD 00, 03 3E");
    assert_eq!(rig.chip.picture().lit(), [(0, 0)]);
    rig.expect(&[]);
}

#[test]
fn the_3742_needs_scaling_and_a_scanned_line() {
    let rig = Rig::new("is31fl3742");
    rig.send("B3 80, FE C5, FD 04, 00 31 FF");
    assert!(rig.chip.picture().is_dark());
    rig.send("FE C5, FD 02, B3 01");
    assert_eq!(rig.chip.brightness(6, 30), 0x80);
    rig.send("FE C5, FD 04, 00 41");
    assert!(rig.chip.picture().is_dark());
}

#[test]
fn the_3719_mixes_dimmable_and_on_off_columns() {
    let rig = Rig::new("is31fl3719");
    rig.send("A0 11 40, 10 05, 17 90, 61 81, 69 02");
    assert_eq!(rig.chip.picture().rows()[0], "#.+.........#..#");
    assert_eq!(
        (rig.chip.brightness(1, 1), rig.chip.brightness(9, 2)),
        (255, 0)
    );
    rig.send("A0 01");
    assert_eq!(
        (rig.chip.brightness(1, 16), rig.chip.brightness(9, 2)),
        (0, 255)
    );
}

#[test]
fn the_3728_shows_columns_once_they_are_latched() {
    let rig = Rig::new("is31fl3728");
    rig.send("01 81, 0B 10");
    assert!(rig.chip.picture().is_dark());
    rig.send("0C FF, 01 00");
    assert_eq!(rig.chip.picture().lit(), [(0, 0), (0, 7)]);
    rig.send("00 03");
    assert_eq!(
        rig.chip.layout_picture("matrix_5x11").lit(),
        [(0, 0), (10, 4)]
    );
    assert_eq!(rig.chip.brightness(8, 1), 0);
    rig.send("00 83");
    assert!(rig.chip.picture().is_dark());
    rig.expect(&[]);
}

#[test]
fn a_latch_takes_only_its_key() {
    let rig = Rig::new(ODD_CHIP);
    rig.send("10 FF FF, 20 00 01, 30 00");
    rig.expect(&["update takes the key 0x5A, not 0x00"]);
    assert!(rig.chip.picture().is_dark());
    rig.send("30 5A");
    assert_eq!(rig.chip.picture().rows(), [".#"]);
}

#[test]
fn the_3731_shows_one_frame_with_that_frames_enable_bits() {
    let rig = Rig::new("is31fl3731");
    rig.send("FD 00, 00 01, 24 0A, FD 05, 00 02, 24 0B 0C, FD 0B, 0A 01");
    assert_eq!([1, 2].map(|cs| rig.chip.brightness(1, cs)), [0x0A, 0]);
    rig.send("01 05");
    assert_eq!([1, 2].map(|cs| rig.chip.brightness(1, cs)), [0, 0x0C]);
    assert_eq!((rig.chip.visible_frame(), rig.read(0x07)), (5, [5]));
}

#[track_caller]
fn assert_one_led_draws(rig: &Rig, light: &str, ohms: u32, microamps: f64) {
    let dark = rig.chip.supply_microamps(ohms).unwrap();
    rig.send(light);
    let led = rig.chip.supply_microamps(ohms).unwrap() - dark;
    assert!((led / microamps - 1.0).abs() < 0.01, "{led} µA");
}

#[test]
fn supply_current_agrees_with_the_datasheets() {
    let rig = Rig::new("is31fl3737b");
    assert_eq!(rig.chip.supply_microamps(20_000), Some(2000.0));
    rig.send("00 01, FE C5, FD 03, 00 01 FF, FE C5, FD 01");
    assert_one_led_draws(&rig, "00 FF", 20_000, 3290.0);

    // 383 V / 10 kΩ at half scaling, for 32 µs of six slots of 36.
    let rig = Rig::new("is31fl3742");
    rig.send("FE C5, FD 04, 00 31 FF, FE C5, FD 02, 00 80, FE C5, FD 00");
    assert_one_led_draws(&rig, "00 FF", 10_000, 2837.0);

    // 75 mA for one column in eight.
    assert_one_led_draws(&Rig::new("is31fl3728"), "0D 07, 01 01, 0C 00", 0, 9375.0);
    assert_eq!(Rig::new(ODD_CHIP).chip.supply_microamps(1), None);
}

#[test]
#[should_panic(expected = "IS31FL3719 has no LED at SW9, CS16")]
fn asking_for_a_missing_led_says_so() {
    Rig::new("is31fl3719").chip.brightness(9, 16);
}
