//! LEDs of more than eight bits.

use super::{ByField, Cell, Layout, Part, RegisterSpec};

/// How the bytes of a plane hold its values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    /// No value is in more than one byte.
    Byte,
    Little,
    Big,
    /// The high bytes of two LEDs, then their low four bits, with the first LED's lowest.
    Pairs,
}

/// The bytes that belong together, as one word for each LED in them. The twelve bits of an LED in
/// a pair are the highest of its word.
pub(crate) type Group = [u16; 2];

/// How a *deep* chip, one with more than eight bits for an LED, holds its brightness.
pub struct Depth {
    pub packing: Packing,
    /// The lowest bit of a value in two bytes.
    pub shift: u8,
    /// The number of bits in a value.
    pub width: ByField<u8>,
    /// The register that has an LED's two bytes in each instance, if their spare bits are in use.
    pub register: Option<&'static RegisterSpec>,
}

impl Packing {
    /// The bytes of a group.
    pub(crate) const fn len(self) -> usize {
        match self {
            Self::Byte => 1,
            Self::Little | Self::Big => 2,
            Self::Pairs => 3,
        }
    }

    /// As many of `bytes` as make whole groups.
    pub(crate) fn whole(self, bytes: usize) -> usize {
        bytes - bytes % self.len()
    }

    /// How much of a run of `len` bytes to take for a message of at most `limit`. That is whole
    /// groups, and one even if it will have to be split.
    pub(crate) fn piece(self, len: usize, limit: usize) -> usize {
        match self {
            Self::Byte => len,
            _ => len.min(self.whole(limit).max(self.len())),
        }
    }

    pub(crate) fn read(self, bytes: &[u8], at: usize) -> Option<Group> {
        match (self, bytes.get(at..)?) {
            (Self::Little, &[low, high, ..]) | (Self::Big, &[high, low, ..]) => {
                Some([u16::from_be_bytes([high, low]), 0])
            }
            (Self::Pairs, &[first, second, low, ..]) => {
                Some([[first, low << 4], [second, low & 0xF0]].map(u16::from_be_bytes))
            }
            _ => None,
        }
    }

    pub(crate) fn write(self, bytes: &mut [u8], at: usize, group: Group) {
        let [[high, low], [other_high, other_low]] = group.map(u16::to_be_bytes);
        match (self, bytes.get_mut(at..).unwrap_or_default()) {
            (Self::Little, [first, second, ..]) => (*first, *second) = (low, high),
            (Self::Big, [first, second, ..]) => (*first, *second) = (high, low),
            (Self::Pairs, [first, second, third, ..]) => {
                (*first, *second, *third) = (high, other_high, low >> 4 | other_low & 0xF0);
            }
            _ => debug_assert!(false, "a group lies within its plane"),
        }
    }

    /// Where an LED's group begins, and which of its words is the LED's. The second LED of a pair
    /// is twelve bits on from the first.
    pub(crate) fn find(self, cell: Cell) -> (usize, usize) {
        let word = usize::from(self == Self::Pairs && cell.shift != 0);
        (cell.byte.wrapping_sub(word), word)
    }

    pub(crate) fn word(self, bytes: &[u8], cell: Cell) -> Option<u16> {
        let (at, word) = self.find(cell);
        self.read(bytes, at)?.get(word).copied()
    }

    pub(crate) fn set_word(self, bytes: &mut [u8], cell: Cell, value: u16) -> Option<()> {
        let (at, word) = self.find(cell);
        let mut group = self.read(bytes, at)?;
        *group.get_mut(word)? = value;
        self.write(bytes, at, group);
        Some(())
    }

    /// Where `width` bits begin in their word, if in two bytes of their own they begin at `shift`.
    pub(crate) fn shift(self, shift: u8, width: u8) -> u8 {
        match self {
            Self::Pairs => 16 - width,
            _ => shift,
        }
    }
}

/// The depth of chip number `part`, if it is a deep chip.
pub(crate) fn depth_of<L: Layout>(part: usize) -> Option<&'static Depth> {
    *L::DEPTHS.get(part)?
}

/// The number of the chip that has this byte of the frame.
pub(crate) fn part_at<L: Layout>(offset: usize) -> Option<usize> {
    let has = |part: &Part| part.bytes().contains(&offset);
    L::PARTS.iter().position(has)
}

/// The depth of the chip that has this byte of the frame, if it is a deep chip.
pub(crate) fn depth_at<L: Layout>(offset: usize) -> Option<&'static Depth> {
    L::DEPTHS.first()?;
    depth_of::<L>(part_at::<L>(offset)?)
}

/// The most bytes of a display that belong together.
pub(crate) const fn longest_group(mut depths: &[Option<&Depth>]) -> usize {
    let mut longest = 1;
    while let [depth, rest @ ..] = depths {
        if let Some(depth) = depth
            && depth.packing.len() > longest
        {
            longest = depth.packing.len();
        }
        depths = rest;
    }
    longest
}
