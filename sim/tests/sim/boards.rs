//! Chips seen through a board's wiring.

use embedded_hal::i2c::I2c;
use is31fl_sim::{AttachError, Bus, Picture};

use crate::rig::Rig;

const TWO_CHIPS: &str = "tests/descriptions/two_chip_board.toml";

#[test]
fn a_retail_board_at_its_other_address() {
    let bus = Bus::new();
    let board = bus
        .attach_board_at("pimoroni_matrix_11x7", &[0x77])
        .unwrap();
    let rig = Rig {
        bus,
        chip: board.chips()[0].clone(),
    };
    rig.send(&format!(
        "FD 00, 00 {} {}",
        "FF ".repeat(18),
        "00 ".repeat(162)
    ));
    // The vendor's library has (0, 0) at index 6, and (6, 1) at 13.
    rig.send("2A 11, 31 22, FD 0B, 0A 01");
    let level = |x, y| match (x, y) {
        (0, 0) => 0x11,
        (6, 1) => 0x22,
        _ => 0,
    };
    assert_eq!(board.picture(), Picture::mono(11, 7, level));
    assert_eq!(rig.chip.address(), Some(0x77));
}

#[test]
fn a_pixel_may_span_two_chips_beside_a_gap() {
    let mut bus = Bus::new();
    let board = bus.attach_board(TWO_CHIPS).unwrap();
    for message in [[0x01, 0x04], [0x02, 0x01], [0x0C, 0x00]] {
        bus.write(0x60, &message).unwrap();
    }
    bus.write(0x37, &[0x10, 200, 7]).unwrap();
    bus.write(0x37, &[0xA0, 0x11, 0x40]).unwrap();
    assert_eq!(board.picture().rows(), ["B Y"]);
    assert_eq!(
        board.picture(),
        Picture::color(3, 1, |x, _| [[0, 0, 255], [0; 3], [255, 200, 7]][x])
    );
}

#[test]
fn a_board_that_does_not_fit_adds_no_chip() {
    let bus = Bus::new();
    let refusal = |addresses| bus.attach_board_at(TWO_CHIPS, addresses).unwrap_err();
    assert_eq!(refusal(&[0x10, 0x10]), AttachError::AddressTaken(0x10));
    assert_eq!(
        refusal(&[0x10]),
        AttachError::AddressCount {
            chips: 2,
            addresses: 1
        }
    );
    assert!(bus.clone().write(0x10, &[]).is_err());
    let error = bus.attach(TWO_CHIPS).unwrap_err();
    assert_eq!(
        error.to_string(),
        "Two-chip test board is a board; use `attach_board`"
    );
}
