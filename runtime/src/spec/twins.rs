//! LEDs that have their brightness at several addresses. Each further copy is a *twin*.

use super::{Cell, Layout};

/// The distance in bits from an LED's first cell to each of its twins, on chip number `part`.
pub(crate) fn twins_of<L: Layout>(part: usize) -> &'static [u16] {
    L::TWINS.get(part).copied().unwrap_or_default()
}

impl Cell {
    /// This cell and its `twins`.
    #[inline]
    pub(crate) fn places(self, twins: &[u16]) -> impl Iterator<Item = Self> {
        let others = twins.iter().map(move |&bits| {
            let position = usize::from(self.shift) + usize::from(bits);
            Self {
                byte: self.byte + position / 8,
                shift: (position % 8) as u8,
                ..self
            }
        });
        core::iter::once(self).chain(others)
    }
}
