//! The planner joins the lap, the round, the stages and the flip, and gives the next message.

use super::balance::Balance;
use super::budget::{Budget, Stall, cost};
use super::cap::Cap;
use super::flip::Flip;
use super::lap::Lap;
use super::life::Life;
use super::message::{Effect, Message, Payload, Scratch, register_byte};
use super::round::Round;
use super::stages::{CapEvent, Stages};
use super::{State, States, fails_apart, life_of};
use crate::picture::{Curve, Picture, Shade};
use crate::pixel::Channels;
use crate::spec::{
    Action, Array, Due, Layout, MESSAGE_OVERHEAD, UNKNOWN_PAGE, depth_of, longest_group, page_after,
};

/// Why there is no next message.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    Done,
    BudgetSpent,
    /// The budgets are too small to get anywhere.
    Stalled,
    /// The script has come to a wait.
    Waiting,
    /// The picture cannot keep to the power cap.
    OverCap,
    /// A chip would ignore the bus.
    ShutDown,
}

/// The picture, what the chips hold of it, and how far the work has got.
// Small fields first: a Cortex-M0 reaches only 32 bytes from a pointer in one instruction. They fill
// whole words, since padding before `cap` would have `new` link `memcpy`.
#[repr(C)]
pub struct Planner<L: Layout> {
    pub(super) round: Round,
    pub(super) stages: &'static Stages<L>,
    /// The shade's gamma, for deep LEDs.
    pub(super) curve: L::IfDeep<Curve>,
    pub(super) lap: Lap,
    /// The steps of settings that have been thrown away by starting over, one time after another.
    pub(super) steps_wasted: u16,
    /// The picture that is wanted.
    pub picture: Picture<L>,
    /// What the chips hold of the picture.
    pub(super) held: L::Frame,
    pub(super) cap: Cap<L>,
    pub(super) balance: <L::Pixel as Channels>::IfColor<Balance>,
    pub(super) shade: Shade,
    pub(super) stall: Stall,
    /// The picture goes to a hidden frame.
    pub(super) flips: bool,
}

impl<L: Layout> Planner<L> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            round: Round::OVER,
            stages: Stages::AS_DRAWN,
            curve: Array::ZERO,
            lap: Lap::OVER,
            steps_wasted: 0,
            picture: Picture::new(),
            held: L::Frame::ZERO,
            cap: Cap::OFF,
            balance: Array::ZERO,
            shade: Shade::NONE,
            stall: Stall::NONE,
            flips: false,
        }
    }

    /// The number of the chip that is being served.
    pub(crate) fn part(&self) -> usize {
        // The remainder tells the compiler the range, which saves it most checks of an index.
        self.lap.part() % L::PARTS.len().next_power_of_two()
    }

    /// The next message, or `None` for a step that has turned out to need none. With a `budget`,
    /// the message fits, and its cost is taken off. Its bytes stay due, and its chip's page is
    /// unknown, until [`confirm`](Self::confirm).
    #[inline]
    pub(crate) fn next<'a>(
        &'a mut self,
        states: &'a mut States<L>,
        mut flip: Option<&mut Flip<L>>,
        budget: Option<&mut Budget>,
        scratch: &'a mut Scratch,
    ) -> Result<Option<Message<'a>>, Stop> {
        let Some(step) = self.next_step(states, flip.as_deref_mut())? else {
            return Ok(None);
        };
        let number = self.part();
        let life = life_of::<L>(states, number);
        let part = L::part(number);
        let port = &states.at(number).port;
        let at = flip
            .as_ref()
            .map_or(step.at, |flip| flip.location(number, step));
        let page = page_after(port.endpoint.page, at.page);
        let is_on_page = part.chip.is_on_page(port.endpoint.page, page);

        // Until its page is selected, a step only finds out whether it has anything to send.
        let mut limit = if is_on_page {
            port.burst_limit(part.chip)
        } else {
            0
        };
        if !life.answers() {
            limit = limit.min(const { longest_group(L::DEPTHS) });
        }
        let keeps_reserve = fails_apart::<L>()
            && life.answers()
            && (life == Life::Wary || self.round.due().has_any(Due::SETTINGS));
        let available = budget
            .as_ref()
            .map(|budget| budget.available(keeps_reserve));
        if let Some(available) = available {
            let data = available.saturating_sub(MESSAGE_OVERHEAD);
            limit = limit.min(match depth_of::<L>(number) {
                Some(depth) if step.is_picture() => depth.packing.whole(data),
                _ => data,
            });
        }
        let len = if step.is_picture() {
            let len = self.take(states, step, limit);
            if self.round.done() >= step.len() {
                return Ok(None);
            }
            self.round.need_latch();
            len.into()
        } else if step.is::<L>(Action::Select) && is_on_page {
            self.round.skip_to(1);
            return Ok(None);
        } else {
            let left = step.len() - self.round.done();
            left.min(limit).min(scratch.len() - 1)
        };

        let State { port, copies } = states.at_mut(number);
        if let Some((budget, available)) = budget.zip(available) {
            let cost = cost::<L>(part.chip, port.endpoint.page, page, step, len);
            if cost > available {
                return Err(self.stall.end_step());
            }
            budget.spend(cost);
            if len > 0 {
                self.stall.reset();
            }
        }
        let done = self.round.done();
        self.round.send(len);
        let selected = port.endpoint.forget_page();
        let mut effect = Effect {
            action: step.action,
            page,
        };
        let register = register_byte::<L>(part, at.plus(done), len);
        let bytes = if len == 0 {
            let [register, value, ..] = scratch;
            effect.action = Action::Select;
            effect.page = part.chip.change_page(selected, page, register, value);
            scratch.get_mut(..2).map(Payload::whole)
        } else if step.is_picture() {
            let before = part.offset_of(step) + done - 1;
            let bytes = self.held.as_mut().get_mut(before..before + 1 + len);
            bytes.and_then(|bytes| Payload::borrowing_first(register, bytes))
        } else {
            if step.resets::<L>() {
                effect.page = UNKNOWN_PAGE;
            }
            let copies = copies.as_ref();
            let [first, data @ ..] = &mut *scratch;
            let len = len.min(data.len());
            let data = data.get_mut(..len).ok_or(Stop::Done)?;
            *first = register;
            for (index, byte) in (done..).zip(&mut *data) {
                *byte = step.byte::<L>(index, part.script, copies);
            }
            match (flip, data) {
                (Some(flip), [byte]) if step.action == Action::Flip => {
                    *byte = flip.send(number, copies);
                }
                (_, data) => self.apply_balance(step, copies, at.plus(done), data),
            }
            scratch.get_mut(..1 + len).map(Payload::whole)
        };
        let reads = effect.reads::<L>();
        let lead = part.chip.lead_byte(port.endpoint.address, at.page, reads);
        Ok(Some(Message {
            part: number as u8,
            lead,
            port,
            bytes: bytes.ok_or(Stop::Done)?,
            effect,
        }))
    }

    /// Notes that the message from [`next`](Self::next) has succeeded.
    #[inline]
    pub(crate) fn confirm(
        &mut self,
        states: &mut States<L>,
        effect: Effect,
        flip: Option<&mut Flip<L>>,
    ) {
        self.round.confirm();
        let state = states.at_mut(self.part());
        state.port.endpoint.page = effect.page;
        if let Some(flip) = flip.filter(|_| effect.action == Action::Flip) {
            self.confirm_flip(flip, state);
        }
        if fails_apart::<L>() {
            state.port.note_success();
            if effect.action != Action::Select {
                self.lap.note_progress();
            }
            if self.cap.has_silent_chip() {
                _ = self.review(states, CapEvent::Answered);
            }
        }
    }
}
