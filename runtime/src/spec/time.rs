//! Durations as register codes.

use core::time::Duration;

use crate::OutOfRange;

/// How many steps code `n` stands for.
#[derive(Clone, Copy)]
pub enum Growth {
    Linear,
    LinearZeroIsMax,
    Doubling,
    DoublingFromZero,
}

pub struct TimeScale {
    pub growth: Growth,
    /// The lowest code that a duration can become.
    pub min_code: u32,
    pub max_code: u32,
    pub error: OutOfRange,
}

impl TimeScale {
    const fn micros(&self, code: u32, step_us: u32) -> u32 {
        let steps = match (self.growth, code) {
            (Growth::LinearZeroIsMax, 0) => self.max_code + 1,
            (Growth::DoublingFromZero, 0) => 0,
            (Growth::Linear | Growth::LinearZeroIsMax, _) => code,
            (Growth::Doubling, _) => 1 << code,
            (Growth::DoublingFromZero, _) => 1 << (code - 1),
        };
        steps * step_us
    }

    pub const fn duration(&self, code: u32, step_us: u32) -> Duration {
        Duration::from_micros(self.micros(code, step_us) as u64)
    }

    /// The nearest code, the longer one on a tie. More than half a step beyond either end of the
    /// scale is out of reach.
    pub const fn code(&self, duration: Duration, step_us: u32) -> Result<u32, OutOfRange> {
        let Some(wanted) = to_micros(duration) else {
            return Err(self.error);
        };

        // A search keeps division, which small cores lack, out of the firmware.
        let mut best = 0;
        let mut best_distance = u32::MAX;
        let mut reaches_down = false;
        let mut reaches_up = false;
        let mut code = self.min_code;
        while code <= self.max_code {
            let micros = self.micros(code, step_us);
            let distance = micros.abs_diff(wanted);
            if distance < best_distance || (distance == best_distance && micros > wanted) {
                best = code;
                best_distance = distance;
            }
            reaches_down |= micros <= wanted;
            reaches_up |= micros >= wanted;
            code += 1;
        }
        if (reaches_down && reaches_up) || best_distance <= step_us / 2 {
            Ok(best)
        } else {
            Err(self.error)
        }
    }
}

/// A scale that lists its times. It has the methods of [`TimeScale`].
pub struct TimeTable {
    /// The number of steps that each code stands for.
    pub steps: &'static [u32],
    /// The codes that a duration can become, from the shortest time to the longest.
    pub choices: &'static [u8],
    /// The fewest steps between two of the choices.
    pub least_gap: u32,
    pub error: OutOfRange,
}

impl TimeTable {
    const fn micros(&self, code: u8, step_us: u32) -> u32 {
        match self.steps.split_at_checked(code as usize) {
            Some((_, [steps, ..])) => *steps * step_us,
            _ => 0,
        }
    }

    pub const fn duration(&self, code: u32, step_us: u32) -> Duration {
        Duration::from_micros(self.micros(code as u8, step_us) as u64)
    }

    /// The nearest code, the longer one on a tie. More than half the least gap beyond either end of
    /// the scale is out of reach.
    pub const fn code(&self, duration: Duration, step_us: u32) -> Result<u32, OutOfRange> {
        let (Some(wanted), [first, ..]) = (to_micros(duration), self.choices) else {
            return Err(self.error);
        };
        let (mut best, mut best_distance, mut choices) = (*first, u32::MAX, self.choices);
        let mut reaches_up = false;
        while let [code, longer @ ..] = choices {
            let micros = self.micros(*code, step_us);
            if micros.abs_diff(wanted) <= best_distance {
                (best, best_distance) = (*code, micros.abs_diff(wanted));
            }
            (reaches_up, choices) = (micros >= wanted, longer);
        }
        let reaches_down = self.micros(*first, step_us) <= wanted;
        if (reaches_down && reaches_up) || best_distance <= self.least_gap * step_us / 2 {
            Ok(best as u32)
        } else {
            Err(self.error)
        }
    }
}

#[inline]
const fn to_micros(duration: Duration) -> Option<u32> {
    if duration.as_secs() > (u32::MAX / 1_000_000) as u64 {
        return None;
    }
    Some((duration.as_secs() as u32 * 1_000_000).saturating_add(duration.subsec_micros()))
}
