//! The IS31FL3195, against the drivers of ArduPilot and PX4.

use embedded_hal::i2c::I2c;
use is31fl::is31fl3195::{Address, Band, Chip, HeadroomThreshold, Output, PumpRatio};
use is31fl::{Error, Led};
use is31fl_sim::Bus;
use is31fl_tests::recorder::Recorder;
use is31fl_tests::take_writes;

use crate::rig;

#[test]
fn it_starts_and_draws_as_ardupilot_does() {
    let mut rig = rig!(is31fl3195);
    let sent = take_writes(&rig.bus);
    assert!(sent.starts_with("01 F0, 5F C5, "), "{sent}");
    assert!(!sent.contains(", 03 "), "the charge pump is left alone");
    let held = [0x01, 0x02, 0x05].map(|address| rig.chip.peek(None, address));
    assert_eq!(held, [0xF1, 0x00, 0x55]);

    rig.display.fill(170);
    rig.display.flush().unwrap();
    assert_eq!(take_writes(&rig.bus), "10 AA, 21 AA, 32 AA, 40 AA, 50 C5");
}

#[test]
fn it_passes_ardupilots_probe() {
    let mut bus = Bus::new();
    bus.attach("is31fl3195").unwrap();
    let mut answer = [0];
    bus.write_read(0x54, &[0x00], &mut answer).unwrap();
    assert_eq!(answer, [0xA8]);
    bus.write(0x54, &[0x5F, 0xC5]).unwrap();
    bus.write_read(0x54, &[0x01], &mut answer).unwrap();
    assert_eq!(answer, [0xF0]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn its_identity_is_its_shifted_address() {
    let bus = Recorder::new();
    let mut chip = Chip::new(bus.clone(), Address::Gnd);
    bus.reply(&[0xA8, 0xCE]);
    assert_eq!(chip.check_identity(), Ok(()));
    assert!(matches!(
        chip.check_identity(),
        Err(Error::WrongIdentity { found: 0xCE, .. })
    ));
    assert_eq!(bus.take(), "read 00, read 00");
}

/// PX4 has no LED on OUT4, and holds the charge pump at 1.5×.
#[test]
fn it_can_be_set_up_as_px4_does() {
    let mut rig = rig!(is31fl3195);
    let chip = rig.display.chip();
    let fourth = Led::new(1, 4);
    chip.enable().set(fourth, false).unwrap();
    chip.configuration()
        .modify(|r| r.set_starts_boosted(true))
        .unwrap();
    chip.hazardous()
        .charge_pump()
        .write(|r| r.set_ratio(PumpRatio::Times15))
        .unwrap();
    chip.headroom()
        .write(|r| {
            r.set_threshold(HeadroomThreshold::Mv150);
            r.set_ignored(Output::Out4, true);
        })
        .unwrap();
    chip.scaling().set(fourth, Band::Quarter).unwrap();

    let held = [1, 2, 3, 4, 5].map(|address| rig.chip.peek(None, address));
    assert_eq!(held, [0x79, 0x00, 0x22, 0x38, 0x15]);
}

#[test]
fn its_bands_count_quarters_from_zero() {
    let mut rig = rig!(is31fl3195);
    rig.bus.clear_log();
    for band in [Band::Quarter, Band::ThreeQuarters, Band::Full] {
        rig.display.chip().set_all_output_currents(band).unwrap();
    }
    assert_eq!(take_writes(&rig.bus), "05 00, 05 AA, 05 FF");
}
