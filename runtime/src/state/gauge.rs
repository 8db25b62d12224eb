//! From a chip's load to its supply current, in 256ths of a nanoamp.

use super::held_back::HeldBack;
use super::{Planner, States};
use crate::picture::{Load, Shade};
use crate::spec::{Layout, Zero, depth_of, divide};
use crate::{Microamps, Ohms};

pub(super) const PER_MICROAMP: u32 = 256_000;

/// What the power cap knows of one chip.
#[derive(Clone, Copy)]
pub struct Gauge {
    pub(super) resistor: Option<Ohms>,
    /// The current for one unit of load.
    pub(super) weight: u32,
    /// The most load that the chip can be showing, of what it has been given.
    pub(super) ceiling: u32,
    /// The LEDs that wait for room. Once the chip has been darkened, all others are up to date.
    pub(super) held_back: HeldBack,
}

impl Zero for Gauge {
    const ZERO: Self = Self::new(None);
}

impl Gauge {
    /// The gauge of a chip with this set resistor, if it takes one.
    pub const fn new(resistor: Option<Ohms>) -> Self {
        Self {
            resistor,
            weight: 0,
            ceiling: 0,
            held_back: HeldBack::NONE,
        }
    }

    /// The load with every LED fully lit.
    pub(super) fn worst<L: Layout>(part: usize) -> u32 {
        let current = L::CURRENTS.get(part);
        let full = depth_of::<L>(part).map_or(255, |_| 256) * Load::per_step::<L>(part);
        current.map_or(0, |current| full * current.leds)
    }

    pub(super) fn weigh<L: Layout>(&mut self, part: usize, copies: &[u8]) {
        if let Some(current) = L::CURRENTS.get(part) {
            let weight = per_unit::<L>(part, current.weight(copies, self.resistor));
            self.weight = u32::try_from(weight).unwrap_or(u32::MAX);
        }
    }

    #[inline(never)]
    pub(super) fn current(&self, load: u32) -> i64 {
        i64::from(self.weight) * i64::from(load)
    }
}

/// Turns a current for each step of an 8-bit LED into one for each unit of load, rounded up.
#[inline(always)]
fn per_unit<L: Layout>(part: usize, current: u64) -> u64 {
    match Load::per_step::<L>(part) {
        1 => current,
        units => divide(current.saturating_add(u64::from(units) - 1), units.into()),
    }
}

impl<L: Layout> Planner<L> {
    /// What the picture would draw without a cap.
    pub(crate) fn supply_current(&self, states: &States<L>, gauges: L::Each<Gauge>) -> Microamps {
        let shade = Shade {
            capping: 0,
            ..self.shade
        };
        let chips = states.as_ref().iter().zip(L::CURRENTS).zip(gauges.as_ref());
        let frame = self.picture.frame.as_ref();
        let mut total = 0_u64;
        for (part, ((state, current), gauge)) in chips.enumerate() {
            let copies = state.copies.as_ref();
            let load = match self.words(states, part) {
                Some(words) => Load::of_words::<L>(part, copies, frame, words, Some(shade)),
                None => Load::through::<L>(part, copies, frame, |byte| shade.dimmed(byte)),
            };
            let load = if shade.is_dark() { 0 } else { load.total() };
            let weight = current.weight(copies, gauge.resistor);
            let leds = per_unit::<L>(part, weight.saturating_mul(load.into()));
            let chip = u64::from(current.quiescent_ua) * u64::from(PER_MICROAMP);
            total = total.saturating_add(leds).saturating_add(chip);
        }
        Microamps::nearest_to_nanoamps(total.div_ceil(256))
    }
}
