//! Putting a message together: a register address, then data.

use core::mem;

use super::Port;
use crate::spec::{Action, Actions, Layout, Location, Part};

/// Room for a message that is no part of the picture.
pub(crate) type Scratch = [u8; 12];

pub(crate) struct Message<'a> {
    /// The number of its chip.
    pub part: u8,
    pub port: &'a mut Port,
    /// The I2C address, or the SPI command.
    pub lead: u8,
    pub bytes: Payload<'a>,
    pub effect: Effect,
}

/// A register address and its data.
///
/// The picture goes out straight from its frame, so that a long message takes no buffer. The address
/// borrows the place of the byte before the data, which is put back when this is dropped.
pub(crate) struct Payload<'a> {
    bytes: &'a mut [u8],
    displaced: u8,
}

impl<'a> Payload<'a> {
    /// A message in a buffer of its own.
    #[inline]
    pub(super) fn whole(bytes: &'a mut [u8]) -> Self {
        let displaced = 0;
        Self { bytes, displaced }
    }

    /// The data are all of `bytes` but the first.
    #[inline]
    pub(super) fn borrowing_first(register: u8, bytes: &'a mut [u8]) -> Option<Self> {
        let displaced = mem::replace(bytes.first_mut()?, register);
        Some(Self { bytes, displaced })
    }

    #[inline]
    pub fn get(&self) -> &[u8] {
        self.bytes
    }
}

impl Drop for Payload<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(first) = self.bytes.first_mut() {
            *first = self.displaced;
        }
    }
}

/// What a message does if it succeeds.
#[derive(Clone, Copy)]
pub(crate) struct Effect {
    pub(super) action: Action,
    /// What is selected afterwards.
    pub(super) page: u8,
}

impl Effect {
    /// Whether the message is a read of the register that it names.
    #[inline]
    pub fn reads<L: Layout>(self) -> bool {
        L::has(Action::ReadToReset) && self.action == Action::ReadToReset
    }
}

/// The first byte of a message. A board looks up no chip's flag unless one of them has one.
#[inline(always)]
pub(super) fn register_byte<L: Layout>(part: &Part, at: Location, len: usize) -> u8 {
    const fn any_has_flag(parts: &[Part]) -> bool {
        matches!(parts, [first, rest @ ..] if first.chip.increment_flag != 0 || any_has_flag(rest))
    }
    if const { any_has_flag(L::PARTS) } {
        part.chip.register_byte(at, len)
    } else {
        at.address
    }
}
