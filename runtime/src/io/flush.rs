//! Bringing the chips to the picture, at once or in steps.
#![allow(missing_docs)]

use core::mem;

use super::sweep::{Pick, latch, sweep};
use super::{Io, Outcome, PanelOutcome, Sent, frames, script};
use crate::budget::{AtMost, Budget, Unlimited};
use crate::link::{Chips, MESSAGE_OVERHEAD, Target};
use crate::panel::Panel;
use crate::screen::{Buffering, Screen, Startup};
use crate::spec::{FRAME_START, Layout};
use crate::{Error, OutOfRange, Progress};

io!(
    /// Also finishes a start-up that is due or was cut short.
    pub fn flush<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
    ) -> PanelOutcome<C> {
        all_ready(panel.chips.target())?;
        let starting = panel.screen.startup != Startup::Finished;
        if starting {
            if const { has_waits::<L>() } && panel.screen.startup == Startup::Timed {
                return Err(Error::StartupUnfinished);
            }
            for (part, script) in L::SCRIPTS.iter().enumerate() {
                panel.chips.target().focus(part);
                wait!(script::prepare(panel.chips.target(), script)).map_err(Error::Bus)?;
            }
        }
        wait!(show(panel, &mut Unlimited))?;
        if starting {
            for (part, script) in L::SCRIPTS.iter().enumerate() {
                panel.chips.target().focus(part);
                wait!(script::start(panel.chips.target(), script)).map_err(Error::Bus)?;
            }
            panel.screen.startup = Startup::Finished;
        }
        Ok(())
    }
);

io!(
    pub fn flush_step<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        max_bytes: usize,
    ) -> PanelOutcome<C, Progress> {
        let target = panel.chips.target();
        for part in 0..C::Target::PARTS {
            target.focus(part);
            target.ready()?;
            if max_bytes < target.worst_select_cost().max(MESSAGE_OVERHEAD + 1) {
                let reason = &"a step needs 3 bytes, or 6 on a chip whose page selector has a lock";
                return Err(OutOfRange::__new(reason).into());
            }
        }
        if panel.screen.startup != Startup::Finished {
            return Err(Error::StartupUnfinished);
        }
        let done = wait!(show(panel, &mut AtMost(max_bytes)))?;
        Ok(if done { Progress::Done } else { Progress::More })
    }
);

pub const fn has_waits<L: Layout>() -> bool {
    let mut scripts = L::SCRIPTS;
    while let [first, rest @ ..] = scripts {
        if !first.timed.is_empty() {
            return true;
        }
        scripts = rest;
    }
    false
}

#[inline(always)]
pub fn all_ready<T: Io>(target: &mut T) -> Outcome<T> {
    for part in 0..T::PARTS {
        target.focus(part);
        target.ready()?;
    }
    Ok(())
}

io!(
    /// Returns whether the budget reached.
    #[inline(always)]
    fn show<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        budget: &mut impl Budget,
    ) -> PanelOutcome<C, bool> {
        let (target, screen) = (panel.chips.target(), &mut panel.screen);
        let mut lost = false;
        target.for_each_port(|port, _| lost |= mem::take(&mut port.picture_lost));
        if lost {
            screen.forget_sent();
        }
        if let (Some(flip), Some(frames)) = (F::flip(&mut panel.buffering), L::FRAMES) {
            flip.visible_known &= !lost;
            return wait!(frames::show_by_flipping(
                target, screen, flip, frames, budget
            ));
        }
        screen.apply_cap(target.all_copies())?;
        loop {
            if !wait!(pass(target, screen, 0, budget)).map_err(Error::Bus)? {
                return Ok(false);
            }
            if !mem::take(&mut screen.lowering) {
                return Ok(true);
            }
        }
    }
);

io!(
    /// Once over the whole frame. Returns whether the budget reached.
    #[inline(always)]
    pub fn pass<T: Io, L: Layout, U: Budget>(
        target: &mut T,
        screen: &mut Screen<L>,
        pages: u8,
        budget: &mut U,
    ) -> Sent<T, bool> {
        let doubt = screen.doubt();
        if !doubt.is_empty()
            && !wait!(sweep(
                target,
                screen,
                doubt,
                Pick::Everything,
                pages,
                budget
            ))?
        {
            return Ok(false);
        }
        if U::IS_LIMITED {
            return wait!(pass_from_cursor(target, screen, pages, budget));
        }
        for (index, part) in L::PARTS.iter().enumerate() {
            let first =
                selected_span::<T, L>(target, index, pages).unwrap_or(part.frame.start.into());
            wait!(sweep(
                target,
                screen,
                first..part.frame.end.into(),
                Pick::Changes,
                pages,
                budget
            ))?;
            if L::PAGED {
                wait!(sweep(
                    target,
                    screen,
                    part.frame.start.into()..first,
                    Pick::Changes,
                    pages,
                    budget
                ))?;
            }
        }
        wait!(latch(target, screen, budget))
    }
);

io!(
    /// Goes round from where the last step stopped, so that no LED waits for more than one round.
    fn pass_from_cursor<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        pages: u8,
        budget: &mut impl Budget,
    ) -> Sent<T, bool> {
        let cursor = match screen.cursor {
            0 => selected_span::<T, L>(target, 0, pages).unwrap_or(FRAME_START),
            cursor => cursor.into(),
        };
        for range in [cursor..Screen::<L>::END, FRAME_START..cursor] {
            let end = range.end;
            if !wait!(sweep(target, screen, range, Pick::Changes, pages, budget))? {
                return Ok(false);
            }
            // Latching in each round shows a picture even if it never stops changing.
            if !wait!(latch(target, screen, budget))? {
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
