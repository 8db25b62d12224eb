//! Where a board's pixels are and what they are for, for effects.
//!
//! A board whose file gives a pixel a position, a kind or a key has `PLACES` in its module, with a
//! [`Place`] for each pixel. One with keys also has `place_of_key(row, column)`. A program that names
//! neither pays nothing for them.

use crate::__private::format_with_defmt;

/// One pixel of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pixel: (u16, u16),
    position: Position,
    key: Key,
    // Flags in place of two `Option`s keep a place at twelve bytes.
    has: u8,
    kinds: u8,
}

const HAS_POSITION: u8 = 1;
const HAS_KEY: u8 = 1 << 1;

/// A physical position, in the unit of the board's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position {
    /// To the right.
    pub x: i16,
    /// Down.
    pub y: i16,
}

/// A switch of a keyboard's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Key {
    /// Counted from 0.
    pub row: u8,
    /// Counted from 0.
    pub column: u8,
}

/// What a pixel is for. It may be of several kinds, or of none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Kind {
    /// Lights a key.
    Key,
    /// Lights a key such as Shift or Enter, which effects may colour differently.
    Modifier,
    /// Lights the case or the desk.
    Underglow,
    /// Shows a state, such as Caps Lock.
    Indicator,
}

impl Place {
    /// The `x` and `y` for `set_pixel`, on a display that is neither rotated nor mirrored.
    pub const fn pixel(&self) -> (usize, usize) {
        (self.pixel.0 as usize, self.pixel.1 as usize)
    }

    /// Where the pixel is, if the file says.
    pub const fn position(&self) -> Option<Position> {
        match self.has & HAS_POSITION {
            0 => None,
            _ => Some(self.position),
        }
    }

    /// The key that the pixel lights, if any.
    pub const fn key(&self) -> Option<Key> {
        match self.has & HAS_KEY {
            0 => None,
            _ => Some(self.key),
        }
    }

    /// Whether the pixel is of this kind.
    pub const fn is(&self, kind: Kind) -> bool {
        self.kinds & (1 << kind as u8) != 0
    }
}

/// These constructors serve generated code, and are outside the stability promise.
#[doc(hidden)]
impl Place {
    pub const fn __new(x: u16, y: u16) -> Self {
        Self {
            pixel: (x, y),
            position: Position { x: 0, y: 0 },
            key: Key { row: 0, column: 0 },
            has: 0,
            kinds: 0,
        }
    }

    pub const fn __at(mut self, x: i16, y: i16) -> Self {
        self.position = Position { x, y };
        self.has |= HAS_POSITION;
        self
    }

    pub const fn __key(mut self, row: u8, column: u8) -> Self {
        self.key = Key { row, column };
        self.has |= HAS_KEY;
        self
    }

    pub const fn __kind(mut self, kind: Kind) -> Self {
        self.kinds |= 1 << kind as u8;
        self
    }
}

format_with_defmt!(Place, |place| _ => (
    "Place {{ pixel: {}, position: {}, key: {} }}",
    place.pixel,
    place.position(),
    place.key()
));
