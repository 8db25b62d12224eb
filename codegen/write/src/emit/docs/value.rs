//! The pages of enums and units.

use super::markdown::{Doc, summary, table};
use super::phrases::{self, duration, field_link};
use crate::emit::types::enum_has_reserved_codes;
use crate::model::{
    ByField, Chip, EnumId, EnumValue, FieldKind, FieldRef, Growth, Holders, Unit, UnitId,
};

/// Above this many codes, the page of a unit that grows evenly gives only the ends of its scale.
const LONGEST_TABLE: u32 = 16;

fn used_by(chip: &Chip, holders: &Holders) -> String {
    let link = |&field: &FieldRef| field_link(&chip[field.register], &chip[field]);
    let links: Vec<_> = holders.fields.iter().map(link).collect();
    if links.is_empty() {
        String::new()
    } else {
        format!("This is the type of {}.", links.join(", "))
    }
}

fn codes(value: &EnumValue) -> String {
    value
        .codes
        .iter()
        .map(|&code| {
            if code < 16 {
                code.to_string()
            } else {
                format!("{code} ({})", phrases::hex(code))
            }
        })
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn enumeration(chip: &Chip, id: EnumId) -> Doc {
    let item = &chip[id];
    let rows = item.values.iter().map(|value| {
        vec![
            codes(value),
            format!("[`{0}`](Self::{0})", value.about.name.pascal()),
            summary(&value.about.doc),
        ]
    });
    Doc::new()
        .text(&item.about.doc)
        .if_empty(format!("The values of `{}`.", item.about.name.snake()))
        .unverified(item.about.unverified.as_ref())
        .aliases(&item.about, &item.about.name.pascal())
        .markdown(table(&["Code", "Value", "Meaning"], rows))
        .blocks(
            enum_has_reserved_codes(chip, id)
                .then(|| "Other codes are reserved: they can be read, but not written.".to_owned()),
        )
        .markdown(used_by(chip, &chip[id].holders))
}

pub fn enum_value(value: &EnumValue) -> Doc {
    Doc::new()
        .about(&value.about)
        .aliases(&value.about, &value.about.name.pascal())
        .if_empty(format!("The value with code {}.", codes(value)))
}

/// The columns of a unit's table: a heading and the length of a step. If that length depends on an
/// enum field, there is a column for each of the enum's values.
fn step_lengths(chip: &Chip, unit: &Unit) -> Vec<(String, u32)> {
    match &unit.step_us {
        ByField::Fixed(step) => vec![("Time".to_owned(), *step)],
        ByField::Table { field, entries } => {
            let FieldKind::Enum(id) = chip[*field].kind else {
                return Vec::new();
            };
            chip[id]
                .values
                .iter()
                .map(|value| value.about.name.pascal())
                .zip(entries.iter().copied())
                .collect()
        }
    }
}

fn time(unit: &Unit, code: u32, step_us: u32) -> String {
    if !unit.is_time(code) {
        return "none".to_owned();
    }
    duration(u64::from(unit.steps(code)) * u64::from(step_us))
}

/// The shortest and the longest time of a unit, as plain text for an error message.
pub fn unit_range(chip: &Chip, unit: &Unit) -> String {
    // Code 0 may stand for the longest time, and code 1 is then the shortest.
    let candidates = match unit.growth {
        Growth::Table(_) => unit.choices().into_iter().map(|(_, code)| code).collect(),
        _ => vec![
            unit.min_code,
            (unit.min_code + 1).min(unit.max_code),
            unit.max_code,
        ],
    };
    let shortest = candidates
        .iter()
        .copied()
        .min_by_key(|&code| unit.steps(code));
    let longest = candidates
        .iter()
        .copied()
        .max_by_key(|&code| unit.steps(code));
    let (value, step_us) = step_lengths(chip, unit)
        .into_iter()
        .next()
        .unwrap_or_default();
    let range = format!(
        "{} to {}",
        time(unit, shortest.unwrap_or(0), step_us),
        time(unit, longest.unwrap_or(0), step_us)
    );
    let name = unit.about.name.pascal();
    match unit.step_us {
        ByField::Fixed(_) => format!("{name} goes from {range}"),
        ByField::Table { field, .. } => {
            let field = phrases::field_name(chip, field);
            format!("{name} depends on {field}; with {value} it goes from {range}")
        }
    }
}

pub fn unit(chip: &Chip, id: UnitId) -> Doc {
    let unit = &chip[id];
    let steps = step_lengths(chip, unit);
    let head: Vec<_> = ["Code"]
        .into_iter()
        .chain(steps.iter().map(|(heading, _)| heading.as_str()))
        .collect();
    let row = |code: u32| {
        [code.to_string()]
            .into_iter()
            .chain(steps.iter().map(|&(_, step_us)| time(unit, code, step_us)))
            .collect()
    };
    let rows: Vec<Vec<String>> = match unit.max_code {
        last if last < LONGEST_TABLE || matches!(unit.growth, Growth::Table(_)) => {
            (0..=last).map(row).collect()
        }
        last => vec![
            row(0),
            row(1),
            row(2),
            vec!["…".to_owned(); head.len()],
            row(last),
        ],
    };
    let depends = match unit.step_us {
        ByField::Table { field, .. } => format!(
            "The times depend on {}.",
            field_link(&chip[field.register], &chip[field])
        ),
        ByField::Fixed(_) => String::new(),
    };
    Doc::new()
        .text(&unit.about.doc)
        .if_empty("A time, as the chip's code for it.")
        .unverified(unit.about.unverified.as_ref())
        .aliases(&unit.about, &unit.about.name.pascal())
        .markdown(depends)
        .markdown(table(&head, rows))
        .markdown(match unit.min_code {
            0 => String::new(),
            min => format!("No duration becomes a code below {min}."),
        })
        .markdown(used_by(chip, &chip[id].holders))
        .markdown("A value holds the code. [`from_duration`](Self::from_duration) makes one from a time, and [`duration`](Self::duration) returns its time.")
}
