//! The SNLED27351 on both buses, against Sonix's sample code and the drivers of QMK and fuchskurt.

use is31fl::snled27351::{Address, Chip, FaultTestDutyLevel, ScanLines};
use is31fl::{Error, Led, Microamps, PlaneCopy, ShutdownPin};
use is31fl_tests::recorder::Recorder;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

fn recorded() -> (Recorder, Chip<Recorder>) {
    let bus = Recorder::new();
    (bus.clone(), Chip::new(bus, Address::Gnd))
}

#[test]
fn init_begins_with_shutdown_and_ends_by_leaving_it() {
    let (bus, mut chip) = recorded();
    chip.init(&mut bus.clone()).unwrap();
    let sent = bus.take();
    assert!(sent.starts_with("FD 03, 00 00, 1A 00, "), "{sent}");
    let (_, rest) = sent.split_once(", FD 03, 00 01").unwrap();
    let mut rest = rest.split(", ").skip(1);
    assert!(rest.all(|message| message.starts_with("FD ")), "{sent}");
    // There is no lock on the page, and a write to 17h or 18h would start a test.
    for register in [", FE ", ", 17 ", ", 18 "] {
        assert!(!sent.contains(register), "{sent}");
    }
}

#[test]
fn each_led_has_its_enable_bit_and_its_rows_scaling() {
    let mut rig = rig!(snled27351);
    let driver = rig.display.chip();
    for index in 0..192 {
        let led = Led::new(index / 16 + 1, index % 16 + 1);
        driver.enable().fill(false).unwrap();
        let mut copy = PlaneCopy::filled(false);
        driver.enable().with_copy(&mut copy).set(led, true).unwrap();
        for address in 0..24 {
            let expected = u8::from(address == index / 8) << (index % 8);
            assert_eq!(rig.chip.peek(0, address), expected, "{led:?}");
        }

        driver.set_scaling(255).unwrap();
        driver.scaling().set(led, 77).unwrap();
        for address in 0..12 {
            let expected = if address == index / 16 { 77 } else { 255 };
            assert_eq!(rig.chip.peek(4, address), expected, "{led:?}");
        }
    }
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn the_scan_phase_counts_the_lines_left_out() {
    let mut rig = rig!(snled27351);
    rig.display.fill(255);
    rig.display.flush().unwrap();
    for code in 0..12 {
        let lines = ScanLines::from_bits(code).unwrap();
        rig.display.chip().set_scan_lines(lines).unwrap();
        assert_eq!(rig.chip.peek(3, 0x14), code);
        assert_eq!(rig.chip.picture().lit().len(), 16 * usize::from(12 - code));
    }
    assert!(ScanLines::from_bits(12).is_err());
}

#[test]
fn status_and_edges_are_on_the_function_page() {
    let (bus, mut chip) = recorded();
    bus.reply(&[0x8A]);
    assert_eq!(chip.id().read().unwrap().code(), 0x8A);
    bus.reply(&[0x01]);
    assert!(chip.thermal_status().read().unwrap().hot());
    chip.slew_rate().write(|r| r.set_sw(true)).unwrap();
    chip.software_sleep().write(|r| r.set_asleep(true)).unwrap();
    assert_eq!(bus.take(), "FD 03, read 11, read 12, 16 40, 1A 02");
}

#[test]
fn a_test_of_the_leds_can_be_run_by_its_registers() {
    let (bus, mut chip) = recorded();
    let duty = FaultTestDutyLevel::new::<0xFA>();
    chip.fault_test().write(|r| r.set_open(true)).unwrap();
    chip.fault_test_duty().write(|r| r.set_level(duty)).unwrap();
    bus.reply(&[0x80]);
    let finished = chip.fault_test_status().read().unwrap();
    assert!(finished.open() && !finished.short());
    assert_eq!(bus.take(), "FD 03, 17 80, 18 FA, read 19");

    bus.reply(&[0x02]);
    assert_eq!(chip.open().get(Led::new(2, 10)), Ok(true));
    bus.reply(&[0x80]);
    assert_eq!(chip.short().get(Led::new(12, 16)), Ok(true));
    assert_eq!(bus.take(), "FD 00, read 1B, read 47");
    assert!(FaultTestDutyLevel::try_new(0).is_err());
    assert!(FaultTestDutyLevel::try_new(0xFB).is_err());
}

#[test]
fn the_bus_is_left_alone_until_128_us_after_sdb_rises() {
    let (bus, mut chip) = recorded();
    let mut sdb = ShutdownPin::new(bus.clone());
    sdb.shut_down([&mut chip]).unwrap();
    assert_eq!(chip.wake(), Err(Error::ShutDown));
    sdb.wake([&mut chip], &mut bus.clone()).unwrap();
    chip.wake().unwrap();
    assert!(bus.take().ends_with("high, wait 128, FD 03, 00 01"));
}

#[test]
fn a_step_of_scaling_is_157_microamps() {
    let mut rig = rig!(snled27351);
    assert_eq!(rig.display.chip().peak_current(), Microamps(255 * 157));
    rig.display.chip().set_scaling(0xCC).unwrap();
    assert_eq!(rig.display.chip().peak_current(), Microamps(0xCC * 157));

    // One row of sixteen is lit at a time.
    rig.display.fill(128);
    let Microamps(supply) = rig.display.supply_current();
    assert!(supply.abs_diff(16 * 0xCC * 157 / 2) < 100, "{supply}");
}

#[test]
fn on_spi_the_page_is_added_to_20h_or_a0h() {
    let Rig {
        bus, mut display, ..
    } = rig!(snled27351::spi);
    bus.clear_log();
    display.set_pixel(15, 11, 9);
    display.flush().unwrap();
    let chip = display.chip();
    chip.set_scan_lines(ScanLines::Two).unwrap();
    chip.scaling().set(Led::new(12, 1), 0x50).unwrap();
    chip.sleep().unwrap();
    assert_eq!(take_writes(&bus), "21 BF 09, 23 14 0A, 24 0B 50, 23 00 00");

    assert_eq!(chip.id().read().unwrap().code(), 0x8A);
    assert_eq!(bus.messages()[0].written, [0xA3, 0x11]);
    assert_eq!(chip.check_identity(), Ok(()));
    assert_eq!(bus.warnings(), []);
}
