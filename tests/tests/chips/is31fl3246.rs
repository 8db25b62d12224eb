//! The IS31FL3246, against the drivers of kriswiner, scottc11, chrisdefrancisci and kristofvdb.

use embedded_hal::i2c::I2c;
use is31fl::Led;
use is31fl::is31fl3246::{Address, Chip, OutputMode, PwmFrequency, Resolution};
use is31fl_sim::Bus;
use is31fl_tests::recorder::{Event, Recorder};
use is31fl_tests::take_writes;

use crate::rig;

#[test]
fn the_straps_are_30h_to_33h() {
    use Address::{Gnd, Scl, Sda, Vcc};
    // scottc11's driver has them in eight bits.
    for (strap, shifted) in [(Gnd, 0x60), (Scl, 0x62), (Sda, 0x64), (Vcc, 0x66)] {
        let bus = Recorder::new();
        Chip::new(bus.clone(), strap)
            .software_reset()
            .trigger()
            .unwrap();
        let expected = Event::Write {
            address: shifted >> 1,
            bytes: vec![0x7F, 0x00],
        };
        assert_eq!(bus.take_events(), [expected]);
    }
}

#[test]
fn start_up_leaves_it_running_and_dark_with_the_slow_pwm_full() {
    let rig = rig!(is31fl3246);
    let bytes = |addresses: std::ops::RangeInclusive<u8>| {
        Vec::from_iter(addresses.map(|address| rig.chip.peek(None, address)))
    };
    assert_eq!(bytes(0x00..=0x00), [0x03]);
    assert_eq!(bytes(0x01..=0x48), [0; 72]);
    assert_eq!(bytes(0x49..=0x6C), [0xFF; 36]);
    assert_eq!(bytes(0x6E..=0x71), [128, 128, 128, 0]);
    assert!(take_writes(&rig.bus).contains("7F 00"));
}

#[test]
fn channel_n_has_its_fast_pwm_at_2n_less_1_and_its_slow_one_at_48h_plus_n() {
    let mut rig = rig!(is31fl3246);
    assert_eq!(rig.display.width(), 36);
    for channel in 1..=36 {
        rig.bus.clear_log();
        rig.display
            .set_pixel_16(usize::from(channel - 1), 0, 0x2A5 << 6);
        rig.display.flush().unwrap();
        let led = Led::new(1, channel);
        rig.display.chip().scaling().set(led, 0x64).unwrap();
        let (fast, slow) = (2 * channel - 1, 0x48 + channel);
        let expected = format!("{fast:02X} A5 02, 6D 00, {slow:02X} 64, 6D 00");
        assert_eq!(take_writes(&rig.bus), expected);
    }
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn the_mode_is_in_bits_3_and_2_of_the_high_byte_and_outlasts_drawing() {
    use OutputMode::{AlwaysOn, BothPwms, FastPwm, Off};
    let mut rig = rig!(is31fl3246);
    let last = |chip: &is31fl_sim::Chip| [0x46, 0x47, 0x48].map(|at| chip.peek(None, at));
    for (mode, bits) in [
        (FastPwm, 0x04),
        (AlwaysOn, 0x08),
        (Off, 0x0C),
        (BothPwms, 0x00),
    ] {
        rig.display.fill(255);
        rig.display.flush().unwrap();
        rig.display
            .chip()
            .mode()
            .set(Led::new(1, 36), mode)
            .unwrap();
        assert_eq!(last(&rig.chip), [0x03, 0xFF, bits | 0x03]);
        assert!(take_writes(&rig.bus).ends_with("6D 00"));
        rig.display.clear();
        rig.display.flush().unwrap();
        assert_eq!(last(&rig.chip), [0x00, 0x00, bits]);
    }
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn the_control_register_has_the_frequency_and_the_resolution() {
    let mut rig = rig!(is31fl3246);
    rig.display.set_pixel(0, 0, 0xC8);
    rig.bus.clear_log();
    let chip = rig.display.chip();
    chip.set_resolution(Resolution::Bits8).unwrap();
    chip.set_pwm_frequency(PwmFrequency::Khz64).unwrap();
    chip.set_pwm_frequency(PwmFrequency::Khz128).unwrap();
    rig.display.flush().unwrap();
    rig.display.chip().sleep().unwrap();
    let expected = "00 01, 00 11, 00 21, 01 C8 00, 6D 00, 00 20";
    assert_eq!(take_writes(&rig.bus), expected);
}

#[test]
fn the_global_currents_are_green_red_and_blue() {
    let bus = Recorder::new();
    let mut chip = Chip::new(bus.clone(), Address::Gnd);
    chip.set_color_currents(0x88, 0x80, 0x70).unwrap();
    assert_eq!(bus.take(), "6E 80, 6F 88, 70 70");
    chip.set_global_current(0xFF).unwrap();
    assert_eq!(bus.take(), "6E FF, 6F FF, 70 FF");
}

#[test]
fn what_the_esphome_component_sends_lights_the_simulator_at_the_update() {
    let mut bus = Bus::new();
    let chip = bus.attach("is31fl3246").unwrap();
    let set_up = [
        [0x7F, 0],
        [0x00, 1],
        [0x6E, 0xFF],
        [0x6F, 0xFF],
        [0x70, 0xFF],
    ];
    let third_channel = [[0x05, 0xFF], [0x06, 0x00], [0x4B, 0x40]];
    for message in set_up.iter().chain(&third_channel) {
        bus.write(0x30, message).unwrap();
    }
    assert!(chip.picture().is_dark());
    bus.write(0x30, &[0x6D, 0x00]).unwrap();
    assert_eq!(chip.picture().lit().len(), 1);
    assert_eq!(chip.picture().pixel(2, 0), 255);
    assert_eq!(bus.warnings(), []);
}
