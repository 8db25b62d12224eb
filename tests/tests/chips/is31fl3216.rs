//! The IS31FL3216 and IS31FL3216A, against the drivers of Espressif, Zephyr and Linux.

use std::time::Duration;

use is31fl::is31fl3216::{AudioGain, CurrentFactor, Display, Frame};
use is31fl_sim::Bus;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

mod light_bar {
    is31fl::device!("descriptions/light_bar.toml");
}

/// Frame n lights OUTn alone, and the picture OUT16.
fn with_frames() -> Rig<Display<Bus>> {
    let mut rig = rig!(is31fl3216);
    for (x, &frame) in Frame::ALL.iter().enumerate() {
        rig.display.clear();
        rig.display.set_pixel(x, 0, 200);
        rig.display.store_frame(frame).unwrap();
    }
    rig.display.clear();
    rig.display.set_pixel(15, 0, 9);
    rig.display.flush().unwrap();
    rig.bus.clear_log();
    rig
}

#[test]
fn init_leaves_the_chip_as_zephyr_does() {
    let Rig { bus, chip, .. } = rig!(is31fl3216a);
    assert!(take_writes(&bus).starts_with("00 80, "));
    assert_eq!(
        [0x01, 0x02].map(|address| chip.peek(None, address)),
        [0xFF; 2]
    );
    let mut cleared = (0x03..=0x07)
        .chain(0x10..=0x1F)
        .chain([0x00, 0x09, 0xB6, 0xB7]);
    assert!(cleared.all(|address| chip.peek(None, address) == 0));
}

#[test]
fn the_first_enable_byte_is_out9_to_out16() {
    let mut rig = rig!(is31fl3216);
    rig.bus.clear_log();
    let enable = rig.display.chip().enable();
    enable.fill_with(|led| [2, 16].contains(&led.cs)).unwrap();
    assert_eq!(take_writes(&rig.bus), "01 80 02, B0 00");
}

#[test]
fn frames_are_at_espressifs_addresses() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3216);
    bus.clear_log();
    display.fill(5);
    let firsts = [0x20, 0x32, 0x44, 0x56, 0x68, 0x7A, 0x8C, 0x9E];
    for (&frame, first) in Frame::ALL.iter().zip(firsts) {
        display.chip().frame_enable(frame).fill(true).unwrap();
        display.store_frame(frame).unwrap();
        let expected = format!("{first:02X} FF FF, {:02X}{}", first + 2, " 05".repeat(16));
        assert_eq!(take_writes(&bus), expected);
    }
}

#[test]
fn frames_play_in_place_of_the_picture() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = with_frames();
    assert_eq!(chip.picture().lit(), [(15, 0)]);
    let time = Duration::from_millis(128);
    display.chip().frame_enable(Frame::F8).fill(false).unwrap();
    bus.clear_log();
    display.chip().start_animation(Frame::F7, time).unwrap();
    assert_eq!(take_writes(&bus), "B6 40, B7 C0, 00 20");
    for lit in [&[(6, 0)][..], &[], &[(0, 0)], &[(1, 0)]] {
        assert_eq!(chip.picture().lit(), lit);
        bus.advance(time);
    }
    display.chip().show_picture().unwrap();
    assert_eq!(chip.picture().lit(), [(15, 0)]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn a_refresh_keeps_the_frames_and_restore_clears_them() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = with_frames();
    display.refresh();
    display.flush().unwrap();
    assert_eq!(chip.peek(None, 0x31), 200);
    display.restore(&mut bus.delay()).unwrap();
    assert_eq!(chip.peek(None, 0x31), 0);
}

#[test]
fn the_audio_level_picks_a_frame() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = with_frames();
    chip.set_audio_level(255);
    display.chip().start_audio_frames().unwrap();
    assert_eq!(take_writes(&bus), "00 40");
    assert_eq!(chip.picture().lit(), [(7, 0)]);
}

#[test]
fn the_current_and_the_audio_input_have_espressifs_bits() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3216);
    bus.clear_log();
    let chip = display.chip();
    chip.set_global_current(CurrentFactor::Percent75).unwrap();
    chip.set_global_current(CurrentFactor::Percent200).unwrap();
    chip.set_audio_gain(AudioGain::Db21).unwrap();
    chip.set_automatic_gain(true).unwrap();
    chip.set_audio_modulation(true).unwrap();
    chip.sleep().unwrap();
    assert_eq!(
        take_writes(&bus),
        "03 10, 03 40, 03 47, 03 4F, 00 10, 00 90"
    );
}

#[test]
fn a_board_stores_its_pixels_as_a_flush_would_send_them() {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/light_bar.toml").unwrap();
    let mut display = light_bar::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_brightness(127);
    display.set_pixel(0, 0, [20, 40, 60]);
    display.store_frame(Frame::F2).unwrap();
    display.flush().unwrap();
    let held = |addresses: [u8; 3]| addresses.map(|address| board.chips()[0].peek(None, address));
    assert_eq!(held([0x1F, 0x1E, 0x1D]), [10, 20, 30]);
    assert_eq!(held([0x43, 0x42, 0x41]), [10, 20, 30]);
}

#[test]
fn a_reset_latches_the_dark_picture_as_linux_does() {
    let mut rig = rig!(is31fl3216);
    rig.display.fill(255);
    rig.display.flush().unwrap();
    rig.display.chip().reset().unwrap();
    rig.display.chip().wake().unwrap();
    assert!(rig.chip.picture().is_dark());
}
