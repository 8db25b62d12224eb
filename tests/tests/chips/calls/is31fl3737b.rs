//! The IS31FL3737B's registers and functions. Table numbers refer to its datasheet.

use is31fl::is31fl3737b::*;

use super::*;

/// A driver on a recorder, with the function page selected.
pub fn chip() -> (Recorder, Chip3737b<Recorder>) {
    let bus = Recorder::new();
    let mut chip = Chip3737b::new(bus.clone(), Address::Gnd);
    chip.sleep().sends(&bus, "FE C5, FD 03, 00 00");
    (bus, chip)
}

#[test]
fn table_1_addresses() {
    use Address::*;
    for (strap, address) in [(Gnd, 0x50), (Scl, 0x55), (Sda, 0x5A), (Vcc, 0x5F)] {
        let bus = Recorder::new();
        Chip3737b::new(bus.clone(), strap).sleep().run().unwrap();
        assert_eq!(addressee(&bus), address);
    }
}

#[test]
fn table_3_lock() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x00, 0xC5]);
    for state in [LockState::Locked, LockState::Unlocked] {
        assert_eq!(
            chip.page_lock().read().sends(&bus, "read FE").state(),
            Ok(state)
        );
    }
}

#[test]
fn table_4_interrupt_mask() {
    let (bus, mut chip) = chip();
    chip.interrupt_mask().write(|_| {}).sends(&bus, "F0 00");
    chip.set_interrupts(true, false, false, false)
        .sends(&bus, "F0 01");
    chip.set_interrupts(false, true, false, false)
        .sends(&bus, "F0 02");
    chip.set_interrupts(false, false, true, false)
        .sends(&bus, "F0 04");
    chip.set_interrupts(false, false, false, true)
        .sends(&bus, "F0 08");
}

#[test]
fn table_5_interrupt_status() {
    let (bus, mut chip) = chip();
    for bit in 0..5 {
        bus.reply(&[1 << bit]);
        let s = chip.take_interrupts().sends(&bus, "read F1");
        let flags = [
            s.open(),
            s.short(),
            s.pattern_1(),
            s.pattern_2(),
            s.pattern_3(),
        ];
        assert_eq!(flags, [0, 1, 2, 3, 4].map(|flag| flag == bit));
    }
    chip.interrupt_status().read().sends(&bus, "read F1");
}

#[test]
fn table_12_registers_and_reset_values() {
    let (bus, mut chip) = chip();
    chip.configuration().write(|_| {}).sends(&bus, "00 00");
    chip.global_current().write(|_| {}).sends(&bus, "01 00");
    assert_eq!(
        each(&bus, Pattern::ALL, |pattern| {
            chip.breath_rise(pattern).write(|_| {}).run()?;
            chip.breath_fall(pattern).write(|_| {}).run()?;
            chip.breath_loop(pattern).write(|_| {}).run()
        }),
        "P1: 02 00, 03 00, 04 00 00; P2: 06 00, 07 00, 08 00 00; P3: 0A 00, 0B 00, 0C 00 00"
    );
    chip.breath_update().trigger().sends(&bus, "0E 00");
    chip.sw_pull_up().write(|_| {}).sends(&bus, "0F 00");
    chip.cs_pull_down().write(|_| {}).sends(&bus, "10 00");
    chip.software_reset().trigger().sends(&bus, "read 11");
}

#[test]
fn table_13_configuration() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, PwmFrequency::ALL, |v| chip.set_pwm_frequency(v).run()),
        "Hz8400: 00 00; Hz4200: 00 08; Hz26700: 00 10; Hz2100: 00 18; Hz1050: 00 20"
    );
    for frequency in PwmFrequency::ALL {
        assert_eq!(format!("Hz{}", frequency.hertz()), format!("{frequency:?}"));
    }
    assert_eq!(
        each(&bus, SyncRole::ALL, |v| chip
            .configuration()
            .write(|r| r.set_sync(v))
            .run()),
        "Off: 00 00; Master: 00 40; Slave: 00 80"
    );
    assert_eq!(Configuration::from_bits(0xC0).sync(), SyncRole::Off);
    chip.configuration()
        .write(|r| r.set_detect(true))
        .sends(&bus, "00 04");
    chip.configuration()
        .write(|r| r.set_breathing(true))
        .sends(&bus, "00 02");
}

#[test]
fn reset_sleep_and_wake() {
    let (bus, mut chip) = chip();
    chip.set_pwm_frequency(PwmFrequency::Hz2100)
        .sends(&bus, "00 18");
    chip.wake().sends(&bus, "00 19");
    chip.sleep().sends(&bus, "00 18");
    chip.reset().sends(&bus, "read 11");
}

#[test]
fn table_14_global_current() {
    let (bus, mut chip) = chip();
    chip.set_global_current(181).sends(&bus, "01 B5");
}

#[test]
fn tables_19_and_20_pulls() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, SwPull::ALL, |v| chip
            .sw_pull_up()
            .write(|r| r.set_resistor(v))
            .run()),
        "None: 0F 00; Ohms500: 0F 01; Ohms3000Always: 0F 03; Ohms4000Always: 0F 04; \
         Ohms8000Always: 0F 05; Ohms16000Always: 0F 06; Ohms32000: 0F 07"
    );
    assert_eq!(
        each(&bus, CsPull::ALL, |v| chip
            .cs_pull_down()
            .write(|r| r.set_resistor(v))
            .run()),
        "None: 10 00; Ohms500: 10 01; Ohms3000Always: 10 03; Ohms68000Always: 10 04; \
         Ohms8000Always: 10 05; Ohms16000Always: 10 06; Ohms32000: 10 07"
    );
    assert_eq!(SwPullUp::from_bits(2).resistor(), SwPull::Ohms500);
    assert_eq!(CsPullDown::from_bits(2).resistor(), CsPull::Ohms500);
    chip.set_pulls(SwPull::Ohms32000, CsPull::Ohms8000Always)
        .sends(&bus, "0F 07, 10 05");
}

#[test]
fn tables_23_to_27_test_registers() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, TestKey::ALL, |v| chip
            .hazardous()
            .test_mode()
            .write(|r| r.set_key(v))
            .run()),
        "Disabled: E0 00; Enabled: E0 F7"
    );
    macro_rules! writes {
        ($($register:ident.$setter:ident($value:expr) => $bytes:literal),*) => {$(
            chip.hazardous().$register().write(|r| r.$setter($value)).sends(&bus, $bytes);
        )*};
    }
    writes!(
        test_scan.set_line(TestScanLine::MAX) => "E1 0C",
        test_current_trim.set_current(TestCurrentTrimCurrent::MAX) => "E2 07",
        test_reference_trim.set_reference(TestReferenceTrimReference::MAX) => "E3 F0",
        test_reference_trim.set_oscillator(TestReferenceTrimOscillator::MAX) => "E3 0F",
        test_thermal.set_raise_limit(true) => "12 10",
        test_thermal.set_disabled(true) => "12 01"
    );
}

#[test]
fn the_six_steps_out_of_test_mode() {
    // The driver has selected the function page, but the chip may have left it since.
    let (bus, mut chip) = chip();
    chip.leave_test_mode()
        .sends(&bus, "FE C5, FD 03, E0 F7, E1 00, E2 00, E3 00, E0 00");
}

#[test]
fn the_test_registers_are_closed_whichever_message_fails() {
    use is31fl_sim::{Applied, BusError};
    for applied in [Applied::Nothing, Applied::Everything] {
        for message in 0..7 {
            let (bus, leds) = simulated("is31fl3737b");
            let mut chip = Chip3737b::new(bus.clone(), Address::Gnd);
            leds.poke(3, 0xE0, 0xF7);
            bus.fail_after(message, applied);
            let result = chip.leave_test_mode().run();
            assert_eq!(result, Err(Error::Bus(BusError::Injected)));
            assert_eq!(leds.peek(3, 0xE0), 0, "message {message}, {applied:?}");
        }
    }
}

#[test]
fn followers_are_set_before_the_leader() {
    let bus = Recorder::new();
    let [mut leader, mut second, mut third] =
        [Address::Gnd, Address::Scl, Address::Vcc].map(|strap| Chip3737b::new(bus.clone(), strap));
    for chip in [&mut leader, &mut second, &mut third] {
        chip.wake().prepares(&bus);
    }
    leader
        .synchronize(&mut [&mut second, &mut third])
        .sends(&bus, "00 81, 00 81, 00 41");
    leader
        .synchronize(&mut [&mut second, &mut third])
        .run()
        .unwrap();
    assert_eq!(addressees(&bus), [0x55, 0x5F, 0x50]);

    // A follower that missed its role must not meet a leader's clock.
    bus.fail_after(1);
    leader
        .synchronize(&mut [&mut second, &mut third])
        .fails(&bus, "00 81, 00 81");
}

#[test]
fn test_leds_follows_the_section_on_detection() {
    let (bus, mut chip) = chip();
    chip.enable().fill(true).prepares(&bus);
    chip.set_global_current(200).prepares(&bus);
    chip.wake().prepares(&bus);
    // Table 6: 18h and 2Fh are the first and last open registers, and 33h is SW2's CS7 to CS12.
    let mut results = [0; 48];
    (results[0x00], results[0x17], results[0x1B]) = (0x01, 0x20, 0x01);
    bus.reply(&results);
    let faults = chip.test_leds(&mut bus.clone()).sends(
        &bus,
        "01 01, 00 01, 00 05, wait 3333, FE C5, FD 00, read 18 x24, read 30 x24, \
         FE C5, FD 03, 00 01, 01 C8",
    );
    assert_eq!(
        led_test::listed(faults.iter()),
        ["Open SW1 CS1", "Open SW12 CS12", "Short SW2 CS7"]
    );
}
