//! A chip for each trait that those with a full datasheet lack, and a board of several chips.

use is31fl_tests::Hardware;

use super::constructors::{new, trio};
use super::five::{PART_3728, PART_3737B, place_3728, place_3737b};
use super::{Part, Place, Subject, bit, byte};

pub const OTHERS: [&Subject; 7] = [
    &IS31FL3218,
    &IS31FL3729,
    &IS31FL3730,
    &IS31FL3733,
    &IS31FL3741A,
    &IS31FL3743B,
    &TRIO,
];

/// Dimmable LEDs behind a latch.
const IS31FL3218: Subject = Subject {
    name: "3218",
    hardware: Hardware::Chip("is31fl3218"),
    new: new!(is31fl3218),
    width: 18,
    height: 1,
    parts: &[Part::new(0, &[(None, 0x01..=0x12)]).latched_by(None, 0x16)],
    place: |x, _| byte(None, 1 + x),
};

/// Scaling right behind the picture.
const IS31FL3729: Subject = Subject {
    name: "3729",
    hardware: Hardware::Chip("is31fl3729"),
    new: new!(is31fl3729),
    width: 16,
    height: 8,
    parts: &[Part::new(0, &[(None, 0x01..=0x8F)])],
    place: |x, y| byte(None, 1 + 16 * y + x),
};

/// The latch lies between two blocks of the picture.
const IS31FL3730: Subject = Subject {
    name: "3730 dual 5x11",
    hardware: Hardware::Layout("is31fl3730", "dual_5x11"),
    new: new!(is31fl3730::dual_5x11),
    width: 11,
    height: 10,
    parts: &[Part::new(0, &[(None, 0x01..=0x0B), (None, 0x0E..=0x18)]).latched_by(None, 0x0C)],
    place: |x, y| bit(if y < 5 { 0x01 } else { 0x0E } + x, y % 5),
};

pub const IS31FL3733: Subject = Subject {
    name: "3733",
    hardware: Hardware::Chip("is31fl3733"),
    new: new!(is31fl3733),
    width: 16,
    height: 12,
    parts: &[Part::new(6, &[(Some(1), 0x00..=0xBF)])],
    place: |x, y| byte(1, 16 * y + x),
};

const PART_3741: Part = Part::new(6, &[(Some(0), 0x00..=0xB3), (Some(1), 0x00..=0xAA)]);

fn place_3741(x: u8, y: u8) -> Option<Place> {
    match (x, y) {
        (30.., _) => byte(1, 0x5A + 9 * y + (x - 30)),
        (_, 6..) => byte(1, 30 * (y - 6) + x),
        _ => byte(0, 30 * y + x),
    }
}

/// A picture on two pages.
pub const IS31FL3741A: Subject = Subject {
    name: "3741A",
    hardware: Hardware::Chip("is31fl3741a"),
    new: new!(is31fl3741a),
    width: 39,
    height: 9,
    parts: &[PART_3741],
    place: place_3741,
};

/// SPI, where the command byte stands in for the I2C address and carries the page.
const IS31FL3743B: Subject = Subject {
    name: "3743B",
    hardware: Hardware::Chip("is31fl3743b"),
    new: new!(is31fl::is31fl3743b, |_, chips| (chips[0].spi())),
    width: 18,
    height: 11,
    parts: &[Part::new(0, &[(Some(0), 0x01..=0xC6)])],
    place: |x, y| byte(0, 1 + 18 * y + x),
};

pub const TRIO: Subject = Subject {
    name: "trio",
    hardware: Hardware::Board("tests/displays/trio.toml"),
    new: new!(trio, |bus, _| (bus.clone())),
    width: 12,
    height: 6,
    parts: &[PART_3737B, PART_3728, PART_3741],
    place: |x, y| {
        let place = match y {
            0..2 => place_3737b(x, y),
            2..4 => place_3728(x, y - 2).filter(|_| x < 8),
            _ => place_3741(x, y + 1),
        };
        let part = usize::from(y / 2);
        place.map(|place| Place { part, ..place })
    },
};
