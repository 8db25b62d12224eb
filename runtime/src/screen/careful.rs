//! The planner for gamma, a power cap and a limit on the length of messages.

use core::ops::Range;

use super::planner::run_end;
use super::{Exposure, Screen, split};
use crate::spec::{Layout, byte_at, set_byte_at};

/// Stand-ins for the plain planner's functions of the same names.
pub(super) struct Care<L: Layout> {
    /// False if the picture cannot keep to the cap.
    pub prepare: fn(&mut Screen<L>, &[u8], Exposure) -> bool,
    pub stage: fn(&mut Screen<L>, Range<usize>, usize) -> Range<usize>,
}

impl<L: Layout> Screen<L> {
    /// From now on, applies gamma and the power cap, and splits long runs at the cheapest places.
    pub(crate) fn plan_with_care(&mut self) {
        self.care = Some(
            const {
                &Care {
                    prepare: Self::prepare_with_care,
                    stage: Self::stage_with_care,
                }
            },
        );
    }

    fn prepare_with_care(&mut self, copies: &[u8], exposure: Exposure) -> bool {
        if !self.apply_cap(copies) {
            return false;
        }
        self.lowering &= exposure == Exposure::Visible;
        if !self.lowering {
            self.make_doubt_differ(|screen, offset| screen.shaded(offset, screen.dimming));
        }
        true
    }

    fn stage_with_care(&mut self, range: Range<usize>, limit: usize) -> Range<usize> {
        let changed = |offset| {
            // Lowering needs `sent` as a bound, so it has not been made to differ.
            self.lowering && self.doubt.contains(&(offset as u16))
                || self.next_value(offset) != byte_at(self.sent.as_ref(), offset)
        };
        let start = range
            .clone()
            .find(|&offset| changed(offset))
            .unwrap_or(range.end);
        let longest = start..run_end(start, range.end.min(start + limit), changed);
        let run = start..split::cheapest_end(longest, range.end, limit, changed);
        for offset in run.clone() {
            let value = self.next_value(offset);
            set_byte_at(self.sent.as_mut(), offset, value);
        }
        run
    }

    pub(super) fn is_on_off(offset: usize) -> bool {
        L::ON_OFF
            .iter()
            .any(|range| range.contains(&(offset as u16)))
    }

    /// What the chip is to hold in the end, had the cap taken `dimming` 256ths off.
    pub(super) fn shaded(&self, offset: usize, dimming: u16) -> u8 {
        let drawn = byte_at(self.drawn.as_ref(), offset);
        if Self::is_on_off(offset) {
            return drawn;
        }
        let corrected = self.gamma.map_or(drawn, |gamma| gamma.apply(drawn));
        ((u16::from(corrected) * (256 - dimming)) >> 8) as u8
    }

    fn next_value(&self, offset: usize) -> u8 {
        let (value, sent) = (
            self.shaded(offset, self.dimming),
            byte_at(self.sent.as_ref(), offset),
        );
        match self.lowering {
            false => value,
            true if Self::is_on_off(offset) => value & sent,
            true => value.min(sent),
        }
    }
}
