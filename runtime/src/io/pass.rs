//! The order in which a frame is gone through.

use super::sweep::{latch, sweep};
use super::{Io, Sent};
use crate::budget::Budget;
use crate::screen::Screen;
use crate::spec::{FRAME_START, Layout};

io!(
    /// Once over the whole frame, after `Screen::prepare`. Returns whether the budget reached.
    #[inline(always)]
    pub fn pass<T: Io, L: Layout, U: Budget>(
        target: &mut T,
        screen: &mut Screen<L>,
        pages: u8,
        budget: &mut U,
    ) -> Sent<T, bool> {
        if let Some(done) = wait_if!(U::IS_LIMITED, from_cursor(target, screen, pages, budget)) {
            return done;
        }
        let whole = FRAME_START..Screen::<L>::END;
        wait_if!(
            !U::IS_LIMITED && !L::PAGED,
            sweep(target, screen, whole, pages, budget)
        )
        .transpose()?;
        wait_if!(
            !U::IS_LIMITED && L::PAGED,
            by_page(target, screen, pages, budget)
        )
        .transpose()?;
        wait_if!(!L::LATCHES.is_empty(), latch(target, screen, budget)).unwrap_or(Ok(true))
    }
);

io!(
    /// Starts each chip on the page that it has selected.
    #[inline(always)]
    fn by_page<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        pages: u8,
        budget: &mut impl Budget,
    ) -> Sent<T> {
        for (index, part) in L::PARTS.iter().enumerate() {
            let (start, end) = (part.frame.start.into(), part.frame.end.into());
            let first = selected_span::<T, L>(target, index, pages)
                .filter(|_| screen.first_doubt().is_none())
                .unwrap_or(start);
            for range in [first..end, start..first] {
                wait!(sweep(target, screen, range, pages, budget))?;
            }
        }
        Ok(())
    }
);

io!(
    /// Goes round from where the last step stopped, so that no LED waits for more than one round.
    fn from_cursor<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        pages: u8,
        budget: &mut impl Budget,
    ) -> Sent<T, bool> {
        let cursor = match (screen.first_doubt(), screen.cursor) {
            (Some(doubt), _) => doubt,
            (None, 0) => selected_span::<T, L>(target, 0, pages).unwrap_or(FRAME_START),
            (None, cursor) => cursor.into(),
        };
        for range in [cursor..Screen::<L>::END, FRAME_START..cursor] {
            let end = range.end;
            if !wait!(sweep(target, screen, range, pages, budget))? {
                return Ok(false);
            }
            // Latching in each round shows a picture even if it never stops changing.
            if !wait_if!(!L::LATCHES.is_empty(), latch(target, screen, budget))
                .unwrap_or(Ok(true))?
            {
                if !screen.lowering {
                    screen.cursor = end as u16;
                }
                return Ok(false);
            }
        }
        if !screen.lowering {
            screen.cursor = 0;
        }
        Ok(true)
    }
);

/// Where the page that a chip has selected begins in the frame. Starting there saves a page change.
#[inline(always)]
fn selected_span<T: Io, L: Layout>(target: &mut T, part: usize, pages: u8) -> Option<usize> {
    if !L::PAGED {
        return None;
    }
    target.focus(part);
    let page = target.port().page;
    let span = L::SPANS
        .iter()
        .find(|span| usize::from(span.part) == part && span.at.pages_on(pages).page == page)?;
    Some(span.start.into())
}
