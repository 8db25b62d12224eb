//! Lending out one chip of a board that has several.

use core::ops::{Deref, DerefMut};

use super::{Panel, Shows};
use crate::Buffering;
use crate::bus::{Chips, Driver};
use crate::spec::{Array, Layout, copy_bytes};
use crate::state::{Port, State};

impl<Board: Shows<L>, L: Layout, F: Buffering> Panel<Board, L, F> {
    /// Chip number `part`, as its own driver `C`, on the bus that `pick` gives.
    pub fn lend<'a, B: 'a, C>(
        &'a mut self,
        part: usize,
        pick: impl FnOnce(&'a mut Board::Bus) -> &'a mut B,
    ) -> ChipGuard<'a, C>
    where
        C: Driver<Bus = SharedBus<'a, B>>,
    {
        let Chips { states, bus, .. } = self.chips.chips();
        let State { port, copies } = states.at_mut(part);
        let mut chip = Chips::new(SharedBus(pick(bus)), C::States::ZERO);
        chip.script = Some(L::part(part).script);
        let lent = chip.states.at_mut(0);
        lent.port = *port;
        copy_bytes(lent.copies.as_mut(), copies.as_ref());
        ChipGuard {
            chip: C::from_chips(chip),
            port,
            copies: copies.as_mut(),
        }
    }
}

/// One chip of a board that has several. It dereferences to that chip's `Chip` or `ChipAsync`.
///
/// The display learns what was done through it when it is dropped.
pub struct ChipGuard<'a, C: Driver> {
    chip: C,
    // The display's own state of the chip, which is written back at the end.
    port: &'a mut Port,
    copies: &'a mut [u8],
}

impl<C: Driver> Deref for ChipGuard<'_, C> {
    type Target = C;

    fn deref(&self) -> &C {
        &self.chip
    }
}

impl<C: Driver> DerefMut for ChipGuard<'_, C> {
    fn deref_mut(&mut self) -> &mut C {
        &mut self.chip
    }
}

impl<C: Driver> Drop for ChipGuard<'_, C> {
    fn drop(&mut self) {
        let lent = self.chip.chips().states.at(0);
        *self.port = lent.port;
        copy_bytes(self.copies, lent.copies.as_ref());
    }
}

/// A board's bus, as a [`ChipGuard`] borrows it.
pub struct SharedBus<'a, B>(pub(crate) &'a mut B);
