//! Chips on several buses.

use is31fl::{Error, is31fl3742, is31fl3743a};
use is31fl_sim::{Board, Bus, BusError, Spi, block_on, cancel_after};

use crate::four_buses::{self, Buses, Display, DisplayAsync};
use crate::two_devices;

type Simulated = Buses<Spi, Bus, Bus, Spi>;

fn attach() -> (Bus, Board, (Spi, Bus, Bus, Spi)) {
    let bus = Bus::new();
    let board = bus.attach_board(four_buses::FILE).unwrap();
    let [top, near, far, _, bottom] = board.chips() else {
        panic!("{board:?}");
    };
    let buses = (top.spi(), near.i2c(), far.i2c(), bottom.spi());
    (bus, board, buses)
}

fn started() -> (Bus, Board, Display<Simulated>) {
    let (bus, board, (top, i2c, cable, bottom)) = attach();
    let mut display = Display::new(top, i2c, cable, bottom);
    display.init(&mut bus.delay()).unwrap();
    (bus, board, display)
}

#[test]
fn each_pixel_goes_to_its_own_chip_even_at_one_address() {
    let (bus, board, mut display) = started();
    for y in 0..5 {
        display.clear();
        display.set_pixel(1, y, [10, 20, 30]);
        display.flush().unwrap();
        assert_eq!(board.picture().lit(), [(1, y)]);
        let chip = &board.chips()[y];
        assert_eq!([4, 5, 6].map(|cs| chip.brightness(1, cs)), [10, 20, 30]);
    }
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_manuals_board_is_the_file_that_its_snippet_uses() {
    let page = include_str!("../../../docs/several-chips.md");
    assert!(page.contains(include_str!("../../descriptions/desk_light.toml")));
}

#[test]
fn spi_chips_need_no_names_for_their_devices() {
    let bus = Bus::new();
    let board = bus.attach_board(two_devices::FILE).unwrap();
    let mut display = two_devices::Display::new(board.chips()[0].spi(), board.chips()[1].spi());
    display.init(&mut bus.delay()).unwrap();
    display.set_pixel(1, 0, [0, 0, 9]);
    bus.clear_log();
    display.flush().unwrap();
    // A write to page 0, where the 24th LED is at 18h.
    assert_eq!(bus.writes(), [[0x50, 0x18, 9]]);
    assert_eq!(board.picture().lit(), [(1, 0)]);
    let two_devices::Buses { a: _, b: _, .. } = display.release();
}

#[test]
fn an_error_names_its_bus_and_holds_up_no_other() {
    let (_, board, mut display) = started();
    board.chips()[2].unplug();
    display.fill([1; 3]);
    let error = four_buses::BusError::Cable(BusError::NoAcknowledge { address: 0x20 });
    assert_eq!(display.flush(), Err(Error::Bus(error)));
    assert_eq!(board.picture().lit().len(), 8);
    board.chips()[2].plug_in();
    while !display.flush_step(16).unwrap().is_done() {}
    assert_eq!(board.picture().lit().len(), 10);
}

#[test]
fn a_lent_chip_and_a_call_on_all_find_their_buses() {
    let (bus, board, mut display) = started();
    display.fill([1; 3]);
    display.flush().unwrap();
    let rows = || -> Vec<_> {
        board
            .picture()
            .lit()
            .iter()
            .filter(|&&(x, _)| x == 0)
            .map(|&(_, y)| y)
            .collect()
    };
    display.far_chip().sleep().unwrap();
    assert_eq!(rows(), [0, 1, 3, 4]);
    display.bottom_chip().sleep().unwrap();
    assert_eq!(rows(), [0, 1, 3]);
    display.sleep().unwrap();
    assert!(board.picture().is_dark());
    display.wake().unwrap();
    display.set_white_balance([255, 255, 0]).unwrap();
    assert!((0..5).all(|y| matches!(board.picture().rgb(0, y), [1, 1, 0])));
    assert_eq!(bus.warnings(), []);
}

#[test]
fn only_chips_on_one_bus_need_different_addresses() {
    let new = |near, beside| {
        let (_, _, (top, i2c, cable, bottom)) = attach();
        Display::with_addresses(top, i2c, cable, bottom, near, near, beside)
    };
    let near = is31fl3743a::Address::GndGnd;
    assert!(new(near, is31fl3742::Address::Gnd).is_ok());
    let same = is31fl::CustomAddress::new(0x20).unwrap();
    assert!(new(near, is31fl3742::Address::Custom(same)).is_err());
}

#[test]
fn async_comes_right_wherever_a_flush_is_dropped() {
    let (bus, board, (top, i2c, cable, bottom)) = attach();
    bus.set_yielding(true);
    let mut display = DisplayAsync::new(top, i2c, cable, bottom);
    block_on(display.init(&mut bus.delay())).unwrap();
    for polls in 1..=10 {
        display.fill([polls as u8; 3]);
        assert!(cancel_after(polls, display.flush()).is_none());
        block_on(display.flush()).unwrap();
        assert!((0..5).all(|y| board.picture().rgb(1, y) == [polls as u8; 3]));
    }
    assert_eq!(bus.warnings(), []);
}
