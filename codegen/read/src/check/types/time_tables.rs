//! Times that no growth alone gives become a table, which is short enough for a driver to hold.

use super::ranges;
use crate::check::{Checker, key_span};
use crate::convert::At;
use crate::limits::TABLE_CODES;
use crate::model::{Growth, Unit};
use crate::raw::{self, Range, Time};

impl Checker<'_> {
    /// The growth and the largest code of a unit with `times_us`. Its step is one microsecond.
    pub(super) fn listed_times(
        &self,
        times: &At<Vec<At<Time>>>,
        raw: &raw::Unit,
    ) -> Option<(Growth, At<u16>)> {
        let rule = [
            key_span(&raw.growth),
            key_span(&raw.step_us),
            key_span(&raw.depends_on),
            key_span(&raw.exponent),
            key_span(&raw.max_code),
        ];
        if let Some(key) = rule.into_iter().flatten().next() {
            return self
                .report
                .error(times.key, "a unit has a list of times or a rule for them")
                .also(key, "part of a rule")
                .help("keep `times_us`, or else `growth`, `step_us` and `max_code`")
                .fail();
        }
        if !(1..=TABLE_CODES).contains(&times.len()) {
            return self
                .report
                .error(times.span, "there are no times, or too many")
                .help(format!("list from 1 to {TABLE_CODES}, one for each code"))
                .fail();
        }
        let steps = times.iter().map(|time| match time.value {
            Time::Integer(micros) => Some(micros),
            Time::Text(raw::NoTime::None) => None,
        });
        let largest = times.with(times.len() as u16 - 1);
        Some((Growth::Table(steps.collect()), largest))
    }

    /// The table of a unit with an `exponent`. The other bits of a code count steps as the unit's
    /// growth says, and the exponent doubles them.
    pub(super) fn with_exponent(&self, unit: &Unit, bits: &At<Range>) -> Option<Growth> {
        let (offset, width) = ranges::bits(bits, self.report)?;
        let code_bits = u32::BITS - unit.max_code.leading_zeros();
        if unit.max_code as usize >= TABLE_CODES || offset + width > code_bits {
            return self
                .report
                .error(bits.span, "these are no bits of a code of one byte")
                .help("count them from the field's lowest bit, and let `max_code`, at most 255, include them")
                .fail();
        }
        let low = |code: u32, bits: u32| code & ((1 << bits) - 1);
        let count = |code| code >> (offset + width) << offset | low(code, offset);
        let counts = Unit {
            max_code: (0..=unit.max_code).map(count).max()?,
            ..unit.clone()
        };
        let steps = (0..=unit.max_code).map(|code| {
            counts.most_steps()?;
            let factor = 1u32.checked_shl(low(code >> offset, width))?;
            counts.steps(count(code)).checked_mul(factor).map(Some)
        });
        let steps: Option<_> = steps.collect();
        steps.map(Growth::Table).or_else(|| {
            self.report
                .error(bits.span, "the longest duration is too long")
                .help("it must be under 2^32 microseconds, about 71 minutes; lower `max_code`")
                .fail()
        })
    }
}
