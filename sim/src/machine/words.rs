//! Registers, codes and conditions by the names that their description gives them.

use is31fl_codegen::model::{
    Chip, Condition, Field, FieldKind, FieldRef, PageId, PlaneId, RegisterId, Repeat, Spelling,
};

pub const SELECTOR: &str = "the page selector";
pub const LOCK: &str = "the page lock";

/// Returns `name`, or `name[instance]` for something that repeats.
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

/// Returns the name of the page that a selector value stands for.
pub fn page(chip: &Chip, value: u8) -> Option<String> {
    chip.pages.iter().enumerate().find_map(|(id, page)| {
        let mut instances = 0..page.repeat.map_or(1, |repeat| repeat.count);
        let instance = instances
            .find(|&instance| chip.page_value(Some(PageId(id)), instance) == Some(value))?;
        Some(indexed(
            chip,
            page.about.name.as_str(),
            page.repeat,
            instance,
        ))
    })
}

pub fn field(chip: &Chip, field: FieldRef) -> String {
    chip.field_path(field, Spelling::Description)
}

/// Returns a raw code as the description would write it.
pub fn code(chip: &Chip, field: &Field, code: u32) -> String {
    chip.code_text(field, code, Spelling::Description)
}

/// Returns whether the description gives a code of a field no meaning.
pub fn is_reserved(chip: &Chip, field: &Field, code: u32) -> bool {
    match &field.kind {
        FieldKind::Bool => false,
        FieldKind::Integer { range, .. } => !range.contains(&field.number(code)),
        FieldKind::Enum(id) => chip[*id].value_of(code).is_none(),
        FieldKind::Unit(id) => code > chip[*id].max_code,
    }
}

/// Returns a condition as text, such as `global_current.level = 15 to 127`.
pub fn condition(chip: &Chip, condition: &Condition) -> String {
    let accepted = chip.accepted_text(condition, Spelling::Description, "");
    format!("{} = {accepted}", field(chip, condition.field))
}
