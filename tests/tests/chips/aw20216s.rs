//! The AW20216S, against the drivers of QMK, Zephyr and WuaLeds. A command byte is A0h plus twice
//! the page.

use std::time::Duration;

use is31fl::Led;
use is31fl::aw20216s::{PwmFrequency, PwmPhase, ScanLines};
use is31fl_sim::Every;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

#[test]
fn init_sends_what_qmk_does_and_starts_the_chip_last() {
    let Rig { bus, chip, .. } = rig!(aw20216s);
    // QMK never reads the chip, so a keyboard need not have MISO wired.
    assert!(bus.messages().iter().all(|message| message.read.is_empty()));
    let sent = take_writes(&bus);
    assert!(sent.starts_with("A0 00 B0, A0 2F AE, "), "{sent}");
    assert!(sent.ends_with(", A0 00 B1"), "{sent}");
    assert!((0x00..=0xD7).all(|address| chip.peek(2 << 1, address) == 150));
    for message in ["A0 01 96, ", "A0 46 02, "] {
        assert!(sent.contains(message), "{message} in {sent}");
    }
}

#[test]
fn a_reset_is_followed_by_two_milliseconds_of_silence() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(aw20216s);
    display.fill(255);
    display.flush().unwrap();
    bus.clear_log();
    let before = bus.now();
    display.chip().reset(&mut bus.delay()).unwrap();
    assert_eq!(take_writes(&bus), "A0 2F AE");
    assert!(bus.now() - before >= Duration::from_millis(2));
    assert!(chip.picture().is_dark());

    let clock = bus.clone();
    let watch = bus.watch(Every::Message, move || clock.now());
    display.init(&mut bus.delay()).unwrap();
    let times = watch.take();
    assert!(times[2] - times[1] >= Duration::from_millis(2), "{times:?}");
}

#[test]
fn each_function_is_one_message() {
    let Rig {
        bus, mut display, ..
    } = rig!(aw20216s);
    bus.clear_log();
    let chip = display.chip();
    chip.set_global_current(200).unwrap();
    chip.set_scan_lines(ScanLines::Nine).unwrap();
    chip.sleep().unwrap();
    chip.wake().unwrap();
    assert_eq!(take_writes(&bus), "A0 01 C8, A0 00 81, A0 00 80, A0 00 81");

    let inverted = PwmPhase::Inverted;
    chip.pwm_clock().write(|r| r.set_phase(inverted)).unwrap();
    chip.set_pwm_frequency(PwmFrequency::Hz488).unwrap();
    chip.set_pwm_frequency(PwmFrequency::Hz15600).unwrap();
    assert_eq!(take_writes(&bus), "A0 29 01, A0 29 E1, A0 29 41");
    assert_eq!(bus.warnings(), []);
}

#[test]
fn an_led_has_the_same_address_on_pages_1_and_2() {
    let Rig {
        bus, mut display, ..
    } = rig!(aw20216s);
    bus.clear_log();
    for index in 0..216_u8 {
        let (row, column) = (index / 18, index % 18);
        display.set_pixel(column.into(), row.into(), 9);
        display.flush().unwrap();
        let led = Led::new(row + 1, column + 1);
        display.chip().scaling().set(led, 7).unwrap();
        let expected = format!("A2 {index:02X} 09, A4 {index:02X} 07");
        assert_eq!(take_writes(&bus), expected);
    }
}

#[test]
fn the_scan_code_is_one_less_than_the_lines() {
    let mut rig = rig!(aw20216s);
    rig.display.fill(255);
    rig.display.flush().unwrap();
    for code in 0..12 {
        let lines = ScanLines::from_bits(code).unwrap();
        rig.display.chip().set_scan_lines(lines).unwrap();
        assert_eq!(rig.chip.peek(0, 0x00), code << 4 | 1);
        assert_eq!(rig.chip.picture().lit().len(), 18 * usize::from(code + 1));
    }
    // Zephyr's code for all lines.
    assert_eq!(ScanLines::from_bits(0xF), Ok(ScanLines::Twelve));
}

#[test]
fn the_picture_survives_sleep_and_comes_back_after_a_power_loss() {
    let mut rig = rig!(aw20216s);
    rig.display.set_pixel(17, 11, 255);
    rig.display.flush().unwrap();
    rig.display.chip().sleep().unwrap();
    assert!(rig.chip.picture().is_dark());
    rig.display.chip().wake().unwrap();
    assert_eq!(rig.chip.picture().lit(), [(17, 11)]);

    rig.chip.power_cycle();
    rig.display.restore(&mut rig.bus.delay()).unwrap();
    assert_eq!(rig.chip.picture().lit(), [(17, 11)]);
    assert_eq!(rig.bus.warnings(), []);
}
