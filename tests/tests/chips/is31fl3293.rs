//! The IS31FL3293, against Linux and the firmware of an RGB lamp.

use is31fl::is31fl3293::{GlobalCurrentLevel, PwmFrequency};
use is31fl::{Led, Microamps};
use is31fl_tests::take_writes;

use crate::rig;

#[test]
fn init_leaves_what_linux_does_without_either_reset_register() {
    let rig = rig!(is31fl3293);
    let registers: Vec<_> = rig.bus.writes().iter().map(|bytes| bytes[0]).collect();
    assert!(registers.contains(&0x27) && registers.contains(&0x28));
    assert!(!registers.contains(&0x3C) && !registers.contains(&0x3F));

    let held = [0x01, 0x02, 0x03, 0x10, 0x11, 0x12].map(|address| rig.chip.peek(None, address));
    assert_eq!(held, [0x71, 0x00, 0x3F, 0xFF, 0xFF, 0xFF]);
    assert!(rig.chip.picture().is_dark());
}

#[test]
fn each_output_has_twelve_bits_with_the_low_byte_first() {
    let mut rig = rig!(is31fl3293);
    rig.bus.clear_log();
    for (x, expected) in ["19 FF 0F", "1B FF 0F", "1D FF 0F"].into_iter().enumerate() {
        rig.display.set_pixel_16(x, 0, u16::MAX);
        rig.display.flush().unwrap();
        assert_eq!(take_writes(&rig.bus), format!("{expected}, 28 C5"));
    }
    rig.display.set_pixel_16(1, 0, 0x1231);
    rig.display.flush().unwrap();
    assert_eq!(take_writes(&rig.bus), "1B 23 01, 28 C5");
}

#[test]
fn currents_have_a_latch_of_their_own() {
    let mut rig = rig!(is31fl3293);
    rig.bus.clear_log();
    let chip = rig.display.chip();
    assert_eq!(chip.peak_current(), Microamps(20_000));

    chip.set_scaling(51).unwrap();
    assert_eq!(take_writes(&rig.bus), "10 33 33 33, 27 C5");
    assert_eq!(chip.peak_current(), Microamps(4000));
    chip.scaling().set(Led::new(1, 3), 0x80).unwrap();
    chip.set_global_current(GlobalCurrentLevel::new::<21>())
        .unwrap();
    assert_eq!(take_writes(&rig.bus), "12 80, 27 C5, 03 15, 27 C5");
}

#[test]
fn one_register_has_the_enable_bits_the_frequency_and_the_shutdown() {
    let mut rig = rig!(is31fl3293);
    rig.bus.clear_log();
    let chip = rig.display.chip();
    chip.sleep().unwrap();
    chip.wake().unwrap();
    chip.set_pwm_frequency(PwmFrequency::Hz400).unwrap();
    chip.enable().set(Led::new(1, 2), false).unwrap();
    chip.reset().unwrap();
    assert_eq!(take_writes(&rig.bus), "01 70, 01 71, 01 75, 01 55, 3F C5");
}
