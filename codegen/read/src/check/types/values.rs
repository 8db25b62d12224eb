//! A value is one that its field or plane can hold.

use std::ops::RangeInclusive;

use crate::check::{Checker, all};
use crate::convert::{At, Table};
use crate::hints::number_hint;
use crate::model::{Assignment, EnumId, FieldKind, FieldRef, PlaneId, Role};
use crate::raw::{Value, Values};
use crate::span::Span;

impl Checker<'_> {
    /// Checks values for the fields of settings.
    pub fn assignments(&self, raw: &Values) -> Option<Vec<Assignment>> {
        let registers = all(raw.iter().map(|(name, fields)| {
            let register = self.register(&fields.named(name))?;
            self.require_setting(register, fields.key)?;
            self.require_safe(register, fields.key)?;
            all(fields.get()?.iter().map(|(name, value)| {
                let field = self.field_of(register, &value.named(name))?;
                self.require_kept(field, value.key)?;
                Some(Assignment {
                    field,
                    code: self.code(field, value)?,
                })
            }))
        }));
        Some(registers?.concat())
    }

    /// Checks the start-up codes of planes. The code of a plane that is a field is added to
    /// `values` instead.
    pub fn fills(
        &self,
        raw: &Table<Value>,
        values: &mut Vec<Assignment>,
    ) -> Option<Vec<(PlaneId, u8)>> {
        let codes = all(raw.iter().map(|(name, value)| {
            let plane = self.writable_plane(&value.named(name))?;
            if self.chip[plane].role == Some(Role::Brightness) {
                return self.reject_plane(
                    plane,
                    value.key,
                    "starts dark",
                    "draw on the display instead",
                );
            }
            Some((plane, self.plane_code(plane, value)?))
        }))?;
        let mut fills = Vec::new();
        for (plane, code) in codes {
            match self.chip[plane].field {
                Some(field) => values.push(Assignment {
                    field,
                    code: code.into(),
                }),
                None => fills.push((plane, code)),
            }
        }
        Some(fills)
    }

    /// The raw code that is written for a value.
    pub fn code(&self, id: FieldRef, value: &At<Value>) -> Option<u32> {
        let field = &self.chip[id];
        let target = Target {
            what: format!("`{}`", self.path(id)),
            span: self.field_span(id),
        };
        let number = match &field.kind {
            FieldKind::Enum(id) => return self.enum_code(*id, value, &target),
            FieldKind::Bool => self.boolean(value, &target),
            FieldKind::Integer { range, .. } => self.number(value, range.clone(), &target),
            FieldKind::Unit(id) => self.number(value, 0..=self.chip[*id].max_code.into(), &target),
        };
        Some(number? as u32 & field.max_code())
    }

    pub fn plane_code(&self, id: PlaneId, value: &At<Value>) -> Option<u8> {
        let plane = &self.chip[id];
        let name = plane.about.name.as_str();
        let target = Target {
            what: format!("plane `{name}`"),
            span: self.names.planes.span(name),
        };
        let code = match (plane.values, self.plane_bits(id)) {
            (Some(id), _) => self.enum_code(id, value, &target)?.into(),
            (None, 1) => self.boolean(value, &target)? * i64::from(plane.on.unwrap_or(1)),
            (None, bits) => self.number(value, 0..=(1 << bits) - 1, &target)?,
        };
        Some(code as u8)
    }

    /// The bits of the value that a description gives for an LED: 1 in a plane with `on`, or else
    /// those of its widest segment.
    pub fn plane_bits(&self, id: PlaneId) -> u8 {
        if self.chip[id].on.is_some() {
            return 1;
        }
        self.chip[id]
            .segments
            .iter()
            .map(|segment| segment.bits)
            .max()
            .unwrap_or(8)
    }

    pub fn enum_code(&self, id: EnumId, value: &At<Value>, target: &Target) -> Option<u32> {
        let values = &self.chip[id].values;
        match value.get()? {
            Value::Text(name) => {
                let position =
                    self.names.values[id.0].find("enum value", &value.with(name), self.report)?;
                Some(values[position].codes[0])
            }
            other => {
                let code = match *other {
                    Value::Integer(number) => u32::try_from(number).ok(),
                    _ => None,
                };
                code.filter(|&code| self.chip[id].value_of(code).is_some())
                    .or_else(|| {
                        let help = format!(
                            "write the name of one of its values, such as \"{}\"",
                            values[0].about.name
                        );
                        self.reject_value(value, target, help)
                    })
            }
        }
    }

    fn boolean(&self, value: &At<Value>, target: &Target) -> Option<i64> {
        match *value.get()? {
            Value::Bool(set) => Some(set.into()),
            Value::Integer(number @ 0..=1) => Some(number),
            _ => self.reject_value(value, target, "write `true` or `false`".to_owned()),
        }
    }

    pub fn number(
        &self,
        value: &At<Value>,
        range: RangeInclusive<i64>,
        target: &Target,
    ) -> Option<i64> {
        let hint = match value.get()? {
            Value::Integer(number) if range.contains(number) => return Some(*number),
            Value::Text(text) => number_hint(text),
            _ => None,
        };
        let help = hint
            .unwrap_or_else(|| format!("write a number from {} to {}", range.start(), range.end()));
        self.reject_value(value, target, help)
    }

    fn reject_value<T>(&self, value: &At<Value>, target: &Target, help: String) -> Option<T> {
        self.report
            .error(
                value.span,
                format!("this value does not fit {}", target.what),
            )
            .also(target.span, "declared here")
            .help(help)
            .fail()
    }
}

/// The field, plane or index that a value is for, as an error names it and points to it.
pub struct Target {
    pub what: String,
    pub span: Span,
}
