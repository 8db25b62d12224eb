//! The parts of sentences that several pages use. They are Markdown unless their docs say otherwise.

use super::markdown::flatten;
use crate::model::{
    About, Access, Chip, Condition, Field, FieldRef, Name, PageId, Register, Spelling,
};

pub fn type_link(name: &Name) -> String {
    format!("[`type@{}`]", name.pascal())
}

pub fn field_link(register: &Register, field: &Field) -> String {
    format!(
        "[`fn@{}::{}`]",
        register.about.name.pascal(),
        field.about.name.snake()
    )
}

pub fn hex(value: impl Into<u32>) -> String {
    format!("`0x{:02X}`", value.into())
}

/// An access in words, with no-break spaces, since a table squeezes its short columns.
pub fn access(access: Access) -> &'static str {
    match access {
        Access::ReadWrite => "read,&nbsp;write",
        Access::ReadOnly => "read&nbsp;only",
        Access::WriteOnly => "write&nbsp;only",
    }
}

/// A page's name and number, or its range of numbers if it repeats.
pub fn page(chip: &Chip, id: Option<PageId>) -> String {
    let Some(page) = id.map(|id| &chip[id]) else {
        return "any".to_owned();
    };
    let last = page
        .repeat
        .and_then(|repeat| chip.page_value(id, repeat.count - 1));
    let last = last
        .map(|last| format!(" to {}", hex(last)))
        .unwrap_or_default();
    format!("`{}` ({}{last})", page.about.name.snake(), hex(page.value))
}

/// A code as a program would write it.
pub fn code(chip: &Chip, field: FieldRef, code: u32) -> String {
    chip.code_text(&chip[field], code, Spelling::Rust)
}

pub fn field_name(chip: &Chip, field: FieldRef) -> String {
    chip.field_path(field, Spelling::Rust)
}

/// A condition as plain text, for an error message.
pub fn condition(chip: &Chip, condition: &Condition) -> String {
    quoted_condition(chip, condition, "")
}

/// A condition with `quote` on both sides of each name and value.
fn quoted_condition(chip: &Chip, condition: &Condition, quote: &str) -> String {
    let name = field_name(chip, condition.field);
    let accepted = chip.accepted_text(condition, Spelling::Rust, quote);
    format!("{quote}{name}{quote} is {accepted}")
}

/// Conditions that all hold, joined by "and".
pub fn conditions(chip: &Chip, conditions: &[Condition]) -> String {
    let each: Vec<_> = conditions
        .iter()
        .map(|item| quoted_condition(chip, item, "`"))
        .collect();
    each.join(" and ")
}

/// Why a rule forbids what it does, as plain text on one line.
pub fn reason(rule: &About) -> String {
    let doc = flatten(&rule.doc);
    if doc.is_empty() {
        format!("the rule {}", rule.name.snake())
    } else {
        doc
    }
}

/// A time in the largest unit that it fills, such as "1.25 ms".
pub fn duration(micros: u64) -> String {
    let (scale, digits, unit) = match micros {
        0..1_000 => (1, 0, "µs"),
        1_000..1_000_000 => (1_000, 3, "ms"),
        _ => (1_000_000, 6, "s"),
    };
    let whole = micros / scale;
    let fraction = format!("{:0digits$}", micros % scale);
    match fraction.trim_end_matches('0') {
        "" => format!("{whole} {unit}"),
        fraction => format!("{whole}.{fraction} {unit}"),
    }
}
