//! A *round* takes what one chip is due, and goes once through that chip's script.

use core::mem;

use crate::spec::{Action, Actions, Due, Script, Step};

/// A place in one chip's script.
#[repr(C)]
pub(super) struct Round {
    at: Cursor,
    /// Where the round is once the message that is out has succeeded.
    confirmed: Cursor,
    step: u16,
    /// The page that the chip had selected when the round began.
    first_page: u8,
}

// A cursor is aligned where a `State` is, and for the same reason.
#[derive(Clone, Copy)]
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
struct Cursor {
    /// What the round serves, which is nothing once it is over.
    due: Due,
    /// How many bytes of the step are done.
    done: u16,
}

impl Round {
    pub const OVER: Self = {
        let at = Cursor {
            due: Due::NOTHING,
            done: 0,
        };
        Self {
            at,
            confirmed: at,
            step: 0,
            first_page: 0,
        }
    };

    #[inline]
    pub fn begin<A: Actions>(&mut self, due: Due, selected_page: u8) {
        self.at.due = due;
        self.go_to(0);
        if A::has(Action::EarlyPicture) {
            self.first_page = selected_page;
        }
    }

    /// Ends the round, and returns what it was to serve.
    #[inline]
    pub fn end(&mut self) -> Due {
        mem::replace(&mut self.at.due, Due::NOTHING)
    }

    /// Goes on from the start of step number `step`, and serves `due` in place of what it did.
    pub fn redirect(&mut self, step: u16, due: Due) {
        self.at.due = due;
        self.go_to(step);
    }

    pub fn is_over(&self) -> bool {
        self.at.due == Due::NOTHING
    }

    pub fn due(&self) -> Due {
        self.at.due
    }

    /// The number of the step that the round is at.
    pub fn position(&self) -> u16 {
        self.step
    }

    /// The step that the round is at, unless it has passed the last one.
    #[inline]
    pub fn current(&self, script: &'static Script) -> Option<&'static Step> {
        script.steps.get(usize::from(self.step))
    }

    /// How many bytes of the current step are done.
    pub fn done(&self) -> usize {
        self.at.done.into()
    }

    /// Moves on to the first step that has something left to do, or else ends the round.
    ///
    /// If the display `flips`, a move gives `None` too, so that it can look at each step first.
    #[inline(never)]
    pub fn step<A: Actions>(
        &mut self,
        script: &'static Script,
        copies: &[u8],
        flips: bool,
    ) -> Option<&'static Step> {
        let from = self.step;
        while let Some(step) = script.steps.get(usize::from(self.step)) {
            if self.done() < step.len()
                && step.applies::<A>(self.at.due, self.first_page, script, copies)
                && (flips || !step.is::<A>(Action::Flip))
            {
                return (!flips || self.step == from).then_some(step);
            }
            self.go_to(self.step + 1);
        }
        self.end();
        None
    }

    /// The step's bytes before number `done` need no message.
    pub fn skip_to(&mut self, done: usize) {
        self.at.done = done as u16;
    }

    pub fn skip_step(&mut self) {
        self.at.done = u16::MAX;
    }

    /// Picture data is about to be sent, which the chip may have to be told to show.
    #[inline]
    pub fn need_latch(&mut self) {
        self.at.due.insert(Due::LATCH);
    }

    /// A message with the next `len` bytes goes out. Unless it is [confirmed](Self::confirm), the
    /// round stays where it is, and no longer trusts what the chip is thought to hold from here on.
    #[inline]
    pub fn send(&mut self, len: usize) {
        self.confirmed = self.at;
        self.confirmed.done += len as u16;
        self.at.due.insert(Due::WHOLE);
    }

    #[inline]
    pub fn confirm(&mut self) {
        self.at = self.confirmed;
    }

    fn go_to(&mut self, step: u16) {
        self.step = step;
        self.at.done = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixture::{Pair, SCRIPT};

    /// The register that the round's next message begins at.
    fn next(round: &mut Round) -> Option<usize> {
        let step = round.step::<Pair>(SCRIPT, &[0], false)?;
        Some(usize::from(step.at.address) + round.done())
    }

    fn begun(due: Due) -> Round {
        let mut round = Round::OVER;
        round.begin::<Pair>(due, 0);
        round
    }

    #[test]
    fn a_round_takes_only_the_steps_that_are_due() {
        let mut round = begun(Due::PICTURE);
        assert_eq!(next(&mut round), Some(0x10));
        round.skip_step();
        assert_eq!(next(&mut round), None);
        assert!(round.is_over());
        assert_eq!(next(&mut begun(Due::REFRESH)), Some(0x01));
    }

    #[test]
    fn only_a_confirmed_message_moves_the_round() {
        let mut round = begun(Due::PICTURE);
        next(&mut round);
        round.send(1);
        round.confirm();
        assert_eq!(next(&mut round), Some(0x11));
        assert!(!round.due().has_any(Due::WHOLE));

        round.send(1);
        assert_eq!(next(&mut round), Some(0x11));
        assert!(round.due().has_any(Due::WHOLE));
    }
}
