//! The docs of fields: their getters and setters, and the "Bits" table of a register's page.

use std::cmp::Reverse;

use super::markdown::{Doc, escape, summary, table};
use super::phrases::{self, type_link};
use crate::model::{Chip, Clears, Field, FieldKind, FieldRef, RegisterId};
use crate::plan::runs;

pub fn getter(chip: &Chip, reference: FieldRef) -> Doc {
    let field = &chip[reference];
    let bits = if field.width == 1 && field.repeat.is_none() {
        "bit"
    } else {
        "bits"
    };
    let mut place = format!("This field is {bits} {}.", positions(field));
    if let Some(clearing) = clearing(field) {
        place += &format!(" {clearing}");
    }
    Doc::new()
        .about(&field.about)
        .aliases(&field.about, &field.about.name.snake())
        .markdown(place)
}

pub fn setter(chip: &Chip, reference: FieldRef) -> Doc {
    Doc::new().markdown(format!(
        "Sets [`{0}`](fn@Self::{0}).",
        chip[reference].about.name.snake()
    ))
}

/// The sentence that says what clears a field, if anything does.
pub fn clearing(field: &Field) -> Option<&'static str> {
    field.clears.map(|clears| match clears {
        Clears::OnRead => "Reading the register clears it.",
        Clears::OnWritingOne => "Writing 1 clears it; `modify` leaves it alone unless it is set.",
        Clears::ByItself => "It clears by itself, so it is sent only by the call that sets it.",
    })
}

/// A row for each field and each run of reserved bits, from the highest bit down.
pub fn bit_table(chip: &Chip, id: RegisterId) -> String {
    let register = &chip[id];
    if register.fields.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    let mut used = 0;
    for (index, field) in register.fields.iter().enumerate() {
        rows.push((
            field.offset,
            field_row(
                chip,
                FieldRef {
                    register: id,
                    index,
                },
            ),
        ));
        used |= field.mask();
    }
    let reserved = (0..u32::from(register.size) * 8).filter(|bit| used >> bit & 1 == 0);
    for run in runs(reserved) {
        let offset = *run.start() as u8;
        rows.push((
            offset,
            reserved_row(register.reset, offset, run.count() as u8),
        ));
    }
    rows.sort_by_key(|&(offset, _)| Reverse(offset));
    table(
        &["Bits", "Field", "Datasheet", "Values", "Reset", "Meaning"],
        rows.into_iter().map(|(_, cells)| cells),
    )
}

fn field_row(chip: &Chip, reference: FieldRef) -> Vec<String> {
    let register = &chip[reference.register];
    let field = &chip[reference];
    let mut values = match &field.kind {
        FieldKind::Bool => "`bool`".to_owned(),
        FieldKind::Integer { range, .. } => format!("{} to {}", range.start(), range.end()),
        FieldKind::Enum(id) => type_link(&chip[*id].about.name),
        FieldKind::Unit(id) => type_link(&chip[*id].about.name),
    };
    if field.access != register.access {
        values += &format!(" ({})", phrases::access(field.access));
    }
    let reset = phrases::code(chip, reference, field.extract(register.reset));
    let warning = if field.about.unverified.is_some() {
        "**Unverified.** "
    } else {
        ""
    };
    vec![
        positions(field),
        format!("[`{0}`](fn@Self::{0})", field.about.name.snake()),
        escape(&field.about.aliases.join(", ")),
        values,
        format!("`{reset}`"),
        format!("{warning}{}", summary(&field.about.doc)),
    ]
}

fn reserved_row(register_reset: u32, offset: u8, width: u8) -> Vec<String> {
    let reset = (register_reset >> offset) & (u32::MAX >> (32 - width));
    vec![
        bit_range(offset, width),
        "reserved".to_owned(),
        String::new(),
        String::new(),
        format!("`{reset}`"),
        String::new(),
    ]
}

/// The bits of each element of a field, such as "1:0, 3:2".
fn positions(field: &Field) -> String {
    let ranges: Vec<_> = field
        .offsets()
        .map(|offset| bit_range(offset, field.width))
        .collect();
    ranges.join(", ")
}

fn bit_range(offset: u8, width: u8) -> String {
    if width == 1 {
        offset.to_string()
    } else {
        format!("{}:{offset}", offset + width - 1)
    }
}
