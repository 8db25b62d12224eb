//! The planner's stages under a [power cap](super::cap).

use core::mem;
use core::num::NonZeroUsize;

use super::cap::{Cap, PLENTY, held_load, split_for_shedding};
use super::changes::Stage;
use super::flip::{Flip, Phase};
use super::gauge::Gauge;
use super::lap::ChipSet;
use super::stages::{CapEvent, Stages};
use super::{Life, Planner, States};
use crate::Microamps;
use crate::picture::{Coding, Load, Shade, Words};
use crate::spec::{Array, Due, Layout, Step};

impl<L: Layout> Planner<L> {
    const CAPPED: &'static Stages<L> = &Stages {
        take: Self::take_capped,
        review: Self::review_cap,
    };

    /// A new planner under a cap. New ports are due to be weighed, so the first lap fills the gauges.
    #[inline(always)]
    pub(crate) const fn capped(gauges: L::Each<Gauge>, limit: Microamps) -> Self {
        let mut planner = Self::new();
        planner.stages = Self::CAPPED;
        planner.cap.switch_on(gauges, limit);
        planner
    }

    pub(crate) fn is_capped(&self) -> bool {
        self.cap.is_on()
    }

    pub(crate) fn set_cap(
        &mut self,
        states: &mut States<L>,
        gauges: L::Each<Gauge>,
        limit: Option<Microamps>,
    ) {
        let Some(limit) = limit else {
            return self.lift_cap(states);
        };
        self.stages = Self::CAPPED;
        if !self.cap.has_resistors(gauges.as_ref()) {
            // No gauge has followed the round so far.
            self.abandon_round(states);
            self.cap.switch_on(gauges, limit);
            Self::make_due(states, Due::WEIGH);
        } else if self.cap.set_limit(limit) && !self.refit(states) {
            self.abandon_round(states);
        }
    }

    fn lift_cap(&mut self, states: &mut States<L>) {
        if self.cap.is_shedding() {
            self.abandon_round(states);
        }
        if self.cap.is_on() {
            self.cap = Cap::OFF;
            self.shade.capping = 0;
            self.reshade();
        }
    }

    fn review_cap(&mut self, states: &mut States<L>, event: CapEvent<'_, L>) -> bool {
        match event {
            CapEvent::RoundEnded => self.close_round(states),
            CapEvent::LapBegins => {
                self.close_round(states);
                self.weigh(states);
                if (self.picture.changed != 0 || self.cap.is_disturbed()) && !self.fit(states) {
                    return false;
                }
                self.cap.begin_lap(states);
                if L::PARTS.len() > 1 && self.cap.has_silent_chip() {
                    Self::probe_neighbours(states);
                }
            }
            CapEvent::Answered => self.suspect_neighbours(states),
            CapEvent::Shedding => {
                let (now, later) = split_for_shedding(self.round.due());
                self.round.redirect(0, now);
                states.at_mut(self.part()).port.due = later;
            }
            CapEvent::PictureUsed => return self.fit(states),
            CapEvent::Flip(flip) => return !L::FRAMES.is_empty() && self.may_flip(states, flip),
        }
        true
    }

    #[inline(never)]
    fn close_round(&mut self, states: &States<L>) {
        self.cap.close_round(states, self.part(), &self.held);
    }

    fn weigh(&mut self, states: &mut States<L>) {
        let busy = ChipSet::from(!self.round.is_over()) << (self.part() % 16);
        self.cap.weigh(states, &self.held, busy);
    }

    /// Works out what the cap takes off the picture. Gives false if on/off LEDs alone exceed the cap.
    fn fit(&mut self, states: &mut States<L>) -> bool {
        self.weigh(states);
        let frame = self.picture.frame.as_ref();
        let shade = self.shade;
        let scale = self.cap.fit(|part| {
            let copies = states.at(part).copies.as_ref();
            let mut load = match Words::of::<L>(part, copies, &self.curve) {
                Some(words) => Load::of_words::<L>(part, copies, frame, words, Some(Shade::NONE)),
                None => Load::of::<L>(part, copies, frame, shade.gamma),
            };
            load.on_off *= u32::from(!shade.is_dark());
            load
        });
        // A scale of 1 in 256 is as dark as none.
        let capping = scale.map(|scale| shade.brightness().saturating_sub(scale.max(1)) as u8);
        // A picture that is refused stays due.
        if capping.is_none_or(|new| mem::replace(&mut self.shade.capping, new) != new) {
            Self::make_due(states, Due::PICTURE);
        }
        capping.is_some()
    }

    /// Fits the picture to a new limit or new settings in the middle of a round. Gives false if the
    /// picture cannot fit, or the round's latch would show too much: the round must then be abandoned.
    #[must_use]
    fn refit(&mut self, states: &mut States<L>) -> bool {
        let part = self.part();
        let due = self.round.due();
        let mut goes_on = self.fit(states);
        if L::LATCHES && due.has_any(Due::LATCH) {
            let load = held_load::<L>(part, states.at(part), &self.held);
            goes_on &= self.cap.left_beside(states, part, load) >= 0;
        }
        goes_on |= self.flips();
        if goes_on && self.cap.is_open() {
            self.cap.open_round(states, part, due);
        }
        goes_on
    }

    /// Whether the cap holds, or on a board is no further exceeded, once the round's chip has flipped.
    fn may_flip(&mut self, states: &mut States<L>, flip: &Flip<L>) -> bool {
        let own = self.part();
        self.weigh(states);
        self.close_round(states);
        let load = |part, frame| held_load::<L>(part, states.at(part), frame);
        // A chip that is being started, or has been absent, is dark whatever its frames hold.
        let shown = |part, due: Due| {
            let is_dark = due.has_any(Due::UNKNOWN) && due.has_any(Due::SETTINGS);
            load(part, flip.visible()) * u32::from(!is_dark)
        };
        let left = self.cap.left(|part, _| match &states.at(part).port {
            _ if part == own => load(part, &self.held),
            port if port.life == Life::Absent => 0,
            _ if flip.phase(part) == Phase::Sent => {
                load(part, flip.visible()).max(load(part, &self.held))
            }
            port => shown(part, port.due),
        });
        left >= 0 || L::PARTS.len() > 1 && load(own, &self.held) <= shown(own, self.round.due())
    }

    fn take_capped(&mut self, states: &mut States<L>, step: &Step, limit: usize) -> u16 {
        let part = self.part();
        let mut chips = states.as_ref().iter();
        let fits = !chips.any(|state| state.port.due.has_any(Due::WEIGH)) || self.refit(states);
        // The caller may have written to the chip's picture since the round began.
        let is_lost = states.at(part).port.due.has_any(Due::UNKNOWN);
        if !fits || is_lost && !self.flips() && !self.cap.is_shedding() {
            self.abandon_round(states);
        }
        if self.round.is_over() {
            self.round.skip_step();
            return 0;
        }
        if !self.cap.is_open() {
            let due = self.round.due();
            self.cap.open_round(states, part, due);
            // With nothing known of the chip, only darkness is sure to be no brighter than it is.
            if due.has_any(Due::UNKNOWN)
                && !self.flips()
                && let Some(own) = self.held.as_mut().get_mut(L::part(part).bytes())
            {
                own.fill(0);
            }
        }
        // A hidden frame is not lit, but holds an older picture, so anything in it may differ.
        let due = self.round.due();
        let is_new_picture = self.picture.changed != 0 || self.flips();
        let room = self.cap.room(due, is_new_picture);
        let room = if self.flips() { PLENTY } else { room };
        let first = L::part(part).offset_of(step);
        let from = first + self.round.done();
        let next = self.cap.next_to_look_at(part, due, from);
        self.round
            .skip_to(next.map_or(step.len(), |next| next - first));
        let mut limiter = RiseLimiter {
            shade: self.shade,
            room,
            rise: 0,
            has_credit: self.cap.has_credit(),
            last_held_back: None,
        };
        let len = self.take_through(&mut limiter, states, step, limit);
        self.cap
            .spend(part, limiter.rise, limiter.room + limiter.rise - room);
        if let Some(last) = limiter.last_held_back {
            states.at_mut(part).port.due.insert(Due::PICTURE);
            self.cap.hold_back(part, from..last.get() + 1);
        }
        len
    }
}

/// The stage that holds back the LEDs which there is no room for.
struct RiseLimiter {
    shade: Shade,
    room: i32,
    /// What the LEDs that got brighter add up to.
    rise: i32,
    has_credit: bool,
    /// The offset of the last LED that was held back. No LED has the first byte of a frame.
    last_held_back: Option<NonZeroUsize>,
}

impl<C: Coding> Stage<C> for RiseLimiter {
    fn wanted<L: Layout>(&self, coding: C, offset: usize, drawn: C::Value) -> C::Value {
        coding.shaded::<L>(self.shade, offset, drawn)
    }

    fn allowed<L: Layout>(
        &mut self,
        coding: C,
        offset: usize,
        wanted: C::Value,
        held: C::Value,
    ) -> C::Value {
        let lowered = coding.lower::<L>(offset, wanted, held);
        if wanted == lowered || coding.rise::<L>(offset, wanted, lowered) <= self.room {
            return wanted;
        }
        self.last_held_back = NonZeroUsize::new(offset);
        lowered
    }

    fn take<L: Layout>(&mut self, coding: C, offset: usize, value: C::Value, held: C::Value) {
        let lowered = coding.lower::<L>(offset, value, held);
        if lowered != value {
            let rise = coding.rise::<L>(offset, value, lowered);
            self.rise += rise;
            self.room -= rise;
        } else if self.has_credit {
            self.room -= coding.rise::<L>(offset, value, held);
        }
    }
}
