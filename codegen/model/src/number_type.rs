//! The range-checked integer types that a chip's driver has.

use crate::{Chip, FieldKind, FieldRef, PageId, PlaneId, RegisterId, Repeat, UnitId, generated};

/// A range-checked integer type of a driver, identified by the item that it serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberType {
    /// Picks an instance of a repeated page that names no `index` enum.
    PageIndex(PageId),
    PlaneIndex(PlaneId),
    RegisterIndex(RegisterId),
    /// Picks an element of a repeated field that names no `index` enum.
    FieldIndex(FieldRef),
    /// The value of an integer field that no primitive type fits exactly.
    FieldValue(FieldRef),
    Unit(UnitId),
}

impl NumberType {
    /// The type's name in Rust.
    pub fn name(self, chip: &Chip) -> String {
        match self {
            Self::PageIndex(id) => generated::index_type(&chip[id].about.name),
            Self::PlaneIndex(id) => generated::index_type(&chip[id].about.name),
            Self::RegisterIndex(id) => generated::index_type(&chip[id].about.name),
            Self::FieldIndex(id) => generated::field_index_type(&chip[id.register], &chip[id]),
            Self::FieldValue(id) => generated::integer_type(&chip[id.register], &chip[id]),
            Self::Unit(id) => chip[id].about.name.pascal(),
        }
    }
}

impl Chip {
    /// Every range-checked integer type that the chip's driver has.
    pub fn number_types(&self) -> Vec<NumberType> {
        let is_numbered =
            |repeat: Option<Repeat>| repeat.is_some_and(|repeat| repeat.index.is_none());
        let pages = (0..self.pages.len())
            .map(PageId)
            .filter(|&id| is_numbered(self[id].repeat));
        let planes = self.plane_ids().filter(|&id| is_numbered(self[id].repeat));
        let mut types: Vec<_> = pages.map(NumberType::PageIndex).collect();
        types.extend(planes.map(NumberType::PlaneIndex));
        for register in self.register_ids() {
            if is_numbered(self[register].repeat) {
                types.push(NumberType::RegisterIndex(register));
            }
            for (index, field) in self[register].fields.iter().enumerate() {
                let id = FieldRef { register, index };
                if matches!(field.kind, FieldKind::Integer { .. }) && !field.is_primitive() {
                    types.push(NumberType::FieldValue(id));
                }
                if is_numbered(field.repeat) {
                    types.push(NumberType::FieldIndex(id));
                }
            }
        }
        types.extend((0..self.units.len()).map(|id| NumberType::Unit(UnitId(id))));
        types
    }
}
