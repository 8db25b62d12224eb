//! The bus bytes that one `flush_step` may spend.

use super::planner::Stop;
use crate::spec::{Action, ChipSpec, Layout, MESSAGE_OVERHEAD, Step, UNLOCKED, longest_group};

/// The bytes of the costliest page change of a display.
pub(crate) const fn costliest_select<L: Layout>() -> usize {
    let (mut parts, mut costliest) = (L::PARTS, 0);
    while let [first, rest @ ..] = parts {
        if first.chip.select_cost() > costliest {
            costliest = first.chip.select_cost();
        }
        parts = rest;
    }
    costliest
}

/// The bytes of a message with one LED's value.
pub(crate) const fn one_value<L: Layout>() -> usize {
    MESSAGE_OVERHEAD + longest_group(L::DEPTHS)
}

/// The smallest budget with which a step makes progress, which is also enough to try a chip again.
pub(crate) const fn smallest_step<L: Layout>() -> usize {
    if costliest_select::<L>() > one_value::<L>() {
        costliest_select::<L>()
    } else {
        one_value::<L>()
    }
}

pub(crate) struct Budget {
    left: usize,
    /// What is kept for a second try, while that is likely to be needed.
    reserve: usize,
}

impl Budget {
    pub fn new<L: Layout>(bytes: usize) -> Self {
        let retry = const { smallest_step::<L>() };
        Self {
            left: bytes,
            reserve: if bytes >= 3 * retry { retry } else { 0 },
        }
    }

    /// What the next message may cost.
    #[inline]
    pub(super) fn available(&self, keeps_reserve: bool) -> usize {
        let kept = if keeps_reserve { self.reserve } else { 0 };
        self.left.saturating_sub(kept)
    }

    pub(super) fn spend(&mut self, cost: usize) {
        self.left -= cost;
    }
}

/// The cost of `len` bytes of a step or, if `len` is 0, of the change from `selected` to `page`.
pub(super) fn cost<L: Layout>(
    chip: &ChipSpec,
    selected: u8,
    page: u8,
    step: &Step,
    len: usize,
) -> usize {
    match len {
        // The whole change is paid at once, so that no lock is left open for a later step.
        0 if selected == UNLOCKED => 0,
        0 if chip.is_on_page(selected, page) => usize::MAX,
        0 => chip.select_cost(),
        // A read names the chip twice.
        _ => MESSAGE_OVERHEAD + len + usize::from(step.is::<L>(Action::ReadToReset)),
    }
}

/// Counts the steps in a row that have done no more than select a page which was then lost again.
pub(super) struct Stall(u8);

impl Stall {
    pub const NONE: Self = Self(0);
    const LIMIT: u8 = 16;

    pub fn reset(&mut self) {
        self.0 = 0;
    }

    /// Counts a step that has run out of bytes, and says how it ends.
    #[inline]
    pub fn end_step(&mut self) -> Stop {
        if self.0 < Self::LIMIT {
            self.0 += 1;
            return Stop::BudgetSpent;
        }
        self.reset();
        Stop::Stalled
    }
}
