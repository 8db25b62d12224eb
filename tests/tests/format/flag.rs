//! A flag in the register byte that turns on auto-increment.

use embedded_hal::i2c::I2c;
use is31fl::Led;
use is31fl_sim::{Bus, WarningKind};
use is31fl_tests::recorder::Recorder;

is31fl::device!("tests/format/flag.toml");

#[test]
fn every_burst_has_the_flag_and_no_single_byte() {
    let mut bus = Recorder::new();
    let start_up = "00 00, 88 00 00, 90 20 20 20 20, 82 00 00 00 00, 00 01";
    Chip::new(bus.clone(), Address::Gnd).init(&mut bus).unwrap();
    assert_eq!(bus.take(), start_up);
    let mut display = Display::new(bus.clone(), Address::Gnd);
    display.init(&mut bus).unwrap();
    assert_eq!(bus.take(), start_up);

    display.set_max_write(4);
    display.fill(7);
    display.flush().unwrap();
    assert_eq!(bus.take(), "82 07 07 07, 05 07");

    let chip = display.chip();
    chip.period().write(|r| r.set_ticks(0x1234)).unwrap();
    chip.scaling().write(Led::new(1, 2), &[1, 2]).unwrap();
    chip.scaling().set(Led::new(1, 4), 3).unwrap();
    assert_eq!(bus.take(), "88 12 34, 91 01 02, 13 03");
}

#[test]
fn the_simulator_advances_only_with_the_flag() {
    let mut bus = Bus::new();
    let simulated = bus.attach("tests/format/flag.toml").unwrap();
    let mut chip = Chip::new(bus.clone(), Address::Gnd);
    bus.write(0x60, &[0x82, 1, 2, 3, 4]).unwrap();
    bus.write(0x60, &[0x88, 0xAB, 0xCD]).unwrap();
    let mut read = [0; 4];
    chip.brightness().read(Led::new(1, 1), &mut read).unwrap();
    assert_eq!(read, [1, 2, 3, 4]);
    assert_eq!(chip.period().read().unwrap().ticks(), 0xABCD);
    assert_eq!(bus.warnings(), []);

    bus.write(0x60, &[0x02, 8, 9]).unwrap();
    assert_eq!([2, 3].map(|address| simulated.peek(None, address)), [9, 2]);
    let address = 2;
    let flag = 0x80;
    assert_eq!(
        bus.warnings()[0].kind,
        WarningKind::NoIncrementFlag { address, flag }
    );
}
