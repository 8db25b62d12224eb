//! The things that one address of a chip can hold.

use is31fl_codegen::model::{Cell, Led, PlaneId, RegisterId};

use super::cells::PlacedCell;

/// What one address holds.
#[derive(Clone, Debug, Default)]
pub enum Slot {
    #[default]
    Reserved,
    /// An unused address between the first and the last LED of a plane. The number is the instance
    /// of the plane.
    Hole(PlaneId, u16),
    Register(RegisterByte),
    Leds(LedByte),
}

/// One byte of one instance of a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegisterByte {
    pub id: RegisterId,
    pub instance: u16,
    /// Which byte of the register this is, counted from its lowest address.
    pub byte: usize,
}

/// One byte of one instance of a plane.
#[derive(Clone, Debug)]
pub struct LedByte {
    pub plane: PlaneId,
    pub instance: u16,
    pub address: u8,
    /// The LEDs whose group of bytes includes this byte. There is at least one.
    pub leds: Vec<(Led, Cell)>,
    /// The cells of `leds`, with their places in memory.
    pub(super) cells: Vec<PlacedCell>,
    /// The register that shares this byte, on a chip that keeps fields in the spare bits of a
    /// brightness.
    pub register: Option<RegisterByte>,
}

impl Slot {
    /// Returns the register whose fields say what the byte's bits do.
    pub fn register(&self) -> Option<RegisterByte> {
        match self {
            Self::Register(byte) => Some(*byte),
            Self::Leds(byte) => byte.register,
            Self::Reserved | Self::Hole(..) => None,
        }
    }
}

impl LedByte {
    /// Returns the bits of the byte that belong to an LED.
    pub fn mask(&self) -> u8 {
        let shares = self.cells.iter().flat_map(|cell| &cell.shares);
        let here = shares.filter(|(_, share)| share.address == self.address);
        here.fold(0, |mask, (_, share)| mask | share.mask)
    }
}
