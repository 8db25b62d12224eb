//! A chip that leaves the bus and comes back.

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use is31fl_sim::{BusError, Every};

use crate::chip_on_bus::ChipOnBus;

const ABSENT: Result<(), BusError> = Err(BusError::NoAcknowledge { address: 0x50 });

#[test]
fn an_unplugged_chip_is_dark_and_silent_and_comes_back_as_from_power_up() {
    let mut sim = ChipOnBus::lit_3737b();
    let other = sim.bus.attach("is31fl3728").unwrap();
    sim.chip.plug_in();
    assert_eq!(sim.chip.brightness(1, 1), 200);

    sim.chip.unplug();
    assert!(sim.chip.picture().is_dark());
    assert_eq!(sim.chip.supply_microamps(20_000), Some(0.0));
    assert_eq!(sim.bus.write(0x50, &[0xF0, 0x01]), ABSENT);
    sim.bus.write(0x60, &[0x01, 0x01]).unwrap();
    assert_eq!(other.peek(None, 0x01), 0x01);

    sim.chip.plug_in();
    assert_eq!([sim.chip.peek(None, 0xF0), sim.chip.peek(3, 0x01)], [0, 0]);
    sim.send("FE C5, FD 03, 01 07");
    assert_eq!(sim.chip.peek(3, 0x01), 7);
    sim.expect_warnings(&[]);
}

#[test]
fn a_message_fails_at_the_byte_after_the_chip_has_gone() {
    let mut sim = ChipOnBus::lit_3737b();
    let chip = sim.chip.clone();
    sim.bus.clear_log();
    let watch = sim.bus.watch(Every::Byte, move || chip.unplug());
    assert_eq!(sim.bus.write(0x50, &[0x01, 0x07, 0x00]), ABSENT);
    assert_eq!(
        (sim.bus.writes(), watch.take().len()),
        (vec![vec![0x01]], 1)
    );
}

#[test]
fn on_spi_nothing_tells_that_the_chip_has_gone() {
    let sim = ChipOnBus::new("is31fl3743b");
    let mut spi = sim.chip.spi();
    sim.chip.unplug();
    spi.write(&[0x52, 0x01, 0x07]).unwrap();
    sim.chip.plug_in();
    assert_eq!(sim.chip.peek(2, 0x01), 0);
    spi.write(&[0x52, 0x01, 0x07]).unwrap();
    assert_eq!(sim.chip.peek(2, 0x01), 7);
}
