//! Every duration of a unit fits 32 bits of microseconds.

use crate::check::Checker;
use crate::check::naming::about::about;
use crate::convert::At;
use crate::model::{ByField, Growth, Unit};
use crate::raw::{self, Documented};

impl Checker<'_> {
    /// Adds the units without their steps, which `add_unit_steps` fills in: a step may depend on a
    /// field, and fields refer to units.
    pub fn add_units(&mut self, raw: &raw::Chip) {
        for (name, raw) in raw.unit.iter() {
            let unit = self.check_unit(name, raw);
            self.names
                .units
                .add(name, raw.key, unit, &mut self.chip.units);
        }
    }

    fn check_unit(&self, name: &str, raw: &At<raw::Unit>) -> Option<Unit> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let (growth, largest) = match &raw.get()?.times_us {
            Some(times) => self.listed_times(times, raw)?,
            None => self.growth(raw)?,
        };
        let mut unit = Unit {
            about,
            holders: Default::default(),
            growth,
            step_us: ByField::Fixed(1),
            min_code: self.min_code(raw, &largest)?,
            max_code: largest.value.into(),
        };
        if let Some(bits) = &raw.exponent {
            unit.growth = self.with_exponent(&unit, bits)?;
        }
        if !(unit.min_code..=unit.max_code).any(|code| unit.is_time(code)) {
            return self
                .report
                .error(largest.span, "no code stands for a time")
                .help("give at least one from `min_code` on")
                .fail();
        }
        Some(unit)
    }

    /// The growth and the largest code of a unit that has a rule in place of `times_us`.
    fn growth(&self, raw: &At<raw::Unit>) -> Option<(Growth, At<u16>)> {
        let keys = [
            ("growth", raw.growth.is_some()),
            ("step_us", raw.step_us.is_some()),
            ("max_code", raw.max_code.is_some()),
        ];
        for (key, _) in keys.iter().filter(|(_, is_given)| !is_given) {
            self.report
                .error(raw.key, format!("missing key `{key}`"))
                .help("a unit has `growth`, `step_us` and `max_code`, or else `times_us`");
        }
        let growth = match raw.growth.as_ref()?.value {
            raw::Growth::Linear => Growth::Linear,
            raw::Growth::LinearZeroIsMax => Growth::LinearZeroIsMax,
            raw::Growth::Doubling => Growth::Doubling,
            raw::Growth::DoublingFromZero => Growth::DoublingFromZero,
        };
        let largest = raw.max_code.as_ref()?;
        Some((growth, largest.with(largest.value)))
    }

    fn min_code(&self, raw: &raw::Unit, largest: &At<u16>) -> Option<u32> {
        let Some(min) = &raw.min_code else {
            return Some(0);
        };
        if min.value > largest.value {
            return self
                .report
                .error(min.span, "the smallest code is above the largest")
                .also(largest.span, "the largest")
                .help("lower `min_code`")
                .fail();
        }
        Some(min.value.into())
    }

    pub fn add_unit_steps(&mut self, raw: &raw::Chip) {
        for (name, raw) in raw.unit.iter() {
            let (Some(position), Some(step_us), Some(max_code)) =
                (self.names.units.position(name), &raw.step_us, &raw.max_code)
            else {
                continue;
            };
            let most_steps = self.chip.units[position].most_steps();
            let step_us = self.by_field(step_us, &raw.depends_on, |&step, span| {
                if step == 0 {
                    return self.report.error(span, "a step takes no time").help("write at least 1").fail();
                }
                if most_steps.and_then(|steps| steps.checked_mul(step)).is_none() {
                    let title = format!("the longest duration of `{name}` is too long");
                    return self
                        .report
                        .error(max_code.span, title)
                        .also(span, "with this step")
                        .help("it must be under 2^32 microseconds, about 71 minutes; lower `max_code`")
                        .fail();
                }
                Some(step)
            });
            if let Some(step_us) = step_us {
                self.chip.units[position].step_us = step_us;
            }
        }
    }
}
