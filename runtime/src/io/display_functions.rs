//! What a display does on all its chips, beside showing the picture.

use super::display_flush::{BusError, OnBus, cause, link, ready, set_up};
use super::{Bus, DelayNs, Link, Outcome};
use crate::bus::Chips;
use crate::display::Panel;
use crate::spec::{Array, Bytes, Change, Due, Layout, Protocol, Scaling, Wiring, byte_at};
use crate::state::{Planner, States, balanced, contains, fails_apart, life_of};
use crate::{Buffering, Error, Faults, OutOfRange};

pub async fn set_white_balance<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    balance: [u8; 3],
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    let Panel { chips, planner, .. } = panel;
    let chips = chips.chips();
    let Some(shares) = planner.set_balance(&mut chips.states, balance) else {
        let reason = &"colours that share a scaling register need the same balance";
        return Err(OutOfRange::__new(reason).into());
    };
    let not_set_up = planner.not_set_up(&chips.states);
    // The balance is wanted on every chip from here on, whichever of them the bus fails at.
    let mut dues = [Due::NOTHING; u16::BITS as usize];
    for (due, state) in dues.iter_mut().zip(chips.states.as_mut()) {
        *due = state.port.begin_write();
    }
    let mut outcome = Ok(());
    for (part, (scaling, due)) in L::SCALINGS.iter().zip(dues).enumerate() {
        if !contains(not_set_up, part) {
            let mut link = link::<_, L>(chips, part);
            let written = link.balance(scaling, shares, due).await;
            outcome = outcome.and(record_outcome(chips, planner, part, written));
        }
    }
    if fails_apart::<L>() || outcome.is_ok() {
        outcome = outcome.and(set_up(panel).await);
    }
    outcome
}

impl<B: Bus<P>, P: Protocol, C: Bytes> Link<'_, B, P, C> {
    /// Writes the balanced scaling of the fitted LEDs. The chip is then due only `due`.
    async fn balance(
        &mut self,
        scaling: &Scaling,
        shares: [u8; 3],
        due: Due,
    ) -> Outcome<(), B::Error> {
        let Some(mark) = scaling.plane.mark_slot(0) else {
            return Ok(());
        };
        let full = byte_at(self.state.copies.as_ref(), mark + 1);
        for span in scaling.plane.spans {
            let wires = scaling.wires.get(span.start.into()..span.end.into());
            let mut at = span.at;
            for fitted in wires.unwrap_or_default().split(|&wires| wires == 0) {
                let byte = |index| balanced(shares, full, byte_at(fitted, index));
                let written = self.channel().write_run(at, fitted.len(), byte).await;
                written.map_err(Error::Bus)?;
                at = at.plus(fitted.len() + 1);
            }
        }
        self.latch(scaling.plane.latch).await?;
        self.state.port.due = due;
        Ok(())
    }

    async fn change(&mut self, changes: &[Change], level: u8) -> Outcome<(), B::Error> {
        for change in changes {
            if let Some(edit) = change.edit(level) {
                self.set_any(edit).await?;
            } else if let &Change::Latch(latch) = change {
                self.latch(Some(latch)).await?;
            }
        }
        Ok(())
    }
}

/// Tells the planner how a call's messages to chip number `part` went. Returns what the caller is
/// told, which for an optional chip is no bus error.
fn record_outcome<B: Bus<L::Protocol>, L: Layout>(
    Chips { states, .. }: &mut Chips<B, States<L>>,
    planner: &mut Planner<L>,
    part: usize,
    outcome: Outcome<(), B::Error>,
) -> Outcome<(), B::Error> {
    match &outcome {
        Ok(()) => states.at_mut(part).port.note_success(),
        Err(Error::Bus(error)) if fails_apart::<L>() => {
            if !planner.note_failure(states, part, cause::<B, L>(error)) {
                return Ok(());
            }
        }
        Err(_) => {}
    }
    outcome
}

/// Makes a change, such as `sleep`, on every chip. `changes` has a list for each chip, and `level`
/// is the argument of those that take one.
///
/// A chip that is not set up would be woken with garbage, so for that one the changes are only
/// wanted, and reach it with the rest of its settings.
pub async fn change_all<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    changes: &[&[Change]],
    level: u8,
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    let Panel { chips, planner, .. } = panel;
    let chips = chips.chips();
    let not_set_up = planner.not_set_up(&chips.states);
    let mut outcome = Ok(());
    for (part, changes) in changes.iter().enumerate() {
        let mut is_written = false;
        let mut tries = !contains(not_set_up, part);
        while tries {
            let due = chips.states.at(part).port.due;
            let written = link::<_, L>(chips, part).change(changes, level).await;
            is_written = written.is_ok();
            outcome = outcome.and(record_outcome(chips, planner, part, written));
            tries = !is_written && life_of::<L>(&chips.states, part).is_retried();
            // If the second try succeeds, the first has left nothing to put right.
            if tries {
                chips.states.at_mut(part).port.due = due;
            }
        }
        if !is_written {
            let state = chips.states.at_mut(part);
            for edit in changes.iter().filter_map(|change| change.edit(level)) {
                edit.remember(state.copies.as_mut());
            }
            state.port.begin_write();
        }
    }
    if fails_apart::<L>() || outcome.is_ok() {
        outcome = outcome.and(set_up(panel).await);
    }
    outcome
}

/// Tests the fitted LEDs; the others would all be open.
pub async fn test_leds<C: OnBus<L>, L: Layout, F: Buffering, const BYTES: usize>(
    panel: &mut Panel<C, L, F>,
    delay: &mut impl DelayNs,
) -> Outcome<Faults<BYTES, L::Led>, BusError<C, L>> {
    // A chip that is not running would pass for one without faults.
    set_up(panel).await?;
    let mut faults = Faults::new::<L>(panel.planner.picture.orientation);
    for (part, test) in L::TESTS.iter().enumerate() {
        let Some(test) = test.filter(|_| panel.is_answering(part)) else {
            continue;
        };
        let found = |kind, led| {
            if let Some((_, number)) = Wiring::fitted::<L>(part, led) {
                faults.insert(kind, number);
            }
        };
        let chips = panel.chips.chips();
        match link::<_, L>(chips, part).test(test, delay, found).await {
            Err(Error::Bus(error)) if fails_apart::<L>() => {
                let cause = cause::<C::Bus, L>(&error);
                let is_required = panel.planner.note_failure(&mut chips.states, part, cause);
                // The second try is a refresh. If that gets through, a chip has gone untested.
                chips.states.at_mut(part).port.expect_power_loss();
                let retried = set_up(panel).await;
                if is_required || panel.is_answering(part) {
                    return Err(Error::Bus(error));
                }
                retried?;
            }
            tested => tested?,
        }
    }
    Ok(faults)
}
