//! What takes a chip from any state to the one in the driver's copies.

use super::{Location, at};

pub struct Script {
    /// The leading steps, each list followed by a wait in microseconds. Most chips have none.
    pub timed: &'static [(&'static [Step], u32)],
    /// Darkens the chip, then writes its settings and planes.
    pub prepare: &'static [Step],
    /// After the picture: lets the chip run.
    pub start: &'static [Step],
    /// The table behind [`Step::spreads`].
    pub spreads: &'static [u8],
    /// The copies of hazardous registers, which a reset in the script returns to these values.
    pub forgotten: &'static [(u16, u8)],
}

/// One kind of record for all steps makes the interpreter a single short loop.
///
/// Each byte sent is one of the driver's copies times a factor. For a plane the factor is a spread:
/// it has a one at the lowest bit of each LED in a byte, so the product has every LED at the code.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Step {
    pub(crate) at: Location,
    pub(crate) len: u8,
    pub(crate) action: Action,
    slot: u16,
    factor: u16,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Fill,
    /// Each byte comes from the next slot.
    Copy,
    /// Each factor comes from the next entry of the script's spreads.
    FillUnevenly,
    Skip,
    /// The resets come last.
    WriteToReset,
    ReadToReset,
}

/// Beyond every chip's copies. It counts as holding one, which leaves the factor as it is.
const NO_SLOT: u16 = u16::MAX;

impl Step {
    const fn new(action: Action, at: Location, len: u8, slot: u16, factor: u16) -> Self {
        Self {
            at,
            len,
            action,
            slot,
            factor,
        }
    }

    /// With a length of zero, this only selects the page.
    pub const fn constant(at: Location, len: u8, byte: u8) -> Self {
        Self::spread(at, len, NO_SLOT, byte)
    }

    pub const fn copies(at: Location, len: u8, first_slot: u16) -> Self {
        Self::new(Action::Copy, at, len, first_slot, 1)
    }

    pub const fn spread(at: Location, len: u8, slot: u16, spread: u8) -> Self {
        Self::new(Action::Fill, at, len, slot, spread as u16)
    }

    pub const fn spreads(at: Location, len: u8, slot: u16, first_spread: u16) -> Self {
        Self::new(Action::FillUnevenly, at, len, slot, first_spread)
    }

    pub const fn read_to_reset(at: Location) -> Self {
        Self::new(Action::ReadToReset, at, 0, NO_SLOT, 0)
    }

    pub const fn write_to_reset(at: Location, key: u8) -> Self {
        Self::new(Action::WriteToReset, at, 1, NO_SLOT, key as u16)
    }

    /// Leaves out the next step if a slot holds what the reset has already put in the chip.
    pub const fn skip_if(slot: u16, holds: u8) -> Self {
        Self::new(Action::Skip, at(0, 0), 0, slot, holds as u16)
    }

    #[inline(always)]
    pub(crate) fn skips_next(&self, copies: &[u8]) -> bool {
        copies.get(usize::from(self.slot)) == Some(&(self.factor as u8))
    }

    #[inline(always)]
    pub(crate) fn byte(&self, index: usize, copies: &[u8], spreads: &[u8]) -> u8 {
        let slot = usize::from(self.slot)
            + if self.action == Action::Copy {
                index
            } else {
                0
            };
        let factor = match spreads.get(usize::from(self.factor) + index) {
            Some(&spread) if self.action == Action::FillUnevenly => spread,
            _ => self.factor as u8,
        };
        match copies.get(slot) {
            Some(copy) => copy.wrapping_mul(factor),
            None => factor,
        }
    }
}
