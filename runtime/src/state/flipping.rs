//! How the planner steers a round on a display that [flips](super::flip).

use super::failure::chips_where;
use super::flip::{Flip, Phase};
use super::lap::contains;
use super::planner::Stop;
use super::stages::CapEvent;
use super::{Planner, State, States};
use crate::spec::{Action, Array, Due, Layout, Mark, Step, byte_at, set_byte_at};

/// The frame that a chip's settings show, and the slot of the second frame's mark.
fn shown_and_mark<L: Layout>(part: usize, copies: &[u8]) -> Option<(u32, usize)> {
    let frames = L::FRAMES.get(part)?;
    Some((frames.show.copy(copies), frames.plane.mark_slot(1)?))
}

/// The number of the first step of a chip's script that is `wanted`.
fn find_step<L: Layout>(part: usize, wanted: fn(&Step) -> bool) -> u16 {
    let steps = L::part(part).script.steps;
    steps.iter().position(wanted).unwrap_or(0) as u16
}

impl<L: Layout> Planner<L> {
    pub(crate) fn start_flipping(&mut self, states: &mut States<L>) -> Flip<L> {
        self.abandon_round(states);
        Self::make_due(states, Due::REDRAW);
        self.flips = true;
        Flip::NEW
    }

    /// Whether the picture goes to a hidden frame.
    pub(super) fn flips(&self) -> bool {
        !L::FRAMES.is_empty() && self.flips
    }

    /// Picks the frame to write, and decides how much of it the round has to.
    pub(super) fn choose_frame(&mut self, flip: &mut Flip<L>, state: &mut State<L::Copies>) {
        let part = self.part();
        let due = self.round.due();
        let copies = state.copies.as_mut();
        let Some((shown, mark)) = shown_and_mark::<L>(part, copies) else {
            return;
        };
        if due.has_any(Due::WHOLE) || byte_at(copies, mark) & Mark::BUFFER == 0 {
            flip.forget(part);
        }
        set_byte_at(copies, mark, Mark::PATTERNED | Mark::BUFFER);
        // The caller or `init` may have chosen another frame to show.
        if shown == flip.hidden(part).into() {
            flip.turn(part, &mut self.held);
        } else if L::PARTS.len() > 1 && flip.is_ready(part) {
            let step = find_step::<L>(part, |step| step.action == Action::Flip);
            return self.round.redirect(step, due.and(Due::PICTURE));
        }
        let shows_visible = shown == (flip.hidden(part) ^ 1).into();
        let is_wanted = shows_visible && self.holds_picture(part, flip.visible());
        let to_write = flip.begin_writing(part, is_wanted);
        let due = due.without(Due::REDRAW).and(to_write);
        self.round.redirect(self.round.position(), due);
    }

    /// Sends the round back to the picture unless the hidden frame is fit to be written or shown.
    pub(super) fn steer_flip(
        &mut self,
        flip: &mut Flip<L>,
        states: &mut States<L>,
    ) -> Result<(), Stop> {
        let number = self.part();
        let State { port, copies } = states.at(number);
        let step = self.round.current(L::part(number).script);
        let step = step.filter(|_| self.round.due().has_any(Due::PICTURE));
        let Some((step, (shown, mark))) = step.zip(shown_and_mark::<L>(number, copies.as_ref()))
        else {
            return Ok(());
        };
        let is_flip = step.action == Action::Flip && self.round.done() == 0;
        let shows_hidden = shown == flip.hidden(number).into();
        let mut goes_back = (is_flip || step.is_picture()) && shows_hidden;
        if is_flip && flip.phase(number) == Phase::Writing {
            flip.end_writing(number);
            goes_back |= contains(self.picture.changed, number) || port.due.has_any(Due::PICTURE);
            goes_back |= byte_at(copies.as_ref(), mark) & Mark::BUFFER == 0;
        }
        if !goes_back && (!is_flip || self.pass_flip(flip, states)) {
            return Ok(());
        }

        self.collect_changes(states)?;
        self.cap.cut_lap_short();
        let state = states.at_mut(number);
        let mut due = self.round.due().without(Due::WHOLE);
        let mut back = find_step::<L>(number, Step::is_picture);
        if flip.phase(number) == Phase::Sent && !shows_hidden {
            // Writing the settings again takes back a flip that may have arrived.
            due.insert(Due::REFRESH);
            back = 0;
        }
        if !state.port.due.has_any(Due::SETTINGS) && state.port.due.remove(Due::WHOLE) {
            due.insert(Due::WHOLE);
        }
        state.port.due.remove(Due::PICTURE);
        self.round.redirect(back, due);
        flip.withdraw(number);
        self.choose_frame(flip, state);
        Ok(())
    }

    /// Makes the flip ready, or leaves it for later. Gives false if the round has to go back.
    fn pass_flip(&mut self, flip: &mut Flip<L>, states: &mut States<L>) -> bool {
        let part = self.part();
        let phase = flip.phase(part);
        let is_board = L::PARTS.len() > 1;
        // A chip that is about to be woken has no older picture to show meanwhile.
        let wakes = self.round.due().has_any(Due::SETTINGS);
        if is_board && phase == Phase::Writing && !wakes {
            flip.park(part);
            self.round.skip_step();
        } else if self.review(states, CapEvent::Flip(flip)).is_ok() {
            if phase == Phase::Writing {
                flip.make_ready(part);
            }
        } else if !is_board || phase == Phase::Sent {
            return false;
        } else {
            flip.put_off(part);
            let again = if wakes { Due::REDRAW } else { Due::PICTURE };
            let due = self.round.end().and(again);
            states.at_mut(part).port.due.insert(due);
        }
        true
    }

    pub(super) fn confirm_flip(&mut self, flip: &mut Flip<L>, state: &mut State<L::Copies>) {
        let part = self.part();
        let copies = state.copies.as_mut();
        if let Some(frames) = L::FRAMES.get(part) {
            let value = flip.flipped(part, copies);
            frames.show.register.remember(copies, 0, value);
            flip.turn(part, &mut self.held);
        }
        // The frame may have been parked, and drawn on since.
        if L::PARTS.len() > 1 {
            state.port.due.insert(Due::PICTURE);
        }
    }

    /// Between laps, makes the parked frames due to be shown once no chip has anything to write.
    pub(super) fn release_parked(flip: &mut Flip<L>, states: &mut States<L>) {
        if L::PARTS.len() > 1 {
            let writing = chips_where::<L>(states, |port| {
                port.life.answers() && port.due != Due::NOTHING
            });
            Self::make_due_on(states, flip.release(writing != 0), Due::PICTURE);
        }
    }
}
