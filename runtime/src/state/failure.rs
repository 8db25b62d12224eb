//! What a chip's [life](super::life) means for the work: on a board, each chip fails by itself.

use super::lap::{ChipSet, contains};
use super::life::{Cause, Life};
use super::{Planner, Port, State, States};
use crate::spec::{Action, Array, Due, Layout};

/// Whether a call goes on after a failed message: the display has other chips, or an optional one.
pub(crate) const fn fails_apart<L: Layout>() -> bool {
    L::PARTS.len() > 1 || L::OPTIONAL != 0
}

/// The life of chip number `part`, which is a constant on a display that does not track it.
pub(crate) fn life_of<L: Layout>(states: &States<L>, part: usize) -> Life {
    if !fails_apart::<L>() {
        return Life::Steady;
    }
    states.at(part).port.life
}

/// The chips whose port passes `test`.
pub(super) fn chips_where<L: Layout>(states: &States<L>, test: impl Fn(&Port) -> bool) -> ChipSet {
    let ports = states.as_ref().iter().rev().map(|state| &state.port);
    ports.fold(0, |chips, port| chips << 1 | ChipSet::from(test(port)))
}

/// The other chips on the bus of chip number `part`.
pub(super) fn neighbours<L: Layout>(part: usize) -> ChipSet {
    let bus = L::BUSES.iter().find(|&&bus| contains(bus, part));
    bus.map_or(0, |bus| bus & !(1 << (part % 16)))
}

impl<L: Layout> Planner<L> {
    /// Notes that a message to chip number `part` has failed. Says whether the caller gets the error.
    pub(crate) fn note_failure(
        &mut self,
        states: &mut States<L>,
        part: usize,
        mut cause: Cause,
    ) -> bool {
        let is_optional = contains(L::OPTIONAL, part);
        // No neighbour is sure to be there to show that the bus works.
        if is_optional && neighbours::<L>(part) & !L::OPTIONAL == 0 {
            cause = Cause::NoAnswer;
        }
        let port = &mut states.at_mut(part).port;
        self.stall.reset();
        port.life = port.life.after_failure(cause);
        if port.life.is_retried() && !self.lap.may_retry() {
            port.life = Life::given_up(cause);
        }
        if !port.life.is_retried() {
            self.lap.note_progress();
            // The chip may have lost power, so what its round has done so far does not count.
            if part == self.part() {
                self.cap.cut_round_short();
                port.due.insert(self.round.end());
            }
            port.expect_power_loss();
            self.lap.set_skipped(self.lap.skipped() | 1 << (part % 16));
        }
        !is_optional || port.life == Life::Suspect
    }

    /// The round's chip has answered, which tells the cap something of its silent neighbours.
    pub(super) fn suspect_neighbours(&mut self, states: &mut States<L>) {
        for (part, State { port, .. }) in states.as_mut().iter_mut().enumerate() {
            let life = port.life.after_neighbour_answered();
            if life != port.life && contains(neighbours::<L>(part), self.part()) {
                port.life = life;
                self.lap.set_skipped(self.lap.skipped() & !(1 << part));
            }
        }
    }

    /// A silent chip takes room under the cap, so its neighbours are sent their picture again. If
    /// they answer, the chip can be found absent.
    pub(super) fn probe_neighbours(states: &mut States<L>) {
        for part in 0..L::PARTS.len() {
            if states.at(part).port.life == Life::Silent {
                Self::make_due_on(states, neighbours::<L>(part), Due::REDRAW);
            }
        }
    }

    /// Lets a new call try the chips that do not answer.
    pub(super) fn try_again(&mut self, states: &mut States<L>, is_step: bool) {
        // Steps too small to try every optional chip would otherwise never be done.
        let goes_on = is_step && !self.round.is_over() && self.picture.changed == 0;
        let mut skipped = 0;
        if goes_on && L::OPTIONAL != 0 {
            let missing = chips_where::<L>(states, |port| !port.life.answers());
            skipped = self.lap.skipped() & L::OPTIONAL & missing;
        }
        self.lap.set_skipped(skipped);

        // A second try that comes in a later call cannot rule out that the chip was away meanwhile.
        let part = self.part();
        if states.at(part).port.life == Life::Failed && self.start_over(states) {
            states.at_mut(part).port.expect_power_loss();
        }
    }

    /// The chips that may have lost their settings, or have not had them yet.
    pub(crate) fn not_set_up(&self, states: &States<L>) -> ChipSet {
        let in_round = ChipSet::from(self.round.due().has_any(Due::SETTINGS)) << (self.part() % 16);
        let lacks = |port: &Port| !port.life.answers() || port.due.has_any(Due::SETTINGS);
        in_round | chips_where::<L>(states, lacks)
    }

    /// A flush has no delay for a start-up that waits, so such a chip is refreshed once it answers.
    /// Returns the microseconds that must pass first, since its reset may have arrived.
    pub(crate) fn give_up_waits(states: &mut States<L>) -> Option<u32> {
        let mut longest = None;
        for (State { port, .. }, part) in states.as_mut().iter_mut().zip(L::PARTS) {
            let steps = part.script.steps.iter();
            let waits = steps.filter(|step| step.action == Action::Wait);
            let wait = waits.map(|step| step.micros()).max();
            if wait.is_some() && !port.life.answers() && port.due.remove(Due::RESTART) {
                port.expect_power_loss();
                longest = longest.max(wait);
            }
        }
        longest
    }
}
