//! Registers, codes and conditions by the names that their description gives them.

use is31fl_codegen::model::{
    Chip, Condition, Field, FieldKind, FieldRef, PageId, PlaneId, RegisterId, Repeat,
};

pub const SELECTOR: &str = "the page selector";
pub const LOCK: &str = "the page lock";

/// `name`, or `name[instance]` if it repeats.
pub fn indexed(chip: &Chip, name: &str, repeat: Option<Repeat>, instance: u16) -> String {
    let Some(repeat) = repeat else {
        return name.to_owned();
    };
    match repeat
        .index
        .and_then(|id| chip[id].value_of(instance.into()))
    {
        Some(value) => format!("{name}[{}]", value.about.name),
        None => format!("{name}[{instance}]"),
    }
}

pub fn register(chip: &Chip, id: RegisterId, instance: u16) -> String {
    let repeat = chip.register_repeat(id).map(|(repeat, _)| repeat);
    indexed(chip, chip[id].about.name.as_str(), repeat, instance)
}

pub fn plane(chip: &Chip, id: PlaneId, instance: u16) -> String {
    let repeat = chip.plane_repeat(id).map(|(repeat, _)| repeat);
    indexed(chip, chip[id].about.name.as_str(), repeat, instance)
}

/// The page that a selector value stands for.
pub fn page(chip: &Chip, value: u8) -> Option<String> {
    chip.pages.iter().enumerate().find_map(|(id, page)| {
        let mut instances = 0..page.repeat.map_or(1, |repeat| repeat.count);
        let instance =
            instances.find(|&at| chip.page_value(Some(PageId(id)), at) == Some(value))?;
        Some(indexed(
            chip,
            page.about.name.as_str(),
            page.repeat,
            instance,
        ))
    })
}

pub fn field(chip: &Chip, field: FieldRef) -> String {
    format!(
        "{}.{}",
        chip[field.register].about.name, chip[field].about.name
    )
}

/// A raw code as the description would write it.
pub fn code(chip: &Chip, field: &Field, code: u32) -> String {
    match field.kind {
        FieldKind::Bool => (code != 0).to_string(),
        FieldKind::Enum(id) => {
            let value = chip[id].value_of(code);
            value.map_or_else(|| code.to_string(), |value| value.about.name.to_string())
        }
        FieldKind::Integer { .. } | FieldKind::Unit(_) => number(field, code).to_string(),
    }
}

pub fn is_reserved(chip: &Chip, field: &Field, code: u32) -> bool {
    match &field.kind {
        FieldKind::Bool => false,
        FieldKind::Integer { range, .. } => !range.contains(&number(field, code)),
        FieldKind::Enum(id) => chip[*id].value_of(code).is_none(),
        FieldKind::Unit(id) => code > chip[*id].max_code,
    }
}

fn number(field: &Field, code: u32) -> i64 {
    let signed = matches!(field.kind, FieldKind::Integer { signed: true, .. });
    let negative = signed && code >> (field.width - 1) != 0;
    i64::from(code) - (i64::from(negative) << field.width)
}

/// Such as `global_current.level = 15 to 127`.
pub fn condition(chip: &Chip, condition: &Condition) -> String {
    let name = |raw| code(chip, &chip[condition.field], raw);
    let mut choices = Vec::new();
    for codes in &condition.codes {
        let choice = match (name(*codes.start()), name(*codes.end())) {
            (first, last) if first == last => first,
            (first, last) => format!("{first} to {last}"),
        };
        if !choices.contains(&choice) {
            choices.push(choice);
        }
    }
    format!(
        "{} = {}",
        field(chip, condition.field),
        choices.join(" or ")
    )
}
