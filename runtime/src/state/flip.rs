//! Drawing on a hidden frame of each chip, then showing it at once.
//!
//! ```text
//! Writing ──▶ Parked ──▶ Ready ──▶ Sent ──▶ Writing, on the other frame
//! ```
//!
//! The chips of a board flip one right after another: each *parks* its hidden frame until no chip
//! has anything left to write. A lone chip, and one that is about to be woken, does not park.

use core::mem;

use super::lap::ChipSet;
use crate::spec::{Array, Due, Layout, Location, Step, Zero};

/// Each chip's first two frames take turns. The planner's `held` has the hidden ones.
pub struct Flip<L: Layout> {
    sides: L::Each<Side>,
    /// The power cap has put off a flip until other chips have had theirs.
    is_put_off: bool,
    visible: L::Frame,
}

/// The two frames of one chip.
#[derive(Clone, Copy)]
pub struct Side {
    hidden: u8,
    phase: Phase,
    hidden_is_known: bool,
    visible_is_known: bool,
}

impl Zero for Side {
    const ZERO: Self = Self {
        hidden: 1,
        phase: Phase::Writing,
        hidden_is_known: false,
        visible_is_known: false,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Writing,
    /// The hidden frame is a whole picture, and waits for those of a board's other chips.
    Parked,
    /// The hidden frame is shown before anything newer is written.
    Ready,
    /// The write that flips may or may not have arrived.
    Sent,
}

impl<L: Layout> Flip<L> {
    pub(super) const NEW: Self = Self {
        sides: Array::ZERO,
        is_put_off: false,
        visible: L::Frame::ZERO,
    };

    pub(super) fn visible(&self) -> &L::Frame {
        &self.visible
    }

    pub(super) fn hidden(&self, part: usize) -> u8 {
        self.sides.at(part).hidden
    }

    pub(super) fn phase(&self, part: usize) -> Phase {
        self.sides.at(part).phase
    }

    /// Whether only the flip is left to do.
    pub(super) fn is_ready(&self, part: usize) -> bool {
        self.phase(part) == Phase::Ready && self.sides.at(part).hidden_is_known
    }

    /// Where `step` writes on chip number `part`, which for a picture is in the hidden frame.
    pub(super) fn location(&self, part: usize, step: &Step) -> Location {
        match L::FRAMES.get(part).filter(|_| step.is_picture()) {
            Some(frames) => step.at.repeated(frames.plane.stride, self.hidden(part)),
            None => step.at,
        }
    }

    /// The chip may hold anything in either frame.
    pub(super) fn forget(&mut self, part: usize) {
        let side = self.sides.at_mut(part);
        side.hidden_is_known = false;
        side.visible_is_known = false;
    }

    /// Says how much of the picture a round has to write. That is nothing if the visible frame
    /// `is_wanted` and the chip is known to hold it.
    pub(super) fn begin_writing(&mut self, part: usize, is_wanted: bool) -> Due {
        let side = self.sides.at_mut(part);
        side.phase = Phase::Writing;
        if is_wanted && side.visible_is_known {
            Due::NOTHING
        } else if mem::take(&mut side.hidden_is_known) {
            Due::PICTURE
        } else {
            Due::REDRAW
        }
    }

    /// The round has written all that it had to.
    pub(super) fn end_writing(&mut self, part: usize) {
        self.sides.at_mut(part).hidden_is_known = true;
    }

    pub(super) fn park(&mut self, part: usize) {
        self.sides.at_mut(part).phase = Phase::Parked;
    }

    pub(super) fn make_ready(&mut self, part: usize) {
        self.sides.at_mut(part).phase = Phase::Ready;
    }

    /// The hidden frame is not to be shown as it is.
    pub(super) fn withdraw(&mut self, part: usize) {
        self.sides.at_mut(part).phase = Phase::Writing;
    }

    /// The cap has no room for this flip before those of the parked chips.
    pub(super) fn put_off(&mut self, part: usize) {
        self.withdraw(part);
        self.is_put_off = true;
    }

    /// Makes the parked frames ready, unless a chip `is_writing`. Returns their chips.
    pub(super) fn release(&mut self, is_writing: bool) -> ChipSet {
        let mut released = 0;
        if mem::take(&mut self.is_put_off) || !is_writing {
            for (part, side) in self.sides.as_mut().iter_mut().enumerate() {
                if side.phase == Phase::Parked {
                    side.phase = Phase::Ready;
                    released |= 1 << part;
                }
            }
        }
        released
    }

    /// The write that flips goes out. Returns its byte.
    pub(super) fn send(&mut self, part: usize, copies: &[u8]) -> u8 {
        self.sides.at_mut(part).phase = Phase::Sent;
        self.flipped(part, copies) as u8
    }

    /// The register that chooses the frame, with the hidden one chosen.
    pub(super) fn flipped(&self, part: usize, copies: &[u8]) -> u32 {
        L::FRAMES.get(part).map_or(0, |frames| {
            let edit = frames.show.edit(self.hidden(part).into());
            edit.apply(edit.register.copy(copies, 0))
        })
    }

    /// Follows the chip, which now shows the frame that was hidden.
    pub(super) fn turn(&mut self, part: usize, held: &mut L::Frame) {
        let bytes = L::part(part).bytes();
        let pairs = self.visible.as_mut().iter_mut().zip(held.as_mut());
        for (visible, held) in pairs.take(bytes.end).skip(bytes.start) {
            mem::swap(visible, held);
        }
        let side = self.sides.at_mut(part);
        mem::swap(&mut side.visible_is_known, &mut side.hidden_is_known);
        side.hidden ^= 1;
        side.phase = Phase::Writing;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixture::Pair;

    #[test]
    fn a_frame_is_written_whole_until_it_is_known() {
        let (mut flip, mut held) = (Flip::<Pair>::NEW, [0; 5]);
        for due in [Due::REDRAW, Due::REDRAW, Due::PICTURE] {
            assert!(flip.begin_writing(0, false) == due);
            flip.end_writing(0);
            flip.turn(0, &mut held);
        }
        assert!(flip.begin_writing(0, true) == Due::NOTHING);
        flip.forget(0);
        assert!(flip.begin_writing(0, true) == Due::REDRAW);
    }

    #[test]
    fn a_turn_exchanges_the_frames_of_one_chip() {
        let (mut flip, mut held) = (Flip::<Pair>::NEW, [0, 1, 2, 3, 4]);
        flip.turn(1, &mut held);
        assert_eq!((held, flip.visible), ([0, 1, 2, 0, 0], [0, 0, 0, 3, 4]));
        assert_eq!([flip.hidden(0), flip.hidden(1)], [1, 0]);
    }

    #[test]
    fn a_parked_frame_waits_for_the_other_chips_unless_they_wait_for_it() {
        let mut flip = Flip::<Pair>::NEW;
        flip.park(1);
        assert_eq!(flip.release(true), 0);
        flip.put_off(0);
        assert_eq!(flip.release(true), 0b10);
        assert_eq!(flip.phase(1), Phase::Ready);
    }
}
