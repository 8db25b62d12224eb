//! Where the LEDs are that the power cap has held back, so that a later lap need look only there.

use core::ops::Range;

/// A stretch of the frame that has all such LEDs of one chip.
#[derive(Clone, Copy)]
pub(super) struct HeldBack {
    start: u16,
    /// The end is zero if no LED is held back.
    end: u16,
}

impl HeldBack {
    pub const NONE: Self = Self { start: 0, end: 0 };

    /// Some LEDs at these `offsets` in the frame have been held back.
    #[inline]
    pub fn add(&mut self, offsets: Range<usize>) {
        if self.end == 0 || offsets.start < self.start.into() {
            self.start = offsets.start as u16;
        }
        self.end = self.end.max(offsets.end as u16);
    }

    /// The first offset, from `offset` on, at which an LED may have been held back.
    #[inline]
    pub fn next_from(self, offset: usize) -> Option<usize> {
        (offset < self.end.into()).then(|| offset.max(self.start.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn there_is_nowhere_to_look_at_first() {
        assert_eq!(HeldBack::NONE.next_from(0), None);
    }

    #[test]
    fn the_stretch_takes_in_all_offsets_in_whatever_order_they_come() {
        for ranges in [[5..6, 8..10], [8..10, 5..6], [5..10, 7..8]] {
            let mut held_back = HeldBack::NONE;
            for offsets in ranges {
                held_back.add(offsets);
            }
            let next = [0, 5, 6, 9, 10].map(|at| held_back.next_from(at));
            assert_eq!(next, [Some(5), Some(5), Some(6), Some(9), None]);
        }
    }
}
