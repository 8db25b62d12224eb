//! Bringing the chips to the picture, at once or in steps.
#![allow(missing_docs)]

use core::mem;

use super::pass::pass;
use super::{Io, Outcome, PanelOutcome, frames, script};
use crate::budget::{AtMost, Budget, Unlimited};
use crate::link::{Chips, MESSAGE_OVERHEAD, Target};
use crate::panel::Panel;
use crate::screen::{Buffering, Exposure, Startup};
use crate::spec::{Layout, Script};
use crate::{Error, OutOfRange, Progress};

io!(
    /// Also finishes a start-up that is due or was cut short.
    pub fn flush<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
    ) -> PanelOutcome<C> {
        all_ready(panel.chips.target())?;
        if panel.screen.startup != Startup::Finished {
            if const { has_waits::<L>() } && panel.screen.startup == Startup::Timed {
                return Err(Error::StartupUnfinished);
            }
            for (part, script) in scripts::<L>() {
                let target = panel.chips.target();
                target.focus(part);
                script::forget(target, script);
                wait!(script::run(target, script.prepare, script.spreads)).map_err(Error::Bus)?;
            }
        }
        wait!(show(panel, &mut Unlimited))?;
        if panel.screen.startup != Startup::Finished {
            for (part, script) in scripts::<L>() {
                let target = panel.chips.target();
                target.focus(part);
                wait!(script::run(target, script.start, script.spreads)).map_err(Error::Bus)?;
                target.port().loans = 0;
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
            // Steps that only change the page could take turns for darkening and brightening for ever.
            let with_page_change = target.worst_select_cost() + MESSAGE_OVERHEAD + 1;
            if L::PAGED && panel.screen.is_capped() && max_bytes < with_page_change {
                let reason = &"under a power cap, a step on this display needs room for a page change and 3 bytes";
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

/// Counted, so that the compiler sees through the loop for a single chip.
#[inline(always)]
pub fn scripts<L: Layout>() -> impl Iterator<Item = (usize, &'static Script)> {
    (0..L::SCRIPTS.len()).map_while(|part| Some((part, L::SCRIPTS.get(part)?)))
}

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
            return wait_if!(
                F::FLIPS,
                frames::show_by_flipping(target, screen, flip, frames, budget)
            )
            .unwrap_or(Ok(true));
        }
        screen.prepare(target.all_copies(), Exposure::Visible)?;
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
