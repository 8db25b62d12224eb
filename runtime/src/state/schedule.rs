//! Which chip and which step of its script come next.

use core::mem;

use super::failure::chips_where;
use super::flip::Flip;
use super::lap::{ChipSet, contains};
use super::planner::Stop;
use super::stages::CapEvent;
use super::{Planner, State, States, fails_apart, life_of};
use crate::spec::{Action, Actions, Array, Due, Layout, Step};

/// How much of the work a call does.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    All,
    /// As much as these bus bytes allow.
    Step(usize),
    /// The rest of a call that has stopped for a wait.
    Rest,
}

impl<L: Layout> Planner<L> {
    /// Whether a flush would send nothing.
    pub(crate) fn is_idle(&self, states: &States<L>) -> bool {
        let mut chips = states.as_ref().iter();
        self.round.is_over()
            && self.picture.changed == 0
            && chips.all(|state| state.port.due == Due::NOTHING)
    }

    /// Takes note of what the caller has done to the chips since the last call. The chips that are
    /// `left_out` get no turn in this one.
    #[inline]
    pub(crate) fn begin_call(&mut self, states: &mut States<L>, scope: Scope, left_out: ChipSet) {
        if fails_apart::<L>() && !matches!(scope, Scope::Rest) {
            self.cap.begin_call();
            self.try_again(states, matches!(scope, Scope::Step(_)));
            self.lap.set_skipped(self.lap.skipped() | left_out);
        }
        let gated = &L::part(self.part()).script.gated;
        let port = &mut states.at_mut(self.part()).port;
        // Writes of the caller's may have closed a gate that the round had opened.
        if L::has(Action::Open)
            && !self.round.is_over()
            && gated.contains(&self.round.position())
            && port.due.remove(Due::WRITTEN)
        {
            let due = self.round.due().and(Due::WRITTEN);
            self.round.redirect(gated.start, due);
        }
        // A chip's own `init` that was cut short may have stopped it, so it would ignore the latch.
        if L::has(Action::GatedLatch) && port.due.has_any(Due::RESTART) && !self.cap.is_shedding() {
            self.abandon_round(states);
        }
    }

    /// The step that has something to do, or `None` if the round has only moved.
    #[inline]
    pub(super) fn next_step(
        &mut self,
        states: &mut States<L>,
        mut flip: Option<&mut Flip<L>>,
    ) -> Result<Option<&'static Step>, Stop> {
        if self.round.is_over() {
            self.begin_round(states, flip.as_deref_mut())?;
        }
        if let Some(flip) = &mut flip {
            self.steer_flip(flip, states)?;
        }
        let script = L::part(self.part()).script;
        let copies = states.at(self.part()).copies.as_ref();
        let step = self.round.step::<L>(script, copies, flip.is_some());
        // A start-up begins with the steps that darken the chip, and the gates come next.
        if self.cap.is_shedding()
            && self.round.due().has_any(Due::RESTART)
            && self.round.position() >= script.gated.start
        {
            self.round.end();
            return Ok(None);
        }
        match step {
            Some(step) if step.is::<L>(Action::Wait) => Err(Stop::Waiting),
            step => Ok(step),
        }
    }

    #[inline]
    fn begin_round(
        &mut self,
        states: &mut States<L>,
        mut flip: Option<&mut Flip<L>>,
    ) -> Result<(), Stop> {
        if L::PARTS.len() > 1 {
            _ = self.review(states, CapEvent::RoundEnded);
        }
        let mut is_new_lap = L::PARTS.len() == 1;
        loop {
            if is_new_lap {
                self.drop_turns();
                self.collect_changes(states)?;
                if let Some(flip) = flip.as_deref_mut() {
                    Self::release_parked(flip, states);
                }
                if fails_apart::<L>() {
                    self.lap.begin(!self.cap.waiting());
                }
            }
            if self.next_chip(states) {
                break;
            } else if mem::replace(&mut is_new_lap, true) {
                self.drop_turns();
                let shown = flip.map_or(&self.held, |flip| flip.visible());
                debug_assert!(!self.is_idle(states) || self.holds_all(states, shown));
                return Err(Stop::Done);
            }
        }
        let state = states.at_mut(self.part());
        let due = mem::replace(&mut state.port.due, Due::NOTHING);
        self.round.begin::<L>(due, state.port.endpoint.page);
        if self.cap.is_shedding() {
            _ = self.review(states, CapEvent::Shedding);
        }
        if let Some(flip) = flip.filter(|_| self.round.due() != Due::RESTART) {
            self.choose_frame(flip, states.at_mut(self.part()));
        }
        Ok(())
    }

    /// Gives the turn to a chip that is due anything. Those that do not answer come last.
    fn next_chip(&mut self, states: &States<L>) -> bool {
        let due = chips_where::<L>(states, |port| port.due != Due::NOTHING);
        if !fails_apart::<L>() {
            return due != 0;
        }
        let answering = chips_where::<L>(states, |port| port.life.answers());
        self.lap.advance(due, answering)
    }

    /// Makes the picture due on the chips that were drawn on, and lets the cap fit it.
    #[inline]
    pub(super) fn collect_changes(&mut self, states: &mut States<L>) -> Result<(), Stop> {
        Self::make_due_on(states, self.picture.changed, Due::PICTURE);
        self.review(states, CapEvent::LapBegins)?;
        self.picture.changed = 0;
        Ok(())
    }

    /// Adds `due` to what each of these chips is due.
    pub(super) fn make_due_on(states: &mut States<L>, chips: ChipSet, due: Due) {
        for (part, State { port, .. }) in states.as_mut().iter_mut().enumerate() {
            if contains(chips, part) {
                port.due.insert(due);
            }
        }
    }

    /// Ends the round and the lap, and returns what the round was to serve.
    pub(super) fn drop_lap(&mut self) -> Due {
        self.cap.cut_lap_short();
        self.drop_turns();
        self.round.end()
    }

    fn drop_turns(&mut self) {
        if L::PARTS.len() > 1 {
            self.lap.begin(0);
        }
    }

    /// Gives up the round, if there is one. Its chip is served again in a new lap.
    pub(super) fn abandon_round(&mut self, states: &mut States<L>) {
        if !self.round.is_over() {
            let port = &mut states.at_mut(self.part()).port;
            port.due.insert(self.drop_lap().and(Due::REDRAW));
        }
    }

    /// The round's chip may have lost what the round has written, and would then be woken with
    /// garbage. So the round starts over, until that has wasted twice its script: however often
    /// this happens, the work gets done. Says whether it has started over.
    pub(super) fn start_over(&mut self, states: &mut States<L>) -> bool {
        let port = &states.at(self.part()).port;
        let due = self.round.due();
        if self.round.is_over() || !due.and(port.due).has_any(Due::SETTINGS) {
            self.steps_wasted = 0;
        } else if usize::from(self.steps_wasted) / 2 >= L::part(self.part()).script.steps.len()
            // A flush could not wait a second time.
            || L::has(Action::Wait) && due.has_any(Due::RESTART)
        {
            return false;
        } else {
            self.steps_wasted += self.round.position() + 1;
        }
        self.abandon_round(states);
        true
    }

    /// The microseconds to wait before the round can go on. A reset whose message has failed may
    /// have arrived, and gets its wait before the second try.
    pub(crate) fn pending_wait(&self, states: &States<L>) -> Option<u32> {
        let steps = L::part(self.part()).script.steps;
        let has_failed = !life_of::<L>(states, self.part()).answers();
        let wait = match steps.get(self.round.position().into()..)? {
            _ if self.round.is_over() || self.round.done() != 0 => return None,
            [reset, wait, ..] if reset.resets::<L>() && has_failed => wait,
            [wait, ..] => wait,
            [] => return None,
        };
        wait.is::<L>(Action::Wait).then(|| wait.micros())
    }

    pub(crate) fn confirm_wait(&mut self) {
        let step = self.round.current(L::part(self.part()).script);
        if step.is_some_and(|step| step.action == Action::Wait) {
            self.round.skip_step();
        }
    }
}
