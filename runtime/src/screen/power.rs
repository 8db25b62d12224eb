//! Estimating a picture's supply current, and keeping it under a cap.

use super::Screen;
use crate::Microamps;
use crate::spec::{Bytes, Layout, byte_at};

pub(crate) struct PowerCap<L: Layout> {
    /// A pointer, so that only a program which sets a cap links the arithmetic.
    fit: fn(&mut Screen<L>, &[u8], L::Resistors, Microamps) -> bool,
    resistors: L::Resistors,
    limit: Microamps,
}

impl<L: Layout> PowerCap<L> {
    pub fn new(resistors: L::Resistors, limit: Microamps) -> Self {
        Self {
            fit: Screen::fit_under,
            resistors,
            limit,
        }
    }
}

impl<L: Layout> Screen<L> {
    pub(crate) fn set_power_cap(&mut self, cap: Option<PowerCap<L>>) {
        // Without a cap, `sent` has been no bound on what the chips hold where they are in doubt.
        if self.cap.is_none() && cap.is_some() && self.first_doubt().is_some() {
            self.forget_sent();
        }
        (self.cap, self.dimming, self.lowering) = (cap, 0, false);
        self.plan_with_care();
    }

    pub(crate) fn is_capped(&self) -> bool {
        self.cap.is_some()
    }

    /// Decides how the next flush keeps to the cap, if there is one. False if it cannot.
    pub(super) fn apply_cap(&mut self, copies: &[u8]) -> bool {
        match self.cap {
            Some(PowerCap {
                fit,
                resistors,
                limit,
            }) => fit(self, copies, resistors, limit),
            None => true,
        }
    }

    pub(crate) fn supply_current(&self, copies: &[u8], resistors: L::Resistors) -> Microamps {
        Microamps::nearest_to_nanoamps(Self::nanoamps(copies, resistors, |offset| {
            self.shaded(offset, 0)
        }))
    }

    fn fit_under(&mut self, copies: &[u8], resistors: L::Resistors, limit: Microamps) -> bool {
        let limit = u64::from(limit.0) * 1000;
        let dimmed_by =
            |dimming| Self::nanoamps(copies, resistors, |offset| self.shaded(offset, dimming));
        let (full, fixed) = (dimmed_by(0), dimmed_by(256));
        if fixed > limit {
            return false;
        }
        self.dimming = if full <= limit {
            0
        } else {
            256 - ((limit - fixed) * 256 / (full - fixed).max(1)) as u16
        };

        // With nothing known of the chips, only darkness is sure to be no brighter than they are.
        if self.doubt == Self::WHOLE {
            self.sent = L::Frame::ZERO;
        }
        let brighter_of_both = |offset| {
            let (new, old) = (
                self.shaded(offset, self.dimming),
                byte_at(self.sent.as_ref(), offset),
            );
            if Self::is_on_off(offset) {
                new | old
            } else {
                new.max(old)
            }
        };
        // `sent` may understate what the chips show until doubts and latches are dealt with.
        self.lowering = !self.doubt.is_empty()
            || self.unlatched != 0
            || Self::nanoamps(copies, resistors, brighter_of_both) > limit;
        true
    }

    /// The supply current with the frame that `byte` gives.
    fn nanoamps(copies: &[u8], resistors: L::Resistors, byte: impl Fn(usize) -> u8) -> u64 {
        let load_at = |offset: u16| match byte(offset.into()) {
            bits if Self::is_on_off(offset.into()) => bits.count_ones() * u32::from(u8::MAX),
            brightness => brightness.into(),
        };
        let parts = L::PARTS.iter().zip(L::CURRENTS).zip(resistors.as_ref());
        parts.fold(0, |total: u64, ((part, current), &resistor)| {
            let copies = copies.get(part.copies.start.into()..).unwrap_or_default();
            let leds =
                current.load_nanoamps(copies, resistor, part.frame.clone().map(load_at).sum());
            total
                .saturating_add(leds)
                .saturating_add(u64::from(current.quiescent_ua) * 1000)
        })
    }
}
