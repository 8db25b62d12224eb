//! The IS31FL3719's registers and functions. Table numbers refer to its datasheet.

use is31fl::is31fl3719::*;

use super::*;

fn chip() -> (Recorder, Chip3719<Recorder>) {
    let bus = Recorder::new();
    (bus.clone(), Chip3719::new(bus, Address::Gnd))
}

#[test]
fn table_1_addresses() {
    use Address::*;
    for (strap, address) in [(Gnd, 0x34), (Scl, 0x35), (Sda, 0x36), (Vcc, 0x37)] {
        let bus = Recorder::new();
        Chip3719::new(bus.clone(), strap).sleep().run().unwrap();
        assert_eq!(addressee(&bus), address);
    }
}

#[test]
fn table_2_registers_and_reset_values() {
    let (bus, mut chip) = chip();
    chip.configuration().write(|_| {}).sends(&bus, "A0 10");
    chip.global_current().write(|_| {}).sends(&bus, "A1 00");
    chip.pwm_clock().write(|_| {}).sends(&bus, "A2 01");
    chip.pull().write(|_| {}).sends(&bus, "A4 A2");
    chip.detection().write(|_| {}).sends(&bus, "B0 00");
    chip.software_reset().trigger().sends(&bus, "EF AE");

    bus.reply(&[0x29, 0x7F, 0x09, 0x5E]);
    assert_eq!(
        format!("{:?}", chip.configuration().read().sends(&bus, "read A0")),
        "Configuration { scan_lines: Seven, pwm_mode: SixPlusTwo, running: true }"
    );
    let current = chip.global_current().read().sends(&bus, "read A1");
    assert_eq!(current.level().get(), 127);
    let clock = chip.pwm_clock().read().sends(&bus, "read A2");
    assert_eq!(clock.frequency(), Ok(PwmFrequency::Hz256000));
    assert_eq!(
        format!("{:?}", chip.pull().read().sends(&bus, "read A4")),
        "Pull { phase_shift: false, cs_up: VccMinus1200Mv, de_ghost: true, sw_down: Mv800 }"
    );
}

#[test]
fn table_5_configuration() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, ScanLines::ALL, |v| chip
            .configuration()
            .write(|r| r.set_scan_lines(v))
            .run()),
        "Nine: A0 00; Eight: A0 10; Seven: A0 20; Six: A0 30; Five: A0 40; Four: A0 50; \
         Three: A0 60; Two: A0 70; NoScan: A0 80"
    );
    assert_eq!(
        each(&bus, PwmMode::ALL, |v| chip
            .configuration()
            .write(|r| r.set_pwm_mode(v))
            .run()),
        "EightBit: A0 10; SixPlusTwo: A0 18"
    );
    for code in 9..=15 {
        assert_eq!(
            Configuration::from_bits(code << 4).scan_lines(),
            ScanLines::Nine
        );
    }
}

#[test]
fn table_6_global_current() {
    let (bus, mut chip) = chip();
    chip.set_global_current(GlobalCurrentLevel::new::<127>())
        .sends(&bus, "A1 7F");
    assert!(GlobalCurrentLevel::try_new(128).is_err());
}

#[test]
fn table_7_pwm_frequency() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, PwmFrequency::ALL, |v| chip.set_pwm_frequency(v).run()),
        "Hz32000: A2 01; Hz8000: A2 02; Hz2000: A2 03; Hz1000: A2 04; Hz500: A2 05; \
         Hz250: A2 06; Hz125: A2 07; Hz256000: A2 09"
    );
    for frequency in PwmFrequency::ALL {
        assert_eq!(format!("Hz{}", frequency.hertz()), format!("{frequency:?}"));
    }
}

#[test]
fn table_8_pulls() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, SwPull::ALL, |v| chip
            .pull()
            .write(|r| r.set_sw_down(v))
            .run()),
        "None: A4 A0; Mv2800: A4 A1; Mv2400: A4 A2; Mv2000: A4 A3; Mv1600: A4 A4; \
         Mv1200: A4 A5; Mv800: A4 A6; Gnd: A4 A7"
    );
    assert_eq!(
        each(&bus, CsPull::ALL, |v| chip
            .pull()
            .write(|r| r.set_cs_up(v))
            .run()),
        "None: A4 82; VccMinus2800Mv: A4 92; VccMinus2400Mv: A4 A2; VccMinus2000Mv: A4 B2; \
         VccMinus1600Mv: A4 C2; VccMinus1200Mv: A4 D2; VccMinus800Mv: A4 E2; Vcc: A4 F2"
    );
}

#[test]
fn table_9_detection() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, FaultTest::ALL, |v| chip
            .detection()
            .write(|r| r.set_detect(v))
            .run()),
        "Off: B0 00; Open: B0 20; Short: B0 40"
    );
    assert_eq!(Detection::from_bits(0x60).detect(), FaultTest::Open);
    assert_eq!(
        each(&bus, ColumnGroup::ALL, |v| chip
            .detection()
            .write(|r| r.set_columns(v))
            .run()),
        "Dimmable: B0 00; OnOff: B0 10"
    );
    chip.detection()
        .write(|r| r.set_line(DetectionLine::MIN))
        .sends(&bus, "B0 01");
    chip.detection()
        .write(|r| r.set_line(DetectionLine::MAX))
        .sends(&bus, "B0 09");
}

#[test]
fn reset_sleep_and_wake() {
    let (bus, mut chip) = chip();
    chip.reset().sends(&bus, "EF AE");
    bus.reply(&[0x31]);
    chip.sleep().sends(&bus, "read A0, A0 30");
    chip.wake().sends(&bus, "A0 31");
}

#[test]
fn six_plus_two_mode_is_entered_after_256_khz_and_left_before() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x11]);
    chip.use_six_plus_two_pwm()
        .sends(&bus, "A2 09, read A0, A0 19");
    chip.use_eight_bit_pwm(PwmFrequency::Hz8000)
        .sends(&bus, "A0 11, A2 02");
}

#[test]
fn noise_and_ghosting_calls_keep_the_other_fields() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x11, 0xA2]);
    chip.set_scan_lines(ScanLines::Four)
        .sends(&bus, "read A0, A0 51");
    chip.set_pulls(SwPull::Mv1200, CsPull::VccMinus800Mv)
        .sends(&bus, "read A4, A4 E5");
    chip.set_de_ghost(true).sends(&bus, "A4 ED");
    chip.set_phase_shift(false).sends(&bus, "A4 6D");
}

#[test]
fn test_leds_asks_for_eight_leds_at_a_time() {
    let (bus, mut chip) = chip();
    // The settings to put back, with two scan lines.
    bus.reply(&[0x40, 0xA2, 0x71]);
    let mut expected = vec!["read A1, read A4, read A0, A1 0F, A4 00, A0 71".to_owned()];
    for (idle, start) in [(0x00, 0x20), (0x10, 0x30), (0x00, 0x40), (0x10, 0x50)] {
        // The wait depends on the PWM frequency.
        expected.push("read A2".to_owned());
        for line in [1, 2] {
            let (idle, start) = (idle + line, start + line);
            expected.push(format!("B0 {idle:02X}, B0 {start:02X}, wait 738, read B1"));
        }
    }
    expected.push("B0 00, A0 71, A4 A2, A1 40".to_owned());
    // Open: bits 0 and 7 of SW1's dimmable group. Short: bits 1 and 2 of SW2's on/off group.
    for [first, second] in [[0x81, 0], [0, 0], [0, 0], [0, 0x06]] {
        bus.reply(&[0x01, first, second]);
    }

    let faults = chip.test_leds(&mut bus.clone()).run().unwrap();
    assert_eq!(bus.take(), expected.join(", "));
    assert_eq!(
        led_test::listed(faults.iter()),
        [
            "Open SW1 CS16",
            "Open SW1 CS3",
            "Short SW2 CS2",
            "Short SW2 CS8"
        ]
    );
}
