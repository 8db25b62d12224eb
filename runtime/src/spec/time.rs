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
    /// Entry `n` has the steps of code `n`, or [`NO_TIME`].
    Table(&'static [u32]),
}

/// The entry of a [`Growth::Table`] for a code that means something other than a time.
pub const NO_TIME: u32 = u32::MAX;

pub struct TimeScale {
    pub growth: Growth,
    /// The lowest code that a duration can become.
    pub min_code: u32,
    pub max_code: u32,
    /// The fewest steps between two different times.
    pub least_gap: u32,
    pub error: OutOfRange,
}

impl TimeScale {
    const fn micros(&self, code: u32, step_us: u32) -> Option<u32> {
        let steps = match (self.growth, code) {
            (Growth::LinearZeroIsMax, 0) => self.max_code + 1,
            (Growth::DoublingFromZero, 0) => 0,
            (Growth::Linear | Growth::LinearZeroIsMax, _) => code,
            (Growth::Doubling, _) => 1 << code,
            (Growth::DoublingFromZero, _) => 1 << (code - 1),
            (Growth::Table(table), _) => match table.split_at_checked(code as usize) {
                Some((_, &[steps, ..])) if steps != NO_TIME => steps,
                _ => return None,
            },
        };
        Some(steps * step_us)
    }

    pub const fn duration(&self, code: u32, step_us: u32) -> Duration {
        match self.micros(code, step_us) {
            Some(micros) => Duration::from_micros(micros as u64),
            None => Duration::ZERO,
        }
    }

    /// The lowest code of the nearest time, which is the longer one on a tie. More than half the
    /// least gap beyond either end of the scale is out of reach.
    pub const fn code(&self, duration: Duration, step_us: u32) -> Result<u32, OutOfRange> {
        let Some(wanted) = to_micros(duration) else {
            return Err(self.error);
        };

        // A search keeps division, which small cores lack, out of the firmware.
        let mut best = 0;
        let mut best_rank = u64::MAX;
        let mut reaches_down = false;
        let mut reaches_up = false;
        let mut code = self.min_code;
        while code <= self.max_code {
            if let Some(micros) = self.micros(code, step_us) {
                // The rank is twice the distance, and one more for a time that is too short.
                let rank = 2 * micros.abs_diff(wanted) as u64 + (micros < wanted) as u64;
                if rank < best_rank {
                    best = code;
                    best_rank = rank;
                }
                reaches_down |= micros <= wanted;
                reaches_up |= micros >= wanted;
            }
            code += 1;
        }
        let tolerance = self.least_gap * step_us / 2;
        if (reaches_down && reaches_up) || best_rank / 2 <= tolerance as u64 {
            Ok(best)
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
