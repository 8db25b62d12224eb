//! LEDs that fade in and out by themselves.
//!
//! A plane assigns each LED to a pattern, and a pattern is a loop of four phases. All patterns
//! share one clock, so an LED's level is worked out from the time whenever it is asked for.
//!
//! ```text
//! 255 |    ______              ______
//!     |   /      \            /
//!   0 |  /        \__________/
//!       rise hold fall  off
//! ```

use std::time::Duration;

use is31fl_codegen::model::{Breathing, Led, RegisterId};

use super::Machine;

/// The time for which the patterns have been running.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Breath {
    nanos: u128,
}

/// One pattern's settings. Its times are nanoseconds from the start of a rise.
struct Pattern {
    /// The lengths of the rise, the hold, the fall and the off time.
    phases: [u128; 4],
    /// The point in the loop at which the pattern begins.
    start: u128,
    /// The time at which the pattern ends, or `None` if it runs for ever.
    end: Option<u128>,
    ends_lit: bool,
}

impl Pattern {
    fn is_over(&self, breath: Breath) -> bool {
        self.end.is_some_and(|end| self.start + breath.nanos >= end)
    }

    /// Returns the brightness out of 255. The ramps are linear, since no description gives their
    /// curve.
    fn level(&self, breath: Breath) -> u8 {
        if self.is_over(breath) {
            return if self.ends_lit { u8::MAX } else { 0 };
        }
        let [rise, hold, fall, off] = self.phases;
        let time = (self.start + breath.nanos) % (rise + hold + fall + off).max(1);
        if time < rise {
            (255 * time / rise) as u8
        } else if time < rise + hold {
            u8::MAX
        } else if time < rise + hold + fall {
            (255 * (rise + hold + fall - time) / fall) as u8
        } else {
            0
        }
    }
}

impl Machine {
    /// Returns the level that an LED's pattern has reached, or `None` if the LED does not breathe.
    pub fn breath_level(&self, led: Led) -> Option<u8> {
        let breath = self.breath?;
        let breathing = self.map.chip.breathing.as_ref()?;
        // Code 0 is a steady LED, and code 1 is the first pattern.
        let instance = u16::from(self.applied.led(breathing.plane, 0, led)?).checked_sub(1)?;
        (instance < self.pattern_count(breathing))
            .then(|| self.pattern(breathing, instance).level(breath))
    }

    /// Starts every pattern again if the latched registers hold any of their times.
    pub(super) fn rewind_breath_for(&mut self, latched: &[RegisterId]) {
        let Some(breathing) = &self.map.chip.breathing else {
            return;
        };
        if breathing
            .phases
            .iter()
            .any(|field| latched.contains(&field.register))
        {
            self.breath = None;
        }
    }

    pub(super) fn start_or_stop_breathing(&mut self) {
        let breathing = self.map.chip.breathing.as_ref();
        let is_on = breathing.is_some_and(|breathing| self.applied.holds(&breathing.when));
        self.breath = is_on.then(|| self.breath.unwrap_or_default());
    }

    pub(super) fn advance_breath(&mut self, time: Duration) {
        let Some(before) = self.breath else { return };
        let map = self.map.clone();
        let Some(breathing) = &map.chip.breathing else {
            return;
        };
        let after = Breath {
            nanos: before.nanos + time.as_nanos(),
        };
        self.breath = Some(after);
        for instance in 0..self.pattern_count(breathing) {
            let pattern = self.pattern(breathing, instance);
            if pattern.is_over(after) && !pattern.is_over(before) {
                self.raise(breathing.finished.get(usize::from(instance)));
            }
        }
    }

    pub(super) fn nanos_until_a_pattern_ends(&self) -> Option<u128> {
        let breath = self.breath?;
        let breathing = self.map.chip.breathing.as_ref()?;
        (0..self.pattern_count(breathing))
            .map(|instance| self.pattern(breathing, instance))
            .filter(|pattern| !pattern.is_over(breath))
            .filter_map(|pattern| Some(pattern.end? - pattern.start - breath.nanos))
            .min()
    }

    fn pattern_count(&self, breathing: &Breathing) -> u16 {
        self.map.chip.register_count(breathing.phases[0].register)
    }

    fn pattern(&self, breathing: &Breathing, instance: u16) -> Pattern {
        let code = |field| self.applied.field_in(field, instance);
        let phases = breathing
            .phases
            .map(|field| self.applied.duration(field, instance).as_nanos());
        let [rise, hold, fall, off] = phases;
        let first = breathing.first_phase.map_or(0, code).min(3) as usize;
        let ends_lit = breathing.ends_lit.is_some_and(|field| code(field) != 0);
        // A loop is counted at the end of each fall. So a pattern that starts in the off time, after
        // the fall, runs into one more cycle. A count of zero means for ever.
        let end = code(breathing.loops).checked_sub(1).map(|earlier_loops| {
            let cycles = u128::from(earlier_loops) + u128::from(first == 3);
            let last_fall = cycles * (rise + hold + fall + off) + rise + hold + fall;
            last_fall + if ends_lit { off + rise } else { 0 }
        });
        Pattern {
            phases,
            start: phases[..first].iter().sum(),
            end,
            ends_lit,
        }
    }
}
