//! How a display's calls change what is wanted and what is due.

use super::stages::{CapEvent, Stages};
use super::{Planner, State, States, fails_apart};
use crate::picture::Curve;
use crate::spec::{Due, Layout, Mark, RefreshSkip, Restarted, all_hold, change_bits, copy_bytes};
use crate::{Error, Gamma};

impl<L: Layout> Planner<L> {
    pub(crate) fn make_due(states: &mut States<L>, due: Due) {
        for state in states.as_mut() {
            state.port.due.insert(due);
        }
    }

    /// Makes the start-up values and a dark picture wanted, and a start-up due.
    pub(crate) fn init(&mut self, states: &mut States<L>) {
        for (state, part) in states.as_mut().iter_mut().zip(L::PARTS) {
            copy_bytes(state.copies.as_mut(), part.script.startup);
        }
        self.picture.clear();
        self.restart(states);
    }

    /// Makes a start-up due with the settings and the picture that are wanted.
    pub(crate) fn restore<E>(&mut self, states: &mut States<L>) -> Result<(), Error<E>> {
        self.fit_cap(states)?;
        for (state, changes) in states.as_mut().iter_mut().zip(L::RESTARTED) {
            for &Restarted(slot, kept, set) in *changes {
                change_bits(state.copies.as_mut(), slot.into(), !kept, set);
            }
        }
        self.restart(states);
        Ok(())
    }

    fn restart(&mut self, states: &mut States<L>) {
        self.round.end();
        if fails_apart::<L>() {
            self.drop_lap();
        }
        for state in states.as_mut() {
            state.port.restart();
        }
    }

    pub(crate) fn refresh(&mut self, states: &mut States<L>) {
        self.start_over(states);
        for (State { port, copies }, skipped) in states.as_mut().iter_mut().zip(L::REFRESH_SKIPS) {
            port.endpoint.forget_page();
            // A refresh that is due already may be for a write that failed, and skips nothing new.
            if port.due.and(self.round.due()).has_any(Due::REFRESH) {
                continue;
            }
            for RefreshSkip { when, mark } in *skipped {
                let skip = u8::from(all_hold(when, copies.as_ref())) * Mark::PATTERNED;
                change_bits(copies.as_mut(), (*mark).into(), Mark::PATTERNED, skip);
            }
        }
        Self::make_due(states, Due::REFRESH.and(Due::REDRAW));
    }

    /// Dims the picture as it is now to fit the power cap, or refuses it.
    pub(crate) fn fit_cap<E>(&mut self, states: &mut States<L>) -> Result<(), Error<E>> {
        let reviewed = self.review(states, CapEvent::PictureUsed);
        reviewed.or(Err(Error::OverBudget))
    }

    /// Corrects the whole picture from the next flush on.
    pub fn set_gamma(&mut self, gamma: Option<Gamma>) {
        self.shade.gamma = gamma.map(|gamma| gamma.table);
        if let [curve] = self.curve.as_mut() {
            *curve = Curve::of(gamma);
        }
        self.reshade();
    }

    /// Dims the whole picture from the next flush on.
    pub fn set_brightness(&mut self, brightness: u8) {
        if self.shade.dimming != u8::MAX - brightness {
            self.shade.dimming = u8::MAX - brightness;
            self.reshade();
        }
    }

    pub(super) fn reshade(&mut self) {
        if !self.cap.is_on() {
            self.stages = Stages::SHADED;
        }
        self.picture.change_all();
    }
}
