//! What takes a chip from any state to the one in the driver's copies.

use super::{Location, byte_at};

pub struct Script {
    /// The leading steps, each list followed by a wait in microseconds. Most chips have none.
    pub timed: &'static [(&'static [Step], u32)],
    /// Darkens the chip, then writes its settings and planes.
    pub prepare: &'static [Step],
    /// After the picture: lets the chip run.
    pub start: &'static [Step],
    /// The table behind [`Source::Spreads`].
    pub spreads: &'static [u8],
    /// The copies of hazardous registers, which a reset in the script returns to these values.
    pub forgotten: &'static [(u16, u8)],
}

#[derive(Clone, Copy)]
pub enum Step {
    /// With a length of zero, this only selects the page.
    Send(Location, u8, Source),
    /// A read that resets the chip.
    ReadToReset(Location),
    /// A write that does.
    WriteToReset(Location, u8),
    /// Leaves out the next steps if a slot holds what the reset has already put in the chip.
    SkipIf { slot: u16, holds: u8, steps: u8 },
}

/// A spread has a one at the lowest bit of each LED in a byte, so that a code times the spread is
/// that byte with every LED at the code.
#[derive(Clone, Copy)]
pub enum Source {
    Constant(u8),
    Copies { slot: u16 },
    Spread { slot: u16, spread: u8 },
    Spreads { slot: u16, first: u16 },
}

impl Source {
    #[inline(always)]
    pub(crate) fn byte(self, index: usize, copies: &[u8], spreads: &[u8]) -> u8 {
        let (slot, factor) = match self {
            Self::Constant(byte) => return byte,
            Self::Copies { slot } => (usize::from(slot) + index, 1),
            Self::Spread { slot, spread } => (slot.into(), spread),
            Self::Spreads { slot, first } => {
                (slot.into(), byte_at(spreads, usize::from(first) + index))
            }
        };
        byte_at(copies, slot).wrapping_mul(factor)
    }
}
