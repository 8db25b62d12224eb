//! Where a plane keeps one LED's value, which may take more than a byte.
//!
//! A [`Cell`] is the place of one value, and a [`Share`] is the piece of it in one byte. With
//! [`Packing::Pairs`], LEDs A and B have a cell each, of two shares:
//!
//! ```text
//! address 0x10   A11 .. A4
//! address 0x11   B11 .. B4
//! address 0x12   B3 .. B0, A3 .. A0
//! ```

use std::ops::RangeInclusive;

use super::{ByteOrder, PageId};

/// How bytes hold the values of a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// No value is in more than one byte.
    Byte,
    /// Each value has two bytes to itself.
    Word(ByteOrder),
    /// Two values of twelve bits have three bytes: their high bytes, then their low four bits.
    Pairs,
}

impl Packing {
    /// The number of bytes in a group: the fewest bytes that hold only whole values.
    pub fn group_len(self) -> u8 {
        match self {
            Self::Byte => 1,
            Self::Word(_) => 2,
            Self::Pairs => 3,
        }
    }
}

/// Where a plane keeps one LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub page: Option<PageId>,
    /// The address of the value's first byte.
    pub address: u8,
    /// The value's lowest bit: in its byte, in its word, or in the last byte of its pair.
    pub shift: u8,
    pub bits: u8,
    /// The addresses from one instance of the plane to the next, as in
    /// [`Segment::stride`](super::Segment::stride).
    pub stride: u8,
    pub packing: Packing,
}

/// The piece of a value that is in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub address: u8,
    pub mask: u8,
    /// The bit of the value that is at the lowest bit of `mask`.
    pub from: u8,
}

impl Cell {
    /// The cell in one instance of the plane. The result has no stride, so it cannot be moved
    /// twice. If the plane repeats with its page, the caller must select that instance's page.
    pub fn in_instance(self, instance: u16) -> Self {
        Self {
            address: self.address + (u16::from(self.stride) * instance) as u8,
            stride: 0,
            ..self
        }
    }

    /// The value's bits in its first byte.
    pub fn mask(self) -> u8 {
        self.mask_at(self.address)
    }

    /// The value's bits in the byte at `address`.
    pub fn mask_at(self, address: u8) -> u8 {
        let share = self.shares().find(|share| share.address == address);
        share.map_or(0, |share| share.mask)
    }

    /// The addresses of the value's group of bytes. In a pair, one of them holds only the other
    /// LED.
    pub fn addresses(self) -> RangeInclusive<u8> {
        let first = self.address - u8::from(self.packing == Packing::Pairs && self.shift != 0);
        first..=first + (self.packing.group_len() - 1)
    }

    /// This cell, followed by a copy at each of the offsets in `twins`, which are in bits.
    pub fn places(self, twins: &[u16]) -> impl Iterator<Item = Self> {
        [0].iter().chain(twins).map(move |bits| {
            let position = u16::from(self.shift) + bits;
            Self {
                address: self.address.wrapping_add((position / 8) as u8),
                shift: (position % 8) as u8,
                ..self
            }
        })
    }

    /// The pieces of the value, in the order of their addresses.
    pub fn shares(self) -> impl Iterator<Item = Share> {
        let [low_mask, high_mask] = ((u16::MAX >> (16 - self.bits)) << self.shift).to_le_bytes();
        // Each piece is a `mask` and a `from`.
        let low = (low_mask, 0);
        let high = (high_mask, 8 - self.shift);
        let (first, last) = match self.packing {
            Packing::Byte => (low, None),
            Packing::Word(ByteOrder::Little) => (low, Some(high)),
            Packing::Word(ByteOrder::Big) => (high, Some(low)),
            Packing::Pairs => ((0xFF, 4), Some((0xF << self.shift, 0))),
        };
        let share = |address, (mask, from)| Share {
            address,
            mask,
            from,
        };
        let last = last.map(|last| share(*self.addresses().end(), last));
        [share(self.address, first)].into_iter().chain(last)
    }

    /// The LED's code, where `byte` gives the content of an address.
    pub fn read(self, byte: impl Fn(u8) -> u8) -> u16 {
        let piece = |share: Share| {
            u16::from((byte(share.address) & share.mask) >> share.mask.trailing_zeros())
                << share.from
        };
        self.shares().map(piece).sum()
    }

    /// The `width` bits of `code` that count: the highest in a pair, and otherwise the lowest.
    pub fn narrow(self, code: u16, width: u8) -> u16 {
        match self.packing {
            Packing::Pairs => code >> (self.bits - width),
            _ => code & u16::MAX >> (16 - width),
        }
    }
}

impl Share {
    /// The bits of `code` that this share holds, in their place in the byte.
    pub fn of(self, code: u16) -> u8 {
        ((code >> self.from) as u8) << self.mask.trailing_zeros() & self.mask
    }
}
