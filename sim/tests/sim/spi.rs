//! A chip with its page in the command byte.

use embedded_hal::spi::{Operation, SpiDevice};
use is31fl_sim::{Applied, BusError, block_on, cancel_after};

use crate::chip_on_bus::{ChipOnBus, SPI_CHIP};

#[test]
fn a_command_an_address_and_data() {
    let sim = ChipOnBus::new(SPI_CHIP);
    let mut spi = sim.chip.spi();
    spi.write(&[0x52, 0x00, 0x01]).unwrap();
    let mut parts = [
        Operation::Write(&[0x50, 0x03]),
        Operation::DelayNs(40),
        Operation::Write(&[0xFF, 0x10]),
    ];
    spi.transaction(&mut parts).unwrap();
    assert_eq!(sim.chip.picture().rows(), ["..#", "+.."]);
    assert_eq!((sim.bus.bus_bytes(), sim.bus.now().as_nanos()), (7, 40));
    assert_eq!(sim.bus.messages()[1].address, None);
    sim.expect_warnings(&[]);
}

#[test]
fn every_way_to_read_gives_data_right_after_the_address() {
    let sim = ChipOnBus::new(SPI_CHIP);
    let mut spi = sim.chip.spi();
    spi.write(&[0x50, 0x01, 7, 8]).unwrap();

    let mut data = [0; 2];
    let mut duplex = [0; 4];
    let mut in_place = [0xD0, 0x01, 0xEE, 0xEE];
    spi.transaction(&mut [Operation::Write(&[0xD0, 0x01]), Operation::Read(&mut data)])
        .unwrap();
    spi.transfer(&mut duplex, &[0xD0, 0x01]).unwrap();
    spi.transfer_in_place(&mut in_place).unwrap();
    assert_eq!(
        (data, duplex, in_place),
        ([7, 8], [0, 0, 7, 8], [0, 0, 7, 8])
    );
    assert_eq!(sim.chip.peek(0, 0x01), 7);
}

#[test]
fn a_command_for_no_page_is_ignored() {
    let sim = ChipOnBus::new(SPI_CHIP);
    sim.chip.spi().write(&[0x51, 0x50, 0x01, 0xFF]).unwrap();
    sim.expect_warnings(&["0x51 is no read or write command for any page"]);
    assert_eq!(sim.chip.peek(0, 0x01), 0);
}

#[test]
fn async_messages_fail_and_yield_as_on_i2c() {
    use embedded_hal_async::spi::SpiDevice as AsyncSpi;

    let sim = ChipOnBus::new(SPI_CHIP);
    let mut spi = sim.chip.spi();
    sim.bus.set_yielding(true);
    assert_eq!(
        cancel_after(1, AsyncSpi::write(&mut spi, &[0x50, 0x02, 9])),
        None
    );
    sim.bus.fail_after(0, Applied::Bytes(3));
    let result = block_on(AsyncSpi::write(&mut spi, &[0x50, 0x01, 7, 8]));
    assert_eq!(result, Err(BusError::Injected));
    assert_eq!([sim.chip.peek(0, 0x01), sim.chip.peek(0, 0x02)], [7, 0]);
}
