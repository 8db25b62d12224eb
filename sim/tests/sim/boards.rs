//! Chips seen through a board's wiring.

use embedded_hal::i2c::I2c;
use is31fl_sim::{AttachError, Bus, Description, Picture};

use crate::chip_on_bus::ChipOnBus;

const TWO_CHIPS: &str = "tests/descriptions/two_chip_board.toml";

#[test]
fn a_retail_board_at_its_other_address() {
    let bus = Bus::new();
    let board = bus
        .attach_board_at("pimoroni_matrix_11x7", &[0x77])
        .unwrap();
    let sim = ChipOnBus {
        bus,
        chip: board.chips()[0].clone(),
    };
    sim.send(&format!(
        "FD 00, 00 {} {}",
        "FF ".repeat(18),
        "00 ".repeat(162)
    ));
    // The vendor's library has (0, 0) at index 6, and (6, 1) at 13.
    sim.send("2A 11, 31 22, FD 0B, 0A 01");
    let level = |x, y| match (x, y) {
        (0, 0) => 0x11,
        (6, 1) => 0x22,
        _ => 0,
    };
    assert_eq!(board.picture(), Picture::mono(11, 7, level));
    assert_eq!(sim.chip.address(), Some(0x77));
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

#[test]
fn svg_has_the_leds_at_their_positions_and_others_below() {
    let text = "format = 1\nname = 'Pad'\nboard = {}\npart.a.chip = 'is31fl3218'\nwiring.a.leds = [
        { sw = 1, cs = 1, at = [30, 0] }, { gap = 1 }, { sw = 1, cs = 2 }, { sw = 1, cs = 3, at = [-10, 20] },
        { sw = 1, cs = 4, at = [0, 0] }, { sw = 1, cs = 5, at = [0, 0] }]";
    let mut bus = Bus::new();
    let board = bus.attach_board(Description::toml(text)).unwrap();
    for message in [[0x00, 1], [0x03, 200], [0x13, 0x3F], [0x16, 0]] {
        bus.write(0x54, &message).unwrap();
    }
    let svg = board.picture().svg();
    let pair = |line: &str| {
        let mut numbers = line.split('"').filter_map(|word| word.parse::<i32>().ok());
        (numbers.next().unwrap(), numbers.next().unwrap())
    };
    let find = |text| pair(svg.lines().find(|line| line.contains(text)).expect(text));
    let titles = ["(0, 0): 0", "(2, 0): 0", "(3, 0): 200", "(4, 0)", "(5, 0)"];
    let dots = titles.map(find);
    let [right, none, left, origin, twin] = dots;

    let unit = origin.0 - left.0;
    assert!(unit > 0 && (right.0 - origin.0 - 3 * unit).abs() <= 3);
    assert!((left.1 - origin.1 - 2 * unit).abs() <= 3);
    assert!(right.1 == origin.1 && none.1 > left.1);
    assert!((twin.0 - origin.0).abs().max((twin.1 - origin.1).abs()) >= 16);
    let (width, height) = find("<svg");
    let is_inside =
        |&(x, y): &(i32, i32)| (8..=width - 8).contains(&x) && (8..=height - 8).contains(&y);
    assert!(dots.iter().all(is_inside), "{svg}");
    assert_eq!(svg.matches("<circle").count(), 5);
}
