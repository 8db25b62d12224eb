//! A level on the audio input.

use crate::chip_on_bus::ChipOnBus;

#[test]
fn modulation_scales_the_picture_by_the_level_after_the_gain() {
    let sim = ChipOnBus::lit_3731();
    sim.chip.set_audio_level(51);
    assert_eq!(sim.chip.brightness(1, 1), 200);
    sim.send("06 01");
    // The gains are 0 dB, 6 dB, which doubles the level, and 21 dB, which clips it.
    for (gain, level) in [("0B 00", 40), ("0B 02", 80), ("0B 07", 200)] {
        sim.send(gain);
        assert_eq!(sim.chip.brightness(1, 1), level, "{gain}");
    }
    sim.chip.set_audio_level(0);
    assert!(sim.chip.picture().is_dark());
    sim.expect_remarks(&[]);
}

#[test]
fn the_level_picks_the_frame_at_each_sample() {
    let sim = ChipOnBus::lit_3731();
    sim.chip.set_audio_level(0);
    // The datasheet's example: code 14 is 644 µs.
    sim.send("01 05, 0C 0E, 00 10");
    let mut frame = 0;
    for (level, next) in [(255, 7), (128, 4), (31, 0), (32, 1)] {
        sim.chip.set_audio_level(level);
        sim.wait_us(643);
        assert_eq!(sim.chip.visible_frame(), frame);
        sim.wait_us(1);
        assert_eq!(sim.read(0x07), [next as u8]);
        frame = next;
    }
    sim.send("00 00");
    assert_eq!(sim.chip.visible_frame(), 5);
}

#[test]
fn the_equaliser_takes_eight_columns_and_hides_the_picture() {
    let sim = ChipOnBus::new("is31fl3728");
    sim.chip.set_audio_level(102);
    sim.send("00 03, 01 01, 0B 10, 0C 00, 0F 40");
    let (dark, bars) = ("...........", "########...");
    let rows = || sim.chip.layout_picture("matrix_5x11").rows();
    assert_eq!(rows(), [dark, dark, dark, bars, bars]);
    sim.expect_remarks(&["what the LEDs do with this equalizer.enabled is a guess"]);
    sim.send("0F 00");
    assert_eq!(rows(), ["#..........", dark, dark, dark, "..........#"]);
}

#[test]
fn without_a_level_modulation_leaves_the_picture_and_gets_a_remark() {
    let sim = ChipOnBus::lit_3731();
    sim.send("06 01, 00 10");
    assert_eq!(sim.chip.brightness(1, 1), 200);
    sim.expect_remarks(&[
        "audio_modulation.enabled uses the audio input, which has been given no level",
        "configuration.mode uses the audio input, which has been given no level",
    ]);
    sim.expect_warnings(&[]);
}

#[test]
#[should_panic(expected = "IS31FL3742 has no audio input")]
fn a_chip_without_the_input_takes_no_level() {
    ChipOnBus::new("is31fl3742").chip.set_audio_level(1);
}
