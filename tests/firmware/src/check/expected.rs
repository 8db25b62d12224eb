//! What each chip must show. The facts come from the datasheets, not from the descriptions.

use anyhow::{Context, Result};
use is31fl_sim::{Fault, Picture};

pub struct Datasheet {
    pub name: &'static str,
    /// The I2C address, with the address pin at VCC.
    pub address: u8,
    width: usize,
    height: usize,
    /// Says if a CS line has PWM. An LED without PWM is lit from level 128 up.
    dimmable: fn(usize) -> bool,
    pub has_led_test: bool,
}

pub const CHIPS: [Datasheet; 5] = [
    Datasheet {
        name: "is31fl3719",
        address: 0x37,
        width: 16,
        height: 8,
        dimmable: |cs| matches!(cs, 3..=7 | 14..=16),
        has_led_test: true,
    },
    Datasheet {
        name: "is31fl3728",
        address: 0x63,
        width: 8,
        height: 8,
        dimmable: |_| false,
        has_led_test: false,
    },
    Datasheet {
        name: "is31fl3731",
        address: 0x77,
        width: 16,
        height: 9,
        dimmable: |_| true,
        has_led_test: false,
    },
    Datasheet {
        name: "is31fl3737b",
        address: 0x5F,
        width: 12,
        height: 12,
        dimmable: |_| true,
        has_led_test: true,
    },
    Datasheet {
        name: "is31fl3742",
        address: 0x33,
        width: 30,
        height: 6,
        dimmable: |_| true,
        has_led_test: true,
    },
];

/// The fault, SW and CS of each LED that breaks after the last scene.
pub const FAULTS: [(Fault, u8, u8); 2] = [(Fault::Open, 2, 7), (Fault::Short, 5, 2)];

/// The F of the top left corner, which a quarter turn clockwise takes to the top right corner.
const TURNED_LETTER: [&str; 3] = [
    "####", //
    ".#.#", //
    "...#",
];

impl Datasheet {
    pub fn named(chip: &str) -> Result<&'static Self> {
        let sheet = CHIPS.iter().find(|sheet| sheet.name == chip);
        sheet.with_context(|| format!("nothing is expected of {chip}"))
    }

    /// The scenes in their order.
    pub fn scenes(&self) -> [(&'static str, Picture); 8] {
        let dark = self.picture(|_, _| 0);
        let ramp = self.picture(|x, y| (1 + 37 * (y * self.width + x)) as u8);
        let turned = self.picture(|x, y| {
            let mark = TURNED_LETTER
                .get(y)
                .and_then(|row| row.chars().nth_back(self.width - 1 - x));
            if mark == Some('#') { 255 } else { 0 }
        });
        [
            ("dark", dark.clone()),
            ("ramp", ramp.clone()),
            ("asleep", dark.clone()),
            ("awake", ramp.clone()),
            ("restored", ramp),
            ("turned", turned),
            ("recovered", dark),
            ("filled", self.picture(|_, _| 200)),
        ]
    }

    fn picture(&self, drawn: impl Fn(usize, usize) -> u8) -> Picture {
        Picture::mono(self.width, self.height, |x, y| match drawn(x, y) {
            level if (self.dimmable)(x + 1) => level,
            0..128 => 0,
            128.. => 255,
        })
    }
}
