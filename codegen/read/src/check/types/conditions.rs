//! A condition is about a setting, and some value meets it.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::slice;

use crate::check::{Checker, all, deduplicated, or_default};
use crate::convert::At;
use crate::model::{Condition, FieldKind, FieldRef};
use crate::raw::{self, Bounds, Conditions, Value};

type Codes = Vec<RangeInclusive<u32>>;

impl Checker<'_> {
    /// Checks conditions on settings that do not repeat.
    pub fn conditions(&self, raw: &Conditions) -> Option<Vec<Condition>> {
        self.conditions_with(raw, false)
    }

    /// Checks conditions on settings, which in a rule `may_repeat`.
    pub fn conditions_with(&self, raw: &Conditions, may_repeat: bool) -> Option<Vec<Condition>> {
        let registers = all(raw.iter().map(|(name, fields)| {
            let register = self.register(&fields.named(name))?;
            self.require_setting(register, fields.key)?;
            if !may_repeat {
                self.require_one_instance(register, fields.key)?;
            }
            all(fields.get()?.iter().map(|(name, condition)| {
                let field = self.field_of(register, &condition.named(name))?;
                self.require_kept(field, condition.key)?;
                self.require_one_element(field, condition.key)?;
                self.condition(field, condition)
            }))
        }));
        Some(registers?.concat())
    }

    pub fn condition(&self, field: FieldRef, raw: &At<raw::Condition>) -> Option<Condition> {
        let codes = match raw.get()? {
            raw::Condition::One(value) => self.listed(field, slice::from_ref(value))?,
            raw::Condition::List(values) => self.listed(field, values)?,
            raw::Condition::Table(Bounds {
                not: Some(values),
                min,
                max,
            }) => {
                if let Some(bound) = min.as_ref().or(max.as_ref()) {
                    return self
                        .report
                        .error(bound.key, "a condition has either bounds or `not`")
                        .help("keep one of them, or list the values")
                        .fail();
                }
                without(
                    self.codes_within(field, i64::MIN..=i64::MAX),
                    self.listed(field, values.as_slice())?,
                )
            }
            raw::Condition::Table(Bounds { min, max, .. }) => {
                if !matches!(self.chip[field].kind, FieldKind::Enum(_)) {
                    let bounds = [min, max].into_iter().flatten();
                    all(bounds
                        .map(|bound| self.code(field, &bound.with(Value::Integer(bound.value)))))?;
                }
                self.codes_within(
                    field,
                    or_default(min, i64::MIN)?..=or_default(max, i64::MAX)?,
                )
            }
        };
        if codes.is_empty() {
            return self
                .report
                .error(
                    raw.span,
                    format!("no value of `{}` meets this", self.path(field)),
                )
                .help("allow at least one value")
                .fail();
        }
        Some(Condition { field, codes })
    }

    /// The codes of the listed values. The name of an enum value stands for all of its codes.
    fn listed(&self, field: FieldRef, values: &[At<Value>]) -> Option<Codes> {
        let firsts = all(values.iter().map(|value| {
            Some((
                self.code(field, value)?,
                matches!(value.value, Value::Text(_)),
            ))
        }))?;
        let mut codes = Vec::new();
        for (code, by_name) in deduplicated(firsts) {
            match self.chip[field].kind {
                FieldKind::Enum(id) if by_name => {
                    codes.extend(&self.chip[id].value_of(code)?.codes)
                }
                _ => codes.push(code),
            }
        }
        Some(
            deduplicated(codes)
                .into_iter()
                .map(|code| code..=code)
                .collect(),
        )
    }

    /// The raw codes of the values that the field allows within `bounds`.
    pub fn codes_within(&self, id: FieldRef, bounds: RangeInclusive<i64>) -> Codes {
        let field = &self.chip[id];
        let allowed = match &field.kind {
            FieldKind::Bool => 0..=1,
            FieldKind::Integer { range, .. } => range.clone(),
            FieldKind::Unit(id) => 0..=self.chip[*id].max_code.into(),
            FieldKind::Enum(id) => {
                let codes = self.chip[*id].values.iter().flat_map(|value| &value.codes);
                return codes
                    .filter(|&&code| bounds.contains(&code.into()))
                    .map(|&code| code..=code)
                    .collect();
            }
        };
        let low = *allowed.start().max(bounds.start());
        let high = *allowed.end().min(bounds.end());
        let raw = |number: i64| number as u32 & field.max_code();
        // In two's complement, the negative values are a stretch of their own.
        let stretches = [(low, high.min(-1)), (low.max(0), high)].into_iter();
        stretches
            .filter(|(low, high)| low <= high)
            .map(|(low, high)| raw(low)..=raw(high))
            .collect()
    }
}

/// The ranges of `allowed`, split round each code of `left_out`.
fn without(allowed: Codes, left_out: Codes) -> Codes {
    let left_out: BTreeSet<_> = left_out.into_iter().flatten().collect();
    let mut rest = Vec::new();
    for codes in allowed {
        let mut next = Some(*codes.start());
        for &code in left_out.range(codes.clone()) {
            rest.extend(
                next.filter(|&start| start < code)
                    .map(|start| start..=code - 1),
            );
            next = code.checked_add(1);
        }
        rest.extend(
            next.map(|start| start..=*codes.end())
                .filter(|codes| !codes.is_empty()),
        );
    }
    rest
}
