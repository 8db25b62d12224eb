//! One LED's value in a plane, on its way to or from the chip.

use super::{Cell, Packing, PlaneSpec, byte_at};

/// An LED's value as bits. Its type tells the packing, so a plane of bytes links no code for another.
pub trait Code: Copy + Send + Sync + 'static {
    const PACKING: Packing;
    fn from_word(word: u16) -> Self;
    fn word(self) -> u16;
}

impl Code for u8 {
    const PACKING: Packing = Packing::Byte;

    fn from_word(word: u16) -> Self {
        word as u8
    }

    fn word(self) -> u16 {
        self.into()
    }
}

/// A value that takes more than one byte of its plane.
#[derive(Clone, Copy)]
pub struct Spread<const PACKING: u8>(pub u16);

/// A value of one byte that is at several addresses.
pub type ByteCode = Spread<0>;
pub type LittleCode = Spread<1>;
pub type BigCode = Spread<2>;
pub type PairsCode = Spread<3>;

impl<const PACKING: u8> Code for Spread<PACKING> {
    const PACKING: Packing = match PACKING {
        1 => Packing::Little,
        2 => Packing::Big,
        3 => Packing::Pairs,
        _ => Packing::Byte,
    };

    fn from_word(word: u16) -> Self {
        Self(word)
    }

    fn word(self) -> u16 {
        self.0
    }
}

impl PlaneSpec {
    /// Gives an LED a value in some bytes of the plane, among which its `cell` is at `index`.
    pub(crate) fn put<V: Code>(&self, bytes: &mut [u8], index: usize, cell: Cell, code: V) {
        if V::PACKING != Packing::Byte {
            let word = code.word() << V::PACKING.shift(cell.shift, cell.bits);
            V::PACKING.set_word(bytes, cell.at(index), word);
        } else if let Some(byte) = bytes.get_mut(index) {
            *byte = self.insert(cell, *byte, code.word() as u8);
        }
    }

    pub(crate) fn get<V: Code>(&self, bytes: &[u8], index: usize, cell: Cell) -> V {
        V::from_word(match V::PACKING {
            Packing::Byte => self.extract(cell, byte_at(bytes, index)).into(),
            packing => {
                let word = packing.word(bytes, cell.at(index)).unwrap_or(0);
                word >> packing.shift(cell.shift, cell.bits) & u16::MAX >> (16 - cell.bits)
            }
        })
    }
}
