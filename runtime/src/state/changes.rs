//! Which bytes of the frame go into the next message.

use core::ops::Range;

use super::round::Round;
use crate::picture::{Coding, Shade};
use crate::spec::{Due, Layout, MESSAGE_OVERHEAD};

/// A stage turns a drawn value into the value that the chip is to hold next.
pub(super) trait Stage<C: Coding> {
    /// What the chip is to hold in the end.
    fn wanted<L: Layout>(&self, coding: C, offset: usize, drawn: C::Value) -> C::Value;

    /// As much of `wanted` as may replace `held` now.
    fn allowed<L: Layout>(&mut self, _: C, _: usize, wanted: C::Value, _: C::Value) -> C::Value {
        wanted
    }

    /// Notes that `value` is going out in place of `held`.
    fn take<L: Layout>(&mut self, _: C, _offset: usize, _value: C::Value, _held: C::Value) {}
}

pub(super) struct AsDrawn;

impl<C: Coding> Stage<C> for AsDrawn {
    fn wanted<L: Layout>(&self, coding: C, _: usize, drawn: C::Value) -> C::Value {
        coding.plain(drawn)
    }
}

impl<C: Coding> Stage<C> for Shade {
    fn wanted<L: Layout>(&self, coding: C, offset: usize, drawn: C::Value) -> C::Value {
        coding.shaded::<L>(*self, offset, drawn)
    }
}

/// Moves the round on to the first change among these `bytes` of the frame, or to their end. Then
/// copies a run of values into `held`, and says how many bytes of it go into the message.
#[inline(always)]
pub(super) fn take_changes<L: Layout, C: Coding>(
    round: &mut Round,
    bytes: Range<usize>,
    (drawn, held): (&L::Frame, &mut L::Frame),
    limit: usize,
    coding: C,
    stage: &mut impl Stage<C>,
) -> u16 {
    debug_assert!(bytes.end <= size_of::<L::Frame>());
    let first = bytes.start;
    let drawn = drawn.as_ref().get(bytes.clone());
    let Some((drawn, held)) = drawn.and_then(|drawn| Some((drawn, held.as_mut().get_mut(bytes)?)))
    else {
        round.skip_step();
        return 0;
    };
    let skips = !round.due().has_any(Due::WHOLE);
    let mut start = round.done();
    while skips
        && start < drawn.len()
        && let (drawn, held) = (coding.get(drawn, start), coding.get(held, start))
        && let wanted = stage.wanted::<L>(coding, first + start, drawn)
        && (wanted == held || stage.allowed::<L>(coding, first + start, wanted, held) == held)
    {
        start += coding.len();
    }
    round.skip_to(start);

    let stop = drawn.len().min(start + coding.reach(limit));
    let mut next = start;
    let mut end = start;
    // Sending a short gap again is no dearer than starting a new message.
    while next < stop && (next <= end + MESSAGE_OVERHEAD || !skips) {
        let from = next;
        while next < stop
            && let (drawn, old) = (coding.get(drawn, next), coding.get(held, next))
            && let wanted = stage.wanted::<L>(coding, first + next, drawn)
            && let value = stage.allowed::<L>(coding, first + next, wanted, old)
            && value != old
        {
            coding.set(held, next, value);
            stage.take::<L>(coding, first + next, value, old);
            next += coding.len();
        }
        if next > from {
            end = next;
        }
        next += coding.len();
    }
    (if skips { end } else { stop } - start) as u16
}
