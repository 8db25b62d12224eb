//! The IS31FL3237 and its kin, against the drivers of ost-ing, gordoste, Zephyr, ESPHome and Linux.

use is31fl::{FaultKind, Led, Ohms, is31fl3207, is31fl3237, is31fl3238};
use is31fl_tests::recorder::Recorder;
use is31fl_tests::take_writes;

use crate::rig;

/// `$places` has the address of each output's low byte, and of its scaling.
macro_rules! outputs {
    ($chip:ident, $places:expr) => {{
        let mut rig = rig!($chip);
        let places: Vec<(u8, u8)> = $places.collect();
        assert_eq!(rig.display.width(), places.len());
        for (x, (low, scaling)) in places.into_iter().enumerate() {
            rig.bus.clear_log();
            rig.display.set_pixel_16(x, 0, 0x1234);
            rig.display.flush().unwrap();
            let led = Led::new(1, x as u8 + 1);
            rig.display.chip().scaling().set(led, 0x80).unwrap();
            let expected = format!("{low:02X} 34 12, 49 00, {scaling:02X} 80, 49 00");
            assert_eq!(take_writes(&rig.bus), expected, stringify!($chip));
        }
        assert_eq!(rig.bus.warnings(), []);
    }};
}

#[test]
fn each_output_has_two_bytes_with_the_low_one_first() {
    outputs!(is31fl3237, (0..36).map(|n| (0x01 + 2 * n, 0x4A + n)));
    outputs!(is31fl3205, (0..12).map(|n| (0x07 + 2 * n, 0x4D + n)));
    outputs!(is31fl3207, (0..18).map(|n| (0x01 + 2 * n, 0x4A + n)));
    let groups = [0x05, 0x11, 0x1D, 0x25, 0x31, 0x3D];
    let groups = groups.into_iter().zip([0x4C, 0x52, 0x58, 0x5C, 0x62, 0x68]);
    outputs!(
        is31fl3239,
        groups.flat_map(|(low, scaling)| (0..4).map(move |n| (low + 2 * n, scaling + n)))
    );
}

#[test]
fn the_3238_gets_each_value_for_both_halves_of_an_output() {
    let mut rig = rig!(is31fl3238);
    rig.display
        .chip()
        .set_resolution(is31fl3238::Resolution::Bits8)
        .unwrap();
    for output in 0..18 {
        rig.bus.clear_log();
        rig.display.set_pixel(output.into(), 0, 0xC8);
        rig.display.flush().unwrap();
        rig.display
            .chip()
            .scaling()
            .set(Led::new(1, output + 1), 0x40)
            .unwrap();
        let (pwm, scaling) = (0x01 + 4 * output, 0x4A + 2 * output);
        let expected = format!("{pwm:02X} C8 00 C8 00, 49 00, {scaling:02X} 40 40, 49 00");
        assert_eq!(take_writes(&rig.bus), expected);
    }
}

#[test]
fn the_control_register_has_the_clock_and_the_resolution() {
    use is31fl3237::{Oscillator, Resolution};
    let mut rig = rig!(is31fl3237);
    rig.display.set_pixel(0, 0, 255);
    rig.display.flush().unwrap();
    for (resolution, control, full) in [
        (Resolution::Bits8, "01", "FF 00"),
        (Resolution::Bits10, "03", "FF 03"),
        (Resolution::Bits12, "05", "FF 0F"),
        (Resolution::Bits16, "07", "FF FF"),
    ] {
        rig.bus.clear_log();
        rig.display.chip().set_resolution(resolution).unwrap();
        rig.display.flush().unwrap();
        assert_eq!(
            take_writes(&rig.bus),
            format!("00 {control}, 01 {full}, 49 00")
        );
        assert_eq!(rig.chip.brightness(1, 1), 255);
    }
    rig.display
        .chip()
        .set_oscillator(Oscillator::Khz250)
        .unwrap();
    rig.display.chip().sleep().unwrap();
    assert_eq!(take_writes(&rig.bus), "00 47, 00 46");
}

#[test]
fn the_other_registers_are_where_the_drivers_have_them() {
    use is31fl3237::{FaultTestMode, SpreadCycle, SpreadRange};
    let mut rig = rig!(is31fl3237);
    rig.bus.clear_log();
    let chip = rig.display.chip();
    chip.set_global_current(0xFF).unwrap();
    chip.phase().write(|r| r.set_delay(true)).unwrap();
    chip.fault_test()
        .write(|r| r.set_mode(FaultTestMode::Open))
        .unwrap();
    chip.set_spread_spectrum(true, SpreadRange::Percent24, SpreadCycle::Us1200)
        .unwrap();
    chip.reset().unwrap();
    assert_eq!(
        take_writes(&rig.bus),
        "6E FF, 70 80, 71 03, 78 19, 6E 00, 00 01, 7F 00"
    );
}

#[test]
fn the_3207_is_reset_while_it_runs_and_then_given_time() {
    let bus = Recorder::new();
    let mut chip = is31fl3207::Chip::new(bus.clone(), is31fl3207::Address::Gnd);
    chip.init(&mut bus.clone()).unwrap();
    let sent = bus.take();
    assert!(
        sent.starts_with("6E 00, 00 01, 7F 00, wait 200, "),
        "{sent}"
    );
    assert!(sent.ends_with(", 00 07, 6E 80, 49 00"), "{sent}");

    // 76.5 V over 3 kΩ, times 255/256 for the global current and again for the scaling.
    chip.set_global_current(255).unwrap();
    assert_eq!(chip.peak_current(Ohms::new::<3000>()).0, 25_301);
}

#[test]
fn the_3207_is_tested_as_the_time_card_does() {
    let bus = Recorder::new();
    let mut chip = is31fl3207::Chip::new(bus.clone(), is31fl3207::Address::Gnd);
    chip.init(&mut bus.clone()).unwrap();
    bus.take();
    // OUT2 open and OUT18 shorted.
    bus.reply(&[0x02, 0x00, 0x00, 0x00, 0x00, 0x02]);
    let faults = chip.test_leds(&mut bus.clone()).unwrap();
    let sent = bus.take();
    for start in ["71 03", "71 02"] {
        assert!(
            sent.contains(&format!("{start}, wait 1000, read 72")),
            "{sent}"
        );
    }
    let found: Vec<_> = faults
        .iter()
        .map(|fault| (fault.kind, fault.led.cs))
        .collect();
    assert_eq!(found, [(FaultKind::Open, 2), (FaultKind::Short, 18)]);
}
