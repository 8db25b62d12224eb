//! A board's file: its chips, and the wiring from pixels to their LEDs.

use super::{Lines, OneOrMany, Range, Value, Values};
use crate::convert::{At, Table};

/// Columns or rows of pixels, in order.
pub type Positions = At<OneOrMany<At<Range>>>;

pub type PixelKinds = At<OneOrMany<PixelKind>>;

record! {
    /// A board: chips wired to pixels.
    Board {
        /// The version of the description format: 1.
        #[allow(dead_code, reason = "read from the tree, before merging")]
        format: Option<i64>,
        /// The name of the product.
        name: At<String>,
        /// What the board is, as plain text.
        doc: Option<String>,
        /// Where the wiring comes from.
        sources: Vec<String>,
        /// What is in doubt.
        unverified: Vec<String>,
        /// The board to start from: a built-in name, or a path that ends in ".toml".
        #[allow(dead_code, reason = "read from the tree, before merging")]
        extends: Option<String>,
        /// Dotted paths of what to take out of the base, such as "wiring.folded".
        #[allow(dead_code, reason = "read from the tree, before merging")]
        remove: Vec<String>,
        /// The display. This table makes the file a board.
        board: At<Screen>,
        /// The chips on the board, by a name of your choice.
        part: Table<Part>,
        /// Groups of pixels, by a name of your choice.
        wiring: Table<Wiring>,
    }
}

record! {
    /// The size and colour of a board's display.
    Screen {
        /// Columns of pixels. Left out, the board is one row of all its `leds`, in the order of the file.
        width: Option<At<u16>>,
        /// Rows of pixels. Default: 1.
        height: Option<At<u16>>,
        /// Whether a pixel has one LED or three. Default: "mono".
        color: Option<At<Color>>,
        /// The most that chips and LEDs may draw, in milliamps. The display keeps to it from the start.
        supply_limit_ma: Option<At<u16>>,
    }
}

keyword! {
    Color {
        /// One LED to a pixel.
        Mono,
        /// A red, a green and a blue LED to a pixel.
        Rgb,
    }
}

record! {
    /// One chip on a board, or another board as a panel of this one.
    Part + about {
        /// The chip's description: a built-in name, or a path that ends in ".toml".
        chip: Option<At<String>>,
        /// The name of a strap, or a 7-bit address. Left out, a chip that has SPI is on SPI, and a
        /// chip with only one address has that.
        address: Option<At<Address>>,
        /// A name of your choice for the part's bus. Default: "i2c", or on SPI the part's own name.
        bus: Option<At<String>>,
        /// Whether the part may be absent without an error, like a keyboard half that is unplugged.
        optional: bool,
        /// The resistor that sets the chip's LED current.
        resistor_ohms: Option<At<u32>>,
        /// One of the chip's layouts. Default: its power-on shape.
        layout: Option<At<String>>,
        /// Start-up values on top of the chip's and the layout's, by register and field.
        values: Option<At<Values>>,
        /// The start-up value of every LED, by plane.
        fill: Table<Value>,
        /// A whole board in place of `chip`: a built-in name, or a path that ends in ".toml".
        board: Option<At<String>>,
        /// In place of `address`, for a `board` with several chips: one for each, in the order of its file.
        addresses: Option<At<Vec<At<Address>>>>,
        /// The leftmost column that the `board` covers. Default: 0.
        x: Option<At<u16>>,
        /// The topmost row that the `board` covers. Default: 0.
        y: Option<At<u16>>,
        /// How far the `board` is turned clockwise: 0 (default), 90, 180 or 270.
        rotation: Option<At<u16>>,
    }
}

forms! {
    Address {
        Integer(u32),
        Text(String),
    }
}

record! {
    /// The LEDs of a group of pixels: either `columns` and `rows`, or `leds`.
    Wiring {
        /// The part that has the LEDs. Not needed on a board with one.
        part: Option<At<String>>,
        /// The group's columns, from 0, such as "0:7", or "0:10:2" for every second one. Default: all.
        x: Option<Positions>,
        /// The group's rows, written as `x` is. Default: all.
        y: Option<Positions>,
        /// The colours that each pixel's lines carry, in their order, such as "bgr" or "r". Default: "rgb".
        channels: Option<At<String>>,
        /// The lines of the group's columns, in the order of `x`.
        columns: Option<At<Axis>>,
        /// The lines of the group's rows, in the order of `y`.
        rows: Option<At<Axis>>,
        /// The group's LEDs, pixel by pixel and row by row.
        leds: Option<At<Vec<At<Run>>>>,
        /// What the group's pixels are for: one kind, or a list.
        kind: Option<PixelKinds>,
        /// Whether the group's LEDs may be in other pixels too.
        shared: bool,
    }
}

record! {
    /// Either SW lines or CS lines: one for each pixel, or one for each of its channels.
    Axis {
        /// SW lines, such as "1:8" or [9, "6:1"].
        sw: Option<Lines>,
        /// CS lines, written as `sw` is.
        cs: Option<Lines>,
    }
}

record! {
    /// The LEDs of one or more pixels, or a gap. Each key has one value for each LED, or one for all.
    Run {
        /// The SW lines.
        sw: Option<Lines>,
        /// The CS lines.
        cs: Option<Lines>,
        /// The parts that have these LEDs. Default: that of the group.
        part: Option<At<OneOrMany<At<String>>>>,
        /// The number of pixels to skip, in place of the other keys.
        gap: Option<At<u16>>,
        /// The pixel's physical position: [x, y], to the right and down, in a unit of your choice.
        at: Option<At<[i16; 2]>>,
        /// The row and column of the pixel's key in the switch matrix: [row, column].
        key: Option<At<[u8; 2]>>,
        /// Further keys that this pixel lights, each as [row, column].
        other_keys: Option<At<Vec<[u8; 2]>>>,
        /// What the pixels are for. Default: the group's kind, or else "key" for a pixel with a key.
        kind: Option<PixelKinds>,
        /// Whether these LEDs may be in other pixels too.
        shared: bool,
    }
}

keyword! {
    PixelKind {
        /// Lights a key.
        Key,
        /// Lights a key such as Shift or Enter, which effects may colour differently.
        Modifier,
        /// Lights the case or the desk.
        Underglow,
        /// Shows a state, such as Caps Lock.
        Indicator,
    }
}
