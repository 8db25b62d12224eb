//! Sending the changes in a part of the frame.

use core::ops::Range;

use super::{Io, Sent, wire};
use crate::budget::Budget;
use crate::link::MESSAGE_OVERHEAD;
use crate::screen::Screen;
use crate::spec::{Layout, Location};

io!(
    /// Returns whether the budget reached. `pages` leads from the chip's first frame to another.
    pub fn sweep<T: Io, L: Layout, U: Budget>(
        target: &mut T,
        screen: &mut Screen<L>,
        range: Range<usize>,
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
            let mut from = range.start.max(span.start.into());
            let stop = range.end.min(span.end.into());
            loop {
                let mut limit = target.burst_limit();
                let select_cost = target.select_cost(at.page);
                if U::IS_LIMITED {
                    limit = limit.min(budget.left().saturating_sub(select_cost + MESSAGE_OVERHEAD));
                }
                let run = screen.stage(from..stop, limit);
                if run.is_empty() {
                    if !U::IS_LIMITED || run.start >= stop {
                        break;
                    }
                    if !screen.lowering {
                        screen.cursor = run.start as u16;
                    }
                    // So that a budget too small for a page change and data still gets on.
                    if budget.spend(select_cost) {
                        wait_if!(U::IS_LIMITED, wire::send(target, at.page, &[])).transpose()?;
                    }
                    return Ok(false);
                }
                budget.spend(select_cost + MESSAGE_OVERHEAD + run.len());
                if !L::LATCHES.is_empty() {
                    screen.unlatched |= 1 << span.part;
                }
                from = run.end;
                let address = at.plus(run.start - usize::from(span.start)).address;
                let Some(message) = screen.message(run, address) else {
                    break;
                };
                wait!(wire::send(target, at.page, message.bytes))?;
                drop(message);
                screen.confirm(from);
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
        wait!(wire::send(target, at.page, &[]))?;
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
