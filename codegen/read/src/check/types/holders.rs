//! Which fields hold each enum and unit, so that nobody has to search all fields for them.

use crate::model::{Chip, FieldKind, FieldRef, RegisterId};

pub fn record(chip: &mut Chip) {
    for (register, fields) in chip
        .registers
        .iter()
        .map(|register| &register.fields)
        .enumerate()
    {
        for (index, field) in fields.iter().enumerate() {
            let holders = match field.kind {
                FieldKind::Enum(id) => &mut chip.enums[id.0].holders,
                FieldKind::Unit(id) => &mut chip.units[id.0].holders,
                FieldKind::Bool | FieldKind::Integer { .. } => continue,
            };
            holders.fields.push(FieldRef {
                register: RegisterId(register),
                index,
            });
            holders.widest = holders.widest.max(field.width);
        }
    }
}
