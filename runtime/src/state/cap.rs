//! Keeping the supply current under a cap, at every byte on the bus.
//!
//! The picture is dimmed until it fits. On the way there, darkening comes first and brightening
//! after. Until every chip has been darkened, an LED gets brighter only while there is *room*
//! between the limit and the most that the chips can be showing. What is held back is due in the
//! next lap. A chip that is not absent counts, whether it answers or not.

use core::mem;
use core::ops::Range;

use super::failure::chips_where;
use super::gauge::{Gauge, PER_MICROAMP};
use super::held_back::HeldBack;
use super::lap::{ChipSet, contains};
use super::{Life, State, States};
use crate::Microamps;
use crate::picture::{Load, Words};
use crate::spec::{Array, Due, Layout, divide};

/// A room that is more than any chip's load, and far from overflowing.
pub(super) const PLENTY: i32 = 1 << 29;

/// The laps that it can take to use up the room which a chip that cannot be darkened leaves.
const LAPS_TO_FILL: u8 = 4;

pub(super) struct Cap<L: Layout> {
    is_on: bool,
    /// The picture, the limit or a chip's settings have changed since the lap began.
    is_disturbed: bool,
    /// The board may be over the limit, so this lap only darkens, and the next may wake chips.
    is_shedding: bool,
    has_silent_chip: bool,
    /// The round has begun on its chip's picture.
    is_open: bool,
    /// When the round began on its picture, every chip but the absent ones had been darkened for it,
    /// and it has not been drawn on since.
    is_darkened: bool,
    /// An LED that the round darkens makes room at once.
    has_credit: bool,
    /// The laps that have gone by in this call while some chips could not be darkened.
    laps_blocked: u8,
    /// The laps of this call that have begun with a silent chip.
    laps_silent: u8,
    /// The chips that may show something brighter than their part of the picture.
    undarkened: ChipSet,
    /// By how much the load of the round's chip may still rise.
    room: i32,
    limit: Microamps,
    gauges: L::Each<Gauge>,
}

impl<L: Layout> Cap<L> {
    pub const OFF: Self = Self {
        is_on: false,
        is_disturbed: false,
        is_shedding: false,
        has_silent_chip: false,
        is_open: false,
        is_darkened: false,
        has_credit: false,
        laps_blocked: 0,
        laps_silent: 0,
        undarkened: 0,
        room: 0,
        limit: Microamps(0),
        gauges: Array::ZERO,
    };

    /// Switches the cap on. The caller must then have every chip [weighed](Self::weigh).
    #[inline(always)]
    pub const fn switch_on(&mut self, gauges: L::Each<Gauge>, limit: Microamps) {
        self.is_on = true;
        self.limit = limit;
        self.gauges = gauges;
    }

    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// Whether the cap is on for chips with the resistors of these gauges.
    pub fn has_resistors(&self, gauges: &[Gauge]) -> bool {
        let mut pairs = self.gauges.as_ref().iter().zip(gauges);
        self.is_on && pairs.all(|(own, given)| own.resistor == given.resistor)
    }

    /// Sets the limit, and says whether it has changed.
    pub fn set_limit(&mut self, limit: Microamps) -> bool {
        mem::replace(&mut self.limit, limit) != limit
    }

    /// Updates the gauge of each chip whose settings have changed. `busy` has the chip whose round
    /// is under way, which shows some mix of an older picture and `held`.
    pub fn weigh(&mut self, states: &mut States<L>, held: &L::Frame, busy: ChipSet) {
        let chips = states.as_mut().iter_mut().zip(self.gauges.as_mut());
        for (part, (state, gauge)) in chips.enumerate() {
            if state.port.due.remove(Due::WEIGH) {
                self.is_disturbed = true;
                gauge.weigh::<L>(part, state.copies.as_ref());
                let load = held_load::<L>(part, state, held);
                let port = &state.port;
                let is_unknown = port.due.has_any(Due::UNKNOWN);
                gauge.ceiling = if contains(busy, part) || is_unknown || !port.life.answers() {
                    load.max(gauge.ceiling)
                } else if port.due.has_any(Due::WHOLE) {
                    Gauge::worst::<L>(part)
                } else {
                    load
                };
            }
        }
    }

    /// The scale, in 256ths, at which a picture with this `load` on each chip fits. There is none
    /// if its on/off LEDs alone exceed the limit.
    pub fn fit(&mut self, load: impl Fn(usize) -> Load) -> Option<u16> {
        self.is_disturbed = true;
        let mut spare = self.spare();
        let mut wanted = 0;
        for (part, gauge) in self.gauges.as_ref().iter().enumerate() {
            let load = load(part);
            wanted += gauge.current(load.dimmable);
            if !L::ON_OFF.is_empty() {
                spare -= gauge.current(load.on_off);
            }
        }
        match spare {
            ..0 => None,
            _ if wanted <= spare => Some(256),
            _ => Some(divide((spare as u64) << 8, wanted as u64) as u16),
        }
    }

    pub fn is_disturbed(&self) -> bool {
        self.is_disturbed
    }

    pub fn begin_call(&mut self) {
        self.laps_silent = 0;
        self.laps_blocked = 0;
    }

    /// Begins a lap, after the picture has been made to fit.
    pub fn begin_lap(&mut self, states: &States<L>) {
        if mem::take(&mut self.is_disturbed) {
            self.undarkened = ChipSet::MAX;
            self.laps_blocked = 0;
        }
        let mut has_silent_chip = false;
        let mut wakes_a_chip = false;
        for (part, State { port, .. }) in states.as_ref().iter().enumerate() {
            if port.due == Due::NOTHING {
                self.undarkened &= !(1 << part);
            }
            has_silent_chip |= port.life == Life::Silent;
            wakes_a_chip |= port.life.answers() && port.due.has_any(Due::SETTINGS);
        }
        if L::PARTS.len() > 1 {
            self.laps_blocked = match self.undarkened & present::<L>(states) {
                0 => 0,
                _ => self.laps_blocked.saturating_add(1),
            };
            // A chip that falls silent again and again must not keep the call from ending.
            self.has_silent_chip = has_silent_chip && self.laps_silent < 16;
            self.laps_silent += u8::from(self.has_silent_chip);
            self.is_shedding =
                !self.is_shedding && wakes_a_chip && self.left_beside(states, usize::MAX, 0) < 0;
        }
    }

    pub fn is_shedding(&self) -> bool {
        L::PARTS.len() > 1 && self.is_shedding
    }

    /// Whether a chip was silent when the lap began.
    pub fn has_silent_chip(&self) -> bool {
        self.has_silent_chip
    }

    /// The chips that get no turn in this lap, since they could only wait for room.
    pub fn waiting(&self) -> ChipSet {
        if self.laps_blocked > LAPS_TO_FILL {
            !self.undarkened
        } else {
            0
        }
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Works out the room for the round of chip number `part`, which serves `due`.
    #[inline(never)]
    pub fn open_round(&mut self, states: &States<L>, part: usize, due: Due) {
        let gauge = self.gauges.at_mut(part);
        if contains(self.undarkened, part) {
            gauge.held_back = HeldBack::NONE;
        }
        let gauge = *gauge;
        let copies = states.at(part).copies.as_ref();
        self.is_open = true;
        self.has_credit = !due.has_any(Due::WHOLE) && Load::counts_all::<L>(part, copies);
        let present = present::<L>(states) | 1 << part;
        self.is_darkened = self.undarkened & present == 0;
        self.room = 0;
        if self.is_settled() {
            return;
        }
        let is_unknown = due.has_any(Due::UNKNOWN);
        let own = if is_unknown {
            Gauge::worst::<L>(part)
        } else {
            gauge.ceiling
        };
        self.room = match self.left_beside(states, part, own) {
            ..0 => {
                // Over the limit, the current may only fall.
                self.has_credit = false;
                0
            }
            _ if is_unknown => PLENTY,
            left => divide(left as u64, gauge.weight.into()).min(PLENTY as u64) as i32,
        };
    }

    /// Whether the round has only the LEDs left that were held back. They are sure to fit.
    fn is_settled(&self) -> bool {
        self.is_darkened && !self.is_disturbed
    }

    /// The first offset in the frame, from `offset` on, at which the round may find a change.
    /// Call [`room`](Self::room) first, which takes note of drawing.
    pub fn next_to_look_at(&self, part: usize, due: Due, offset: usize) -> Option<usize> {
        if self.is_settled() && !due.has_any(Due::WHOLE) {
            self.gauges.at(part).held_back.next_from(offset)
        } else {
            Some(offset)
        }
    }

    /// There was no room for some LEDs of chip number `part` at these `offsets` in the frame.
    pub fn hold_back(&mut self, part: usize, offsets: Range<usize>) {
        self.gauges.at_mut(part).held_back.add(offsets);
    }

    /// By how much the round may raise its chip's load. A picture that has been `drawn_on` is not
    /// settled again before the next lap.
    pub fn room(&mut self, due: Due, drawn_on: bool) -> i32 {
        // A message has failed, so the room may count on LEDs that never got darker.
        if self.has_credit && due.has_any(Due::WHOLE) {
            self.has_credit = false;
            self.room = 0;
        }
        self.is_darkened &= !drawn_on;
        if self.is_settled() { PLENTY } else { self.room }
    }

    pub fn has_credit(&self) -> bool {
        self.has_credit
    }

    /// A message to chip number `part` makes some LEDs brighter by `rise`, and others darker.
    pub fn spend(&mut self, part: usize, rise: i32, credit: i32) {
        self.room = (self.room - rise + credit).max(0);
        let gauge = self.gauges.at_mut(part);
        gauge.ceiling = (gauge.ceiling + rise as u32).min(PLENTY as u32);
    }

    /// The round of chip number `part` has come to its end, so the chip shows `held`.
    pub fn close_round(&mut self, states: &States<L>, part: usize, held: &L::Frame) {
        // A settled round only brightens, so `spend` has followed the load if each LED adds its share.
        let ceiling_is_exact = self.is_settled() && self.has_credit;
        if mem::take(&mut self.is_open) && !ceiling_is_exact {
            self.gauges.at_mut(part).ceiling = held_load::<L>(part, states.at(part), held);
            if contains(self.undarkened, part) {
                self.undarkened &= !(1 << part);
                self.laps_blocked = 0;
            }
        }
    }

    /// The round will not come to its end, so its chip keeps its ceiling.
    pub fn cut_round_short(&mut self) {
        self.is_open = false;
    }

    pub fn cut_lap_short(&mut self) {
        self.cut_round_short();
        if L::PARTS.len() > 1 {
            self.is_shedding = false;
        }
    }

    /// What is left of the limit if the chips show the most that they can, and chip number `part`
    /// its `own` load.
    #[inline(never)]
    pub fn left_beside(&self, states: &States<L>, part: usize, own: u32) -> i64 {
        self.left(|other, gauge| match &states.at(other).port {
            _ if other == part => own,
            port if port.life == Life::Absent => 0,
            port if port.life != Life::Silent && port.due.has_any(Due::UNKNOWN) => {
                Gauge::worst::<L>(other)
            }
            _ => gauge.ceiling,
        })
    }

    /// What is left of the limit if each chip has this `load`. Below zero, it is exceeded.
    pub fn left(&self, load: impl Fn(usize, &Gauge) -> u32) -> i64 {
        let gauges = self.gauges.as_ref().iter().enumerate();
        gauges.fold(self.spare(), |left, (part, gauge)| {
            left - gauge.current(load(part, gauge))
        })
    }

    /// What the chips themselves leave of the limit for their LEDs.
    #[inline(never)]
    fn spare(&self) -> i64 {
        let quiescent = L::CURRENTS.iter().map(|spec| i64::from(spec.quiescent_ua));
        (i64::from(self.limit.0) - quiescent.sum::<i64>()) * i64::from(PER_MICROAMP)
    }
}

/// The load of chip number `part` if it shows `frame`, which has values as a chip holds them.
#[inline(always)]
pub(super) fn held_load<L: Layout>(part: usize, state: &State<L::Copies>, frame: &L::Frame) -> u32 {
    let copies = state.copies.as_ref();
    match Words::of::<L>(part, copies, &Array::ZERO) {
        Some(words) => Load::of_words::<L>(part, copies, frame.as_ref(), words, None).total(),
        None => Load::of::<L>(part, copies, frame.as_ref(), None).total(),
    }
}

/// The chips that are not absent.
#[inline(never)]
fn present<L: Layout>(states: &States<L>) -> ChipSet {
    chips_where::<L>(states, |port| port.life != Life::Absent)
}

/// What a round serves of `due` in a lap that sheds, and what stays due. Settings could wake the chip.
pub(super) fn split_for_shedding(due: Due) -> (Due, Due) {
    if due.has_any(Due::RESTART) {
        (Due::RESTART, due)
    } else if due.has_any(Due::REFRESH) {
        (due.without(Due::REFRESH), due)
    } else {
        (due, Due::NOTHING)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixture::{Pair, states};

    /// The left chip shows 200 µA of 300, and a new picture is due on both.
    fn lap_begun() -> (Cap<Pair>, States<Pair>) {
        let mut cap = Cap::OFF;
        cap.switch_on(Array::ZERO, Microamps(300));
        let mut states = states(Due::PICTURE.and(Due::WEIGH));
        cap.weigh(&mut states, &[0, 100, 100, 0, 0], 0);
        cap.begin_lap(&states);
        (cap, states)
    }

    fn room_for(cap: &mut Cap<Pair>, states: &States<Pair>, part: usize) -> i32 {
        cap.open_round(states, part, Due::PICTURE);
        cap.room(Due::PICTURE, false)
    }

    #[test]
    fn a_picture_is_dimmed_as_far_as_it_must_be() {
        let (mut cap, _) = lap_begun();
        for (dimmable, scale) in [(150, 256), (151, 254), (300, 128)] {
            let on_off = 0;
            assert_eq!(cap.fit(|_| Load { dimmable, on_off }), Some(scale));
        }
    }

    #[test]
    fn a_chip_keeps_its_ceiling_until_its_round_has_ended() {
        let (mut cap, states) = lap_begun();
        assert_eq!(room_for(&mut cap, &states, 0), 100);
        cap.spend(0, 30, 0);
        cap.cut_round_short();
        cap.close_round(&states, 0, &[0; 5]);
        assert_eq!(room_for(&mut cap, &states, 0), 70);
        cap.close_round(&states, 0, &[0; 5]);
        assert_eq!(room_for(&mut cap, &states, 1), 300);
        cap.close_round(&states, 1, &[0; 5]);
        assert_eq!(room_for(&mut cap, &states, 1), PLENTY);
        assert_eq!(cap.room(Due::PICTURE, true), 0);
    }

    #[test]
    fn a_second_lap_looks_only_where_leds_were_held_back() {
        let (mut cap, states) = lap_begun();
        room_for(&mut cap, &states, 0);
        cap.hold_back(0, 2..3);
        assert_eq!(cap.next_to_look_at(0, Due::PICTURE, 1), Some(1));
        cap.close_round(&states, 0, &[0; 5]);
        room_for(&mut cap, &states, 1);
        cap.close_round(&states, 1, &[0; 5]);

        cap.begin_lap(&states);
        room_for(&mut cap, &states, 0);
        assert_eq!(cap.next_to_look_at(0, Due::PICTURE, 1), Some(2));
        assert_eq!(cap.next_to_look_at(0, Due::PICTURE, 3), None);
        assert_eq!(cap.next_to_look_at(0, Due::REDRAW, 1), Some(1));
        cap.room(Due::PICTURE, true);
        assert_eq!(cap.next_to_look_at(0, Due::PICTURE, 1), Some(1));
    }

    #[test]
    fn darkening_makes_room_at_once_unless_a_message_fails() {
        let (mut cap, states) = lap_begun();
        room_for(&mut cap, &states, 0);
        cap.spend(0, 30, 50);
        assert_eq!(cap.room(Due::PICTURE, false), 120);
        assert_eq!(cap.room(Due::REDRAW, false), 0);
    }

    #[test]
    fn darkening_makes_no_room_while_the_board_is_over_the_limit() {
        let (mut cap, states) = lap_begun();
        cap.set_limit(Microamps(100));
        assert_eq!(room_for(&mut cap, &states, 0), 0);
        assert!(!cap.has_credit());
    }

    #[test]
    fn a_silent_chip_counts_with_what_it_was_given_and_an_absent_one_not_at_all() {
        let (mut cap, mut states) = lap_begun();
        states[0].port.due.insert(Due::UNKNOWN);
        for (life, room) in [(Life::Wary, 0), (Life::Silent, 100), (Life::Absent, 300)] {
            states[0].port.life = life;
            assert_eq!(room_for(&mut cap, &states, 1), room);
        }
    }

    #[test]
    fn chips_that_can_only_wait_for_room_get_no_more_laps() {
        let (mut cap, states) = lap_begun();
        room_for(&mut cap, &states, 1);
        cap.close_round(&states, 1, &[0; 5]);
        (0..=LAPS_TO_FILL).for_each(|_| cap.begin_lap(&states));
        assert_eq!(cap.waiting() & 0b11, 0b10);
    }

    #[test]
    fn a_board_over_the_limit_is_darkened_before_a_chip_is_woken() {
        let (mut cap, mut states) = lap_begun();
        cap.set_limit(Microamps(100));
        states[1].port.due.insert(Due::REFRESH);
        let (now, later) = split_for_shedding(states[1].port.due);
        assert!(now == Due::PICTURE && later.has_any(Due::REFRESH));
        for sheds in [true, false] {
            cap.begin_lap(&states);
            assert_eq!(cap.is_shedding(), sheds);
        }
    }
}
