//! The IS31FL3742's registers and functions. Table numbers refer to its datasheet.

use is31fl::is31fl3742::*;

use super::*;

/// A driver on a recorder, with the function page selected.
fn chip() -> (Recorder, Chip3742<Recorder>) {
    let bus = Recorder::new();
    let mut chip = Chip3742::new(bus.clone(), Address::Gnd);
    chip.set_global_current(0)
        .sends(&bus, "FE C5, FD 04, 01 00");
    (bus, chip)
}

#[test]
fn table_1_addresses_and_their_identities() {
    use Address::*;
    for (strap, address, id) in [
        (Gnd, 0x30, 0x60),
        (Scl, 0x31, 0x62),
        (Sda, 0x32, 0x64),
        (Vcc, 0x33, 0x66),
    ] {
        let bus = Recorder::new();
        bus.reply(&[id]);
        Chip3742::new(bus.clone(), strap)
            .check_identity()
            .run()
            .unwrap();
        assert_eq!(addressee(&bus), address);
    }
}

#[test]
fn a_wrong_identity_is_an_error_that_says_what_answered() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x60, 0x30]);
    assert_eq!(chip.id().read().sends(&bus, "read FC").bits(), 0x60);
    let error = chip.check_identity().fails(&bus, "read FC");
    assert!(
        matches!(error, Error::WrongIdentity { found: 0x30, .. }),
        "{error}"
    );
}

#[test]
fn table_4_lock() {
    let (bus, mut chip) = chip();
    bus.reply(&[0xC5, 0x00]);
    for state in [LockState::Unlocked, LockState::Locked] {
        assert_eq!(
            chip.page_lock().read().sends(&bus, "read FE").state(),
            Ok(state)
        );
    }
}

#[test]
fn tables_5_and_6_interrupts() {
    let (bus, mut chip) = chip();
    chip.interrupt_mask().write(|_| {}).sends(&bus, "F0 00");
    chip.set_interrupts(true, false, false).sends(&bus, "F0 01");
    chip.set_interrupts(false, true, false).sends(&bus, "F0 02");
    chip.set_interrupts(false, false, true).sends(&bus, "F0 10");
    bus.reply(&[0x01, 0x02]);
    let status = chip.take_interrupts().sends(&bus, "read F1");
    assert_eq!((status.open(), status.short()), (true, false));
    let status = chip.interrupt_status().read().sends(&bus, "read F1");
    assert_eq!((status.open(), status.short()), (false, true));
}

#[test]
fn table_9_scaling() {
    let (bus, mut chip) = chip();
    chip.set_scaling(0x7F).run().unwrap();
    assert_eq!(joined(&bus), "FE C5, FD 02, 00 7F*180");
}

#[test]
fn table_10_registers_and_reset_values() {
    let (bus, mut chip) = chip();
    chip.configuration().write(|_| {}).sends(&bus, "00 00");
    chip.global_current().write(|_| {}).sends(&bus, "01 00");
    chip.pull().write(|_| {}).sends(&bus, "02 55");
    bus.reply(&[0x3D, 0xB5, 0x71]);
    assert_eq!(
        format!("{:?}", chip.configuration().read().sends(&bus, "read 00")),
        "Configuration { scan_lines: Six, logic_levels: High, detect: Short, running: true }"
    );
    assert_eq!(
        chip.global_current().read().sends(&bus, "read 01").level(),
        181
    );
    let pull = chip.pull().read().sends(&bus, "read 02");
    assert_eq!(
        (pull.sw_down(), pull.cs_up()),
        (SwPull::Ohms32000, CsPull::Ohms500)
    );
    chip.software_reset().trigger().sends(&bus, "3F AE");
}

#[test]
fn table_11_configuration() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, ScanLines::ALL, |v| chip
            .configuration()
            .write(|r| r.set_scan_lines(v))
            .run()),
        "Nine: 00 00; Eight: 00 10; Seven: 00 20; Six: 00 30; Five: 00 40; Four: 00 50; \
         Three: 00 60; Two: 00 70; NoScan: 00 80"
    );
    assert_eq!(
        each(&bus, LogicLevels::ALL, |v| chip
            .configuration()
            .write(|r| r.set_logic_levels(v))
            .run()),
        "Low: 00 00; High: 00 08"
    );
    assert_eq!(
        each(&bus, FaultTest::ALL, |v| chip
            .configuration()
            .write(|r| r.set_detect(v))
            .run()),
        "Off: 00 00; Open: 00 02; Short: 00 04"
    );
    assert_eq!(Configuration::from_bits(0x06).detect(), FaultTest::Off);
    for code in 9..=15 {
        assert_eq!(ScanLines::from_bits(code), Ok(ScanLines::Nine));
    }
}

#[test]
fn reset_sleep_wake_and_scan_lines() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x09]);
    chip.set_scan_lines(ScanLines::Six)
        .sends(&bus, "read 00, 00 39");
    chip.sleep().sends(&bus, "00 38");
    chip.wake().sends(&bus, "00 39");
    chip.reset().sends(&bus, "3F AE");
}

#[test]
fn table_12_global_current() {
    let (bus, mut chip) = chip();
    chip.set_global_current(255).sends(&bus, "01 FF");
}

#[test]
fn table_13_pulls() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, SwPull::ALL, |v| chip.set_pulls(v, CsPull::None).run()),
        "None: 02 00; Ohms500: 02 10; Ohms1000: 02 20; Ohms2000: 02 30; Ohms4000: 02 40; \
         Ohms8000: 02 50; Ohms16000: 02 60; Ohms32000: 02 70"
    );
    assert_eq!(
        each(&bus, CsPull::ALL, |v| chip.set_pulls(SwPull::None, v).run()),
        "None: 02 00; Ohms500: 02 01; Ohms1000: 02 02; Ohms2000: 02 03; Ohms4000: 02 04; \
         Ohms8000: 02 05; Ohms16000: 02 06; Ohms32000: 02 07"
    );
}

#[test]
fn table_14_test_leds_reads_rows_five_bytes_apart() {
    let (bus, mut chip) = chip();
    chip.set_scaling(255).prepares(&bus);
    chip.set_global_current(0).prepares(&bus);
    bus.reply(&[0x31]);
    // Open: 03h and 1Fh. Short: 09h, and the two bits of 06h that are no LED.
    let (mut open, mut short) = ([[0; 4]; 6], [[0; 4]; 6]);
    (open[0][0], open[5][3]) = (0x01, 0x20);
    (short[1][1], short[0][3]) = (0x80, 0xC0);
    bus.reply([open, short].as_flattened().as_flattened());
    let rows = "read 03 x4, read 08 x4, read 0D x4, read 12 x4, read 17 x4, read 1C x4";
    let faults = chip.test_leds(&mut bus.clone()).sends(
        &bus,
        &format!(
            "read 00, 01 01, 00 31, 00 33, wait 1000, {rows}, \
             00 31, 00 35, wait 1000, {rows}, 00 31, 01 00"
        ),
    );
    assert_eq!(
        led_test::listed(faults.iter()),
        ["Open SW1 CS1", "Open SW6 CS30", "Short SW2 CS16"]
    );
}

#[test]
fn logic_levels_are_bit_3_of_the_configuration() {
    let bus = Recorder::new();
    let mut chip = Chip3742::new(bus.clone(), Address::Gnd);
    bus.reply(&[0x31]);
    chip.set_logic_levels(LogicLevels::High)
        .sends(&bus, "FE C5, FD 04, read 00, 00 39");
    chip.set_logic_levels(LogicLevels::Low).sends(&bus, "00 31");
}
