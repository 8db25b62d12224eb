//! What lies between a drawn value and the bus: nothing, the shade, or the shade and the cap.

use super::changes::{AsDrawn, Stage, take_changes};
use super::flip::Flip;
use super::planner::Stop;
use super::spare_bits::brightness_bits;
use super::{Planner, States};
use crate::picture::{Bytewise, Coding, Words};
use crate::spec::{Array, Layout, Step, byte_at, depth_at, depth_of};

/// The stages are behind pointers, so that a program links only the stages that it switches on.
pub(super) struct Stages<L: Layout> {
    /// Calls [`Planner::take_through`] with these stages.
    pub take: fn(&mut Planner<L>, &mut States<L>, &Step, usize) -> u16,
    /// Gives false if the power cap forbids what is about to happen.
    pub review: fn(&mut Planner<L>, &mut States<L>, CapEvent<'_, L>) -> bool,
}

/// An event that the power cap has to know of.
pub(super) enum CapEvent<'a, L: Layout> {
    RoundEnded,
    LapBegins,
    /// The round's chip has answered, while some other is silent.
    Answered,
    /// A round has begun in a lap that only darkens.
    Shedding,
    /// The picture is about to be used outside a lap.
    PictureUsed,
    /// The round's chip is about to show its hidden frame.
    Flip(&'a Flip<L>),
}

impl<L: Layout> Stages<L> {
    pub const AS_DRAWN: &'static Self = &Self {
        take: |planner, states, step, limit| {
            planner.take_through(&mut AsDrawn, states, step, limit)
        },
        review: |_, _, _| true,
    };

    pub const SHADED: &'static Self = &Self {
        take: |planner, states, step, limit| {
            let mut shade = planner.shade;
            planner.take_through(&mut shade, states, step, limit)
        },
        review: |_, _, _| true,
    };
}

impl<L: Layout> Planner<L> {
    pub(super) fn review(
        &mut self,
        states: &mut States<L>,
        event: CapEvent<'_, L>,
    ) -> Result<(), Stop> {
        let fits = (self.stages.review)(self, states, event);
        if fits { Ok(()) } else { Err(Stop::OverCap) }
    }

    /// Makes `held` ready for the next message of a picture step, and says how long that is. A deep
    /// LED that was too long for one message is in `held` as a whole, and is finished from there.
    #[inline(always)]
    pub(super) fn take(&mut self, states: &mut States<L>, step: &Step, limit: usize) -> u16 {
        if let Some(depth) = depth_of::<L>(self.part())
            && let sent @ 1.. = self.round.done() % depth.packing.len()
        {
            return (depth.packing.len() - sent).min(limit) as u16;
        }
        self.set_spare_bits(step, None);
        let len = (self.stages.take)(self, states, step, limit);
        self.set_spare_bits(step, Some(states));
        len
    }

    /// Calls [`take_changes`] with the coding of the round's chip.
    #[inline(always)]
    pub(super) fn take_through(
        &mut self,
        stage: &mut (impl Stage<Bytewise> + Stage<Words>),
        states: &States<L>,
        step: &Step,
        limit: usize,
    ) -> u16 {
        let first = L::part(self.part()).offset_of(step);
        let bytes = first..first + step.len();
        let words = self.words(states, self.part());
        let frames = (&self.picture.frame, &mut self.held);
        match words {
            Some(words) if const { !L::DEPTHS.is_empty() } => {
                take_changes::<L, _>(&mut self.round, bytes, frames, limit, words, stage)
                    .min(limit as u16)
            }
            _ => take_changes::<L, _>(&mut self.round, bytes, frames, limit, Bytewise, stage),
        }
    }

    /// The coding of chip number `part`, if its LEDs have more than eight bits.
    pub(super) fn words(&self, states: &States<L>, part: usize) -> Option<Words> {
        Words::of::<L>(part, states.at(part).copies.as_ref(), &self.curve)
    }

    /// What a chip with at most eight bits is to hold at `offset` of the frame, in the end.
    pub(crate) fn shaded_byte(&self, offset: usize) -> u8 {
        let drawn = byte_at(self.picture.frame.as_ref(), offset);
        self.shade.apply::<L>(offset, drawn)
    }

    /// Whether `frame` has what chip number `part` is to hold in the end, deep LEDs aside.
    pub(super) fn holds_picture(&self, part: usize, frame: &L::Frame) -> bool {
        let holds = |at| self.shaded_byte(at) == byte_at(frame.as_ref(), at);
        let mut offsets = L::part(part).bytes();
        offsets.all(|at| holds(at) || depth_at::<L>(at).is_some())
    }

    /// For debug builds: whether every chip holds its picture, of which `shown` is on show.
    pub(super) fn holds_all(&self, states: &States<L>, shown: &L::Frame) -> bool {
        let drawn = self.picture.frame.as_ref();
        let held = self.held.as_ref();
        L::PARTS.iter().enumerate().all(|(number, part)| {
            let holds_groups = |words: Words| {
                let wanted = |at| words.shaded::<L>(self.shade, at, words.get(drawn, at));
                let brightness = |word| word & brightness_bits::<L>(number);
                part.groups(words.packing)
                    .all(|at| wanted(at) == words.get(held, at).map(brightness))
            };
            self.holds_picture(number, shown) && self.words(states, number).is_none_or(holds_groups)
        })
    }
}
