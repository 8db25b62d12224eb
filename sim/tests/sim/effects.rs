//! Shared brightness, blinking, fades, shutdown and the stopped scan.

use embedded_hal::digital::OutputPin;

use crate::chip_on_bus::ChipOnBus;

/// Returns the visible frame and the brightness of SW1/CS1 after each of these waits.
fn views<const N: usize>(sim: &ChipOnBus, waits_us: [u64; N]) -> [(usize, u8); N] {
    waits_us.map(|micros| {
        sim.wait_us(micros);
        (sim.chip.visible_frame(), sim.chip.brightness(1, 1))
    })
}

#[test]
fn shared_brightness_is_the_first_frames_and_the_enable_bits_stay_each_frames_own() {
    let sim = ChipOnBus::lit_3731();
    sim.send("FD 01, 00 01, FD 0B, 01 01, 05 20");
    assert_eq!([1, 2].map(|cs| sim.chip.brightness(1, cs)), [200, 0]);
    sim.send("05 00");
    assert_eq!(sim.chip.brightness(1, 1), 100);
    sim.expect_remarks(&[]);
}

#[test]
fn marked_leds_blink_at_half_duty() {
    let sim = ChipOnBus::lit_3731();
    sim.wait_us(700_000);
    // The datasheet's example: code 5 is 1.35 s.
    sim.send("05 0D");
    let levels = views(&sim, [0, 674_999, 1, 674_999, 1, 675_000]).map(|(_, level)| level);
    assert_eq!(levels, [200, 200, 0, 0, 200, 0]);
    assert_eq!(sim.chip.brightness(1, 2), 200);
    sim.send("FD 01, 12 02, FD 0B, 01 01");
    assert_eq!([1, 2].map(|cs| sim.chip.brightness(1, cs)), [100, 0]);
    sim.send("05 05");
    assert_eq!(sim.chip.brightness(1, 2), 100);
    sim.expect_remarks(&[]);
}

/// The settings for a fade of 416 ms down, 56 ms dark and 208 ms up.
const FADE: &str = "08 43 14";

#[test]
fn a_change_of_frame_goes_down_pauses_and_comes_up() {
    let sim = ChipOnBus::lit_3731();
    sim.send(FADE);
    sim.send("01 01");
    assert_eq!(
        views(
            &sim,
            [0, 208_000, 208_000, 55_999, 1, 104_000, 104_000, 999_000]
        ),
        [
            (0, 200),
            (0, 99),
            (0, 0),
            (0, 0),
            (1, 0),
            (1, 49),
            (1, 100),
            (1, 100)
        ]
    );
    assert_eq!(sim.read(0x07), [0x01]);
    sim.expect_remarks(&[]);
}

#[test]
fn a_fade_turns_round_without_a_jump_and_ends_when_it_is_switched_off() {
    let sim = ChipOnBus::lit_3731();
    sim.send(FADE);
    sim.send("01 01");
    assert_eq!(views(&sim, [576_000]), [(1, 49)]);
    sim.send("01 02");
    assert_eq!(
        views(&sim, [0, 208_000, 264_000]),
        [(1, 49), (1, 0), (2, 50)]
    );
    sim.send("01 00, 09 04");
    assert_eq!(views(&sim, [0]), [(0, 200)]);
}

#[test]
fn an_animation_has_a_fade_after_each_frames_delay() {
    let sim = ChipOnBus::lit_3731();
    sim.send(FADE);
    // Frames 1 and 2, once, for 253 ms each.
    sim.send("02 12 17, 00 08");
    assert_eq!(
        views(&sim, [253_000, 208_000, 472_000, 253_000, 576_000, 103_999]),
        [(0, 200), (0, 99), (1, 100), (1, 100), (2, 24), (2, 49)]
    );
    assert_eq!(sim.read(0x07), [0x02]);
    sim.wait_us(1);
    assert_eq!(sim.read(0x07), [0x12]);
}

#[test]
fn shutdown_draws_the_electrical_tables_typical_current() {
    for (chip, sleep, software, hardware) in [
        ("is31fl3731", "FD 0B, 0A 00", 230.0, 0.5),
        ("is31fl3728", "00 80", 1.7, 0.2),
        ("is31fl3719", "A0 10", 0.7, 0.6),
        ("is31fl3737b", "FE C5, FD 03, 00 00", 2.0, 2.0),
        ("is31fl3742", "FE C5, FD 04, 00 00", 1.2, 1.2),
    ] {
        let sim = ChipOnBus::new(chip);
        sim.send(sleep);
        assert_eq!(sim.chip.supply_microamps(20_000), Some(software), "{chip}");
        sim.chip.sdb().set_low().unwrap();
        assert_eq!(sim.chip.supply_microamps(20_000), Some(hardware), "{chip}");
    }
}

#[test]
fn a_stopped_scan_lights_one_line_at_its_peak_current() {
    let sim = ChipOnBus::lit_3737b();
    sim.send("E0 F7, E1 02, E0 00");
    assert_eq!(sim.chip.picture().lit(), [(6, 1)]);
    let expected = 2000.0 + 42_000.0 * (255.0 / 256.0) * (50.0 / 256.0);
    assert!((sim.chip.supply_microamps(20_000).unwrap() - expected).abs() < 0.01);
    sim.send("E0 F7, E1 00, E0 00");
    assert_eq!(sim.chip.picture().lit(), [(0, 0), (6, 1)]);
    sim.expect_remarks(&[]);
}

#[test]
fn an_output_of_the_3236_lights_only_once_its_own_register_is_latched_on() {
    let sim = ChipOnBus::new("is31fl3236");
    sim.send("00 01, 01 FF FF FF, 25 00, 27 01");
    assert!(sim.chip.picture().is_dark());
    sim.send("25 00");
    assert_eq!(sim.chip.picture().lit(), [(1, 0)]);
}
