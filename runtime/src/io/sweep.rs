//! Sending the changes in a part of the frame.

use core::ops::Range;

use super::{Io, Sent, wire};
use crate::budget::Budget;
use crate::link::MESSAGE_OVERHEAD;
use crate::screen::{Message, Scope, Screen};
use crate::spec::{Layout, Location};

/// What a sweep sends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pick {
    Changes,
    /// Every byte, of a range that is in doubt.
    Everything,
}

io!(
    /// Returns whether the budget reached. `pages` leads from the chip's first frame to another.
    pub fn sweep<T: Io, L: Layout, U: Budget>(
        target: &mut T,
        screen: &mut Screen<L>,
        range: Range<usize>,
        pick: Pick,
        pages: u8,
        budget: &mut U,
    ) -> Sent<T, bool> {
        for span in L::SPANS {
            target.focus(span.part.into());
            let at = if L::FRAMES.is_some() {
                span.at.pages_on(pages)
            } else {
                span.at
            };
            let mut scope = Scope {
                range: range.start.max(span.start.into())..range.end.min(span.end.into()),
                limit: target.burst_limit(),
                forced: pick == Pick::Everything,
            };
            loop {
                let select_cost = if U::IS_LIMITED {
                    target.select_cost(at.page)
                } else {
                    0
                };
                if U::IS_LIMITED {
                    scope.limit = scope
                        .limit
                        .min(budget.left().saturating_sub(select_cost + MESSAGE_OVERHEAD));
                }
                let Some(run) = screen.stage(&scope) else {
                    break;
                };
                if U::IS_LIMITED && run.is_empty() {
                    if !scope.forced && !screen.lowering {
                        screen.cursor = run.start as u16;
                    }
                    // So that a budget too small for a page change and data still gets on.
                    if budget.spend(select_cost) {
                        wait!(wire::select(target, at.page))?;
                    }
                    return Ok(false);
                }
                budget.spend(select_cost + MESSAGE_OVERHEAD + run.len());
                if !L::LATCHES.is_empty() {
                    screen.unlatched |= 1 << span.part;
                }
                scope.range.start = run.end;
                let address = at.plus(run.start - usize::from(span.start)).address;
                {
                    let message: Message = screen.message(run, address);
                    wait!(wire::send(target, at.page, message.bytes))?;
                }
                screen.confirm(scope.range.start);
            }
        }
        Ok(true)
    }
);

io!(
    /// Whether the budget has room for a write of one byte, which it is then charged for. Where it
    /// has room only for the page change, that is made.
    #[inline(always)]
    pub fn afford_byte<T: Io, U: Budget>(
        target: &mut T,
        at: Location,
        budget: &mut U,
    ) -> Sent<T, bool> {
        if !U::IS_LIMITED {
            return Ok(true);
        }
        if !budget.spend(target.select_cost(at.page)) {
            return Ok(false);
        }
        wait!(wire::select(target, at.page))?;
        Ok(budget.spend(MESSAGE_OVERHEAD + 1))
    }
);

io!(
    /// Makes each chip show what it has been sent. Returns whether the budget reached.
    #[inline(always)]
    pub fn latch<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        budget: &mut impl Budget,
    ) -> Sent<T, bool> {
        for (part, latch) in L::LATCHES.iter().enumerate() {
            if let Some(latch) = latch.filter(|_| screen.unlatched & 1 << part != 0) {
                target.focus(part);
                if !wait!(afford_byte(target, latch.at, budget))? {
                    return Ok(false);
                }
                wait!(wire::send_byte(target, latch.at, latch.key.unwrap_or(0)))?;
            }
            screen.unlatched &= !(1 << part);
        }
        Ok(true)
    }
);
