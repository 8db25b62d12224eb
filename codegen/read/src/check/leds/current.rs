//! The current formulas have one source and never divide by zero.

use crate::check::{Checker, all, optional};
use crate::convert::At;
use crate::model::{Current, CurrentSource, Factor, Ratio, Role};
use crate::raw;
use crate::span::Span;

impl Checker<'_> {
    pub fn add_current(&mut self, raw: &raw::Chip) {
        if raw.plane.is_empty() {
            return self.reject_key(&raw.current, "current", "`[plane.brightness]`");
        }
        self.chip.current = raw.current.as_ref().and_then(|raw| self.check_current(raw));
    }

    fn check_current(&self, raw: &At<raw::Current>) -> Option<Current> {
        let peak = all(raw.peak.iter().map(|factor| self.factor(factor)));
        let duty = all(raw.duty.iter().map(|factor| self.factor(factor)));
        let full_scale = optional(&raw.full_scale, |given| {
            self.divisor(*given.get()?, given.span)
        });
        let source = match (raw.get()?.reference_mv.as_deref(), raw.microamps.as_deref()) {
            (Some(&reference_mv), None) => CurrentSource::Resistor { reference_mv },
            (None, Some(&microamps)) => CurrentSource::Fixed { microamps },
            _ => {
                return self
                    .report
                    .error(raw.key, "the current needs exactly one source")
                    .help("give `reference_mv` if a resistor sets it, or else `microamps`")
                    .fail();
            }
        };
        Some(Current {
            source,
            peak: peak?,
            duty: duty?,
            full_scale: full_scale?.unwrap_or(256),
            quiescent_ua: raw.quiescent_ua.unwrap_or(0),
            shutdown_na: raw.shutdown_na,
            sdb_low_na: raw.sdb_low_na.or(raw.shutdown_na),
            unverified: raw.unverified.clone(),
        })
    }

    fn factor(&self, raw: &At<raw::Factor>) -> Option<Factor> {
        if raw.get()?.ratio.is_none() {
            self.reject_key(&raw.depends_on, "depends_on", "`ratio`");
        }
        let over = optional(&raw.over, |over| self.divisor(over.value, over.span))?;
        match (&raw.ratio, &raw.field, &raw.plane, over) {
            (Some(ratio), None, None, None) => {
                let check = |&[numerator, denominator]: &[u16; 2], span| {
                    Some(Ratio {
                        numerator,
                        denominator: self.divisor(denominator, span)?,
                    })
                };
                self.by_field(ratio, &raw.depends_on, check)
                    .map(Factor::Ratio)
            }
            (None, Some(path), None, Some(over)) => Some(Factor::Field {
                field: self.single_setting(path)?,
                over,
            }),
            (None, None, Some(name), Some(over)) => match self.plane(&name.text())? {
                id if self.chip[id].role == Some(Role::Scaling) => Some(Factor::Scaling { over }),
                id => self.reject_plane(
                    id,
                    name.span,
                    "does not scale the current",
                    "only the plane `scaling` does",
                ),
            },
            _ => self
                .report
                .error(raw.span, "this is no factor")
                .help("give `ratio` alone, `field` with `over`, or `plane` with `over`")
                .fail(),
        }
    }

    fn divisor(&self, number: u16, span: Span) -> Option<u16> {
        if number == 0 {
            return self
                .report
                .error(span, "this divides by zero")
                .help("write at least 1")
                .fail();
        }
        Some(number)
    }
}
