//! The five chips that have a full datasheet, in all their shapes.

use is31fl_tests::Hardware;

use super::constructors::new;
use super::{Part, Place, Subject, bit, byte};

pub const FIVE: [&Subject; 5] = [
    &IS31FL3719,
    &IS31FL3728,
    &IS31FL3731,
    &IS31FL3737B,
    &IS31FL3742,
];

/// The shapes other than the power-on ones.
pub const LAYOUTS: [&Subject; 4] = [
    &Subject {
        name: "3719 15x9",
        hardware: Hardware::Layout("is31fl3719", "matrix_15x9"),
        new: new!(is31fl3719::matrix_15x9),
        width: 15,
        height: 9,
        ..IS31FL3719
    },
    &Subject {
        name: "3728 7x9",
        hardware: Hardware::Layout("is31fl3728", "matrix_7x9"),
        new: new!(is31fl3728::matrix_7x9),
        width: 9,
        height: 7,
        ..IS31FL3728
    },
    &Subject {
        name: "3728 6x10",
        hardware: Hardware::Layout("is31fl3728", "matrix_6x10"),
        new: new!(is31fl3728::matrix_6x10),
        width: 10,
        height: 6,
        ..IS31FL3728
    },
    &Subject {
        name: "3728 5x11",
        hardware: Hardware::Layout("is31fl3728", "matrix_5x11"),
        new: new!(is31fl3728::matrix_5x11),
        width: 11,
        height: 5,
        ..IS31FL3728
    },
];

/// The order of the PWM bytes is a deduction, as it is in the description.
const IS31FL3719: Subject = Subject {
    name: "3719",
    hardware: Hardware::Chip("is31fl3719"),
    new: new!(is31fl3719),
    width: 16,
    height: 8,
    parts: &[Part::new(0, &[(None, 0x10..=0x56), (None, 0x61..=0x69)])],
    place: |x, y| {
        let among = |lines: [u8; 8]| lines.iter().position(|&cs| cs == x + 1);
        match among([3, 4, 5, 6, 7, 14, 15, 16]) {
            Some(column) => byte(None, 0x10 + 8 * y + column as u8),
            None => bit(0x61 + y, among([1, 2, 8, 9, 10, 11, 12, 13])? as u8),
        }
    },
};

pub(super) const PART_3728: Part = Part {
    auto_increment: false,
    ..Part::new(0, &[(None, 0x01..=0x0B)]).latched_by(None, 0x0C)
};

pub(super) fn place_3728(x: u8, y: u8) -> Option<Place> {
    bit(0x01 + x, y)
}

const IS31FL3728: Subject = Subject {
    name: "3728",
    hardware: Hardware::Chip("is31fl3728"),
    new: new!(is31fl3728),
    width: 8,
    height: 8,
    parts: &[PART_3728],
    place: place_3728,
};

pub const IS31FL3731: Subject = Subject {
    name: "3731",
    hardware: Hardware::Chip("is31fl3731"),
    new: new!(is31fl3731),
    width: 16,
    height: 9,
    parts: &[Part::new(3, &[(Some(0), 0x24..=0xB3)])],
    place: |x, y| byte(0, 0x24 + 16 * y + x),
};

pub const DOUBLE_BUFFERED: Subject = Subject {
    name: "3731 double-buffered",
    new: new!(is31fl3731.double_buffered),
    parts: &[
        Part::new(3, &[(Some(0), 0x24..=0xB3), (Some(1), 0x24..=0xB3)])
            .latched_by(Some(0x0B), 0x01),
    ],
    ..IS31FL3731
};

pub(super) const PART_3737B: Part = Part::new(6, &[(Some(1), 0x00..=0xBD)]);

pub(super) fn place_3737b(x: u8, y: u8) -> Option<Place> {
    byte(1, 16 * y + if x < 6 { x } else { x + 2 })
}

const IS31FL3737B: Subject = Subject {
    name: "3737B",
    hardware: Hardware::Chip("is31fl3737b"),
    new: new!(is31fl3737b),
    width: 12,
    height: 12,
    parts: &[PART_3737B],
    place: place_3737b,
};

const IS31FL3742: Subject = Subject {
    name: "3742",
    hardware: Hardware::Chip("is31fl3742"),
    new: new!(is31fl3742),
    width: 30,
    height: 6,
    parts: &[Part::new(6, &[(Some(0), 0x00..=0xB3)])],
    place: |x, y| byte(0, 30 * y + x),
};
