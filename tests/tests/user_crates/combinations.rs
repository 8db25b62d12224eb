//! Invented chips and boards that combine the format's features, so that every two of them meet.

use std::collections::BTreeSet;

const BUSES: &[&str] = &[I2C, SPI, BOTH];
const I2C: &str = "i2c.addresses = { gnd = 0x30, vcc = 0x33 }\npaging.select = 0xFD";
const SPI: &str = "spi = { write = 0x30, read = 0xB0 }";
const BOTH: &str = "i2c.addresses = { gnd = 0x30, vcc = 0x33 }\npaging.select = 0xFD\n\
    spi = { write = 0x30, read = 0xB0 }";

/// What repeats, with and without an enum for its index.
const REPEATS: &[&str] = &[
    "pages.leds = 0",
    "pages.leds = { value = 0, count = 2 }",
    "pages.leds = { value = 0, count = 2, index = 'side' }",
    "pages.leds = 0\nplane.brightness.count = 2\nplane.brightness.stride = 0x40",
    "pages.leds = 0\nplane.brightness.count = 2\nplane.brightness.stride = 0x40\n\
     plane.brightness.index = 'side'",
    "pages.leds = 0\nregister.trim = { page = 'function', address = 8, count = 2, size = 2, \
     byte_order = 'big', field.step = { bits = '2:0', count = 2, stride = 4 } }",
];

const DEPTHS: &[&str] = &[
    "",
    "plane.brightness.bits = 1",
    "plane.brightness.bits = 12\nplane.brightness.byte_order = 'big'",
    "plane.brightness.bits = 16\nplane.brightness.byte_order = 'little'",
];

const LAYOUTS: &[&str] = &["", "layout.row = { sw = 1, cs = '1:3' }"];

/// Boards on which the chip is a part. `CHIP` stands for the chip's file.
const BOARDS: &[&str] = &[
    "board = {}\npart.only = { chip = 'CHIP' }\nwiring.all.leds = [{ sw = 1, cs = '3:1' }]",
    "board = { width = 6, height = 1 }\n\
     part.left = { chip = 'CHIP', bus = 'left' }\n\
     part.right = { chip = 'CHIP', bus = 'right', optional = true }\n\
     wiring.left = { part = 'left', x = '0:2', columns.cs = '1:3', rows.sw = 1 }\n\
     wiring.right = { part = 'right', x = '3:5', columns.cs = '1:3', rows.sw = 1 }",
    "board = { width = 6, height = 1 }\n\
     part.left = { chip = 'CHIP', bus = 'left' }\n\
     part.right = { chip = 'is31fl3731', address = 'gnd', bus = 'right' }\n\
     wiring.left = { part = 'left', x = '0:2', columns.cs = '1:3', rows.sw = 1 }\n\
     wiring.right = { part = 'right', x = '3:5', columns.cs = '1:3', rows.sw = 1 }",
];

const COMMON: &str = "format = 1
name = 'Combination'
pages.function = 4
matrix = { sw = '1:2', cs = '1:3', running.control.running = true }
init.values.control.running = true
enum.side = { left = 0, right = 1 }
plane.brightness.page = 'leds'
plane.brightness.segment.all = { sw = '1:2', cs = '1:3', address = 0x10, sw_stride = 8 }
register.control = { page = 'function', address = 0, field.running.bits = 0, \
field.side = { bits = 1, enum = 'side' }, field.level.bits = '7:4' }";

/// One choice from each list above.
type Choice = [usize; 5];

/// The format has no frames of more than 8 bits for an LED.
fn is_allowed(&[_, repeat, depth, ..]: &Choice) -> bool {
    let has_frames = REPEATS[repeat].contains("count") && !REPEATS[repeat].contains("trim");
    !(has_frames && DEPTHS[depth].contains("byte_order"))
}

/// A few choices in which each entry of a list meets each entry of every other list.
fn pairwise() -> Vec<Choice> {
    let sizes = [BUSES, REPEATS, DEPTHS, LAYOUTS, BOARDS].map(<[_]>::len);
    let all: Vec<Choice> = (0..sizes.iter().product())
        .map(|mut number: usize| {
            sizes.map(|size| {
                let entry = number % size;
                number /= size;
                entry
            })
        })
        .filter(is_allowed)
        .collect();
    let pairs = |choice: Choice| {
        (0..choice.len()).flat_map(move |a| (0..a).map(move |b| (a, choice[a], b, choice[b])))
    };
    let mut unmet: BTreeSet<_> = all.iter().copied().flat_map(pairs).collect();
    let mut chosen = Vec::new();
    while !unmet.is_empty() {
        let gain = |choice: &Choice| pairs(*choice).filter(|pair| unmet.contains(pair)).count();
        let best = all.iter().copied().max_by_key(gain).unwrap();
        for pair in pairs(best) {
            unmet.remove(&pair);
        }
        chosen.push(best);
    }
    chosen
}

/// A description's name and text.
pub type File = (String, String);

/// The chips, and a board for each.
pub fn files() -> (Vec<File>, Vec<File>) {
    let files = |(number, [bus, repeat, depth, layout, board]): (usize, Choice)| {
        let name = format!("combination_{number}");
        let features = [BUSES[bus], REPEATS[repeat], DEPTHS[depth], LAYOUTS[layout]];
        let chip = format!("{COMMON}\n{}\n", features.join("\n"));
        // A part without an address is on SPI.
        let address = if BUSES[bus] == I2C {
            ", address = 'vcc'"
        } else {
            ""
        };
        let parts = BOARDS[board].replace("'CHIP'", &format!("'{name}.toml'{address}"));
        let board = format!("format = 1\nname = 'Board'\n{parts}\n");
        ((name.clone(), chip), (format!("{name}_board"), board))
    };
    pairwise().into_iter().enumerate().map(files).unzip()
}
