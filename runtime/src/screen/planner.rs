//! Which bytes of the frame go into the next message.

use core::ops::Range;

use super::{Screen, split};
use crate::link::MESSAGE_OVERHEAD;
use crate::spec::{Layout, byte_at, set_byte_at};

/// Where to look for the next message.
pub(crate) struct Scope {
    /// Within one span.
    pub range: Range<usize>,
    /// The most data bytes. With zero, the result only tells where the first change is.
    pub limit: usize,
    /// Every byte counts as changed.
    pub forced: bool,
}

/// The first run of changes. Resending a gap is never dearer than starting a new message, up to
/// the cost of that message's overhead.
#[inline(always)]
fn first_run(
    scope: &Scope,
    mut take_if_changed: impl FnMut(usize) -> bool,
    start: usize,
) -> Range<usize> {
    let stop = scope.range.end.min(start + scope.limit);
    let mut end = start;
    let mut next = start;
    while next < stop && next <= end + MESSAGE_OVERHEAD {
        if take_if_changed(next) {
            end = next + 1;
        }
        next += 1;
    }
    start..end
}

impl<L: Layout> Screen<L> {
    /// Copies the next message's data into `sent`, which is in doubt there until `confirm`.
    #[inline(always)]
    pub(crate) fn stage(&mut self, scope: &Scope) -> Option<Range<usize>> {
        let run = match self.planner {
            Some(planner) => planner(self, scope),
            None => self.stage_as_drawn(scope),
        };
        if run.start >= scope.range.end {
            return None;
        }
        self.doubt.start = run.start as u16;
        if !scope.forced {
            self.doubt.end = run.end as u16;
        }
        Some(run)
    }

    #[inline(always)]
    pub(crate) fn confirm(&mut self, end: usize) {
        self.doubt.start = end as u16;
    }

    #[inline(always)]
    fn stage_as_drawn(&mut self, scope: &Scope) -> Range<usize> {
        let (drawn, sent) = (self.drawn.as_ref(), self.sent.as_mut());
        let scope = Scope {
            range: scope.range.start..scope.range.end.min(Self::END),
            ..*scope
        };
        let mut start = scope.range.start;
        if !scope.forced {
            while start < scope.range.end && byte_at(drawn, start) == byte_at(sent, start) {
                start += 1;
            }
        }
        let take_if_changed = |offset| {
            let value = byte_at(drawn, offset);
            let changed = value != byte_at(sent, offset);
            set_byte_at(sent, offset, value);
            changed || scope.forced
        };
        first_run(&scope, take_if_changed, start)
    }

    /// From now on, applies gamma and the power cap, and splits long runs at the cheapest places.
    pub(crate) fn plan_with_care(&mut self) {
        self.planner = Some(Self::stage_with_care);
    }

    fn stage_with_care(&mut self, scope: &Scope) -> Range<usize> {
        let changed =
            |offset| scope.forced || self.next_value(offset) != byte_at(self.sent.as_ref(), offset);
        let start = scope
            .range
            .clone()
            .find(|&offset| changed(offset))
            .unwrap_or(scope.range.end);
        let longest = first_run(scope, changed, start);
        let run = start..split::cheapest_end(longest, scope.range.end, scope.limit, changed);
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

    /// The staged `run`, behind its register address.
    #[inline(always)]
    pub(crate) fn message(&mut self, run: Range<usize>, address: u8) -> Message<'_> {
        let bytes = self
            .sent
            .as_mut()
            .get_mut(run.start.wrapping_sub(1)..run.end)
            .unwrap_or_default();
        let borrowed = byte_at(bytes, 0);
        set_byte_at(bytes, 0, address);
        Message { bytes, borrowed }
    }
}

/// A message made in place, by borrowing the byte before its data until it is dropped.
pub(crate) struct Message<'a> {
    pub bytes: &'a mut [u8],
    borrowed: u8,
}

impl Drop for Message<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        set_byte_at(self.bytes, 0, self.borrowed);
    }
}
