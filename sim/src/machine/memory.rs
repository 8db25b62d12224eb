//! A chip's bytes, read as registers, fields and LEDs.

use std::sync::Arc;
use std::time::Duration;

use is31fl_codegen::model::{
    ByField, ByteOrder, Cell, Condition, FieldKind, FieldRef, Led, PlaneId, RegisterId,
};

use super::cells::{Offset, PlacedCell};
use super::map::Map;

#[derive(Clone, Debug)]
pub struct Memory {
    map: Arc<Map>,
    pub bytes: Vec<u8>,
}

impl Memory {
    pub fn new(map: Arc<Map>) -> Self {
        Self {
            bytes: vec![0; map.slots.len()],
            map,
        }
    }

    /// Changes the bits under `mask` and keeps the others.
    pub fn merge(&mut self, offset: Offset, mask: u8, value: u8) {
        self.bytes[offset] = self.bytes[offset] & !mask | value & mask;
    }

    pub fn register(&self, id: RegisterId, instance: u16) -> u32 {
        let register = &self.map.chip[id];
        let first = self.map.register_offset(id, instance);
        let bytes = self.bytes[first..first + usize::from(register.size)].iter();
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        match register.byte_order {
            ByteOrder::Big => bytes.fold(0, append),
            ByteOrder::Little => bytes.rfold(0, append),
        }
    }

    pub fn set_register(&mut self, id: RegisterId, instance: u16, value: u32) {
        let first = self.map.register_offset(id, instance);
        let bytes = self.map.chip[id].to_bytes(value);
        self.bytes[first..first + bytes.len()].copy_from_slice(&bytes);
    }

    pub fn field(&self, field: FieldRef) -> u32 {
        self.field_in(field, 0)
    }

    pub fn field_in(&self, field: FieldRef, instance: u16) -> u32 {
        self.map.chip[field].extract(self.register(field.register, instance))
    }

    pub fn set_field(&mut self, field: FieldRef, code: u32) {
        let value = self.map.chip[field].insert_all(self.register(field.register, 0), code);
        self.set_register(field.register, 0, value);
    }

    /// Returns whether all of the conditions hold.
    pub fn holds(&self, conditions: &[Condition]) -> bool {
        conditions
            .iter()
            .all(|condition| condition.accepts(self.field(condition.field)))
    }

    /// Returns the figure that applies under the present settings. A reserved code counts as the
    /// enum's first value.
    pub fn figure<T: Copy>(&self, figure: &ByField<T>) -> T {
        match figure {
            ByField::Fixed(figure) => *figure,
            ByField::Table { field, entries } => {
                let code = self.field(*field);
                let position = match self.map.chip[*field].kind {
                    FieldKind::Enum(id) => {
                        let mut values = self.map.chip[id].values.iter();
                        values.position(|value| value.codes.contains(&code))
                    }
                    _ => None,
                };
                entries[position.unwrap_or(0)]
            }
        }
    }

    /// Returns the time that a field with a unit holds. A reserved code counts as the largest code.
    pub fn duration(&self, field: FieldRef, instance: u16) -> Duration {
        self.duration_of(field, self.field_in(field, instance))
    }

    /// Returns the time that `code` would stand for in a field.
    pub fn duration_of(&self, field: FieldRef, code: u32) -> Duration {
        let FieldKind::Unit(id) = self.map.chip[field].kind else {
            return Duration::ZERO;
        };
        let unit = &self.map.chip[id];
        let steps = unit.steps(code.min(unit.max_code));
        Duration::from_micros(self.figure(&unit.step_us).into()) * steps
    }

    pub fn cell(&self, cell: Cell, instance: u16) -> u16 {
        let cell = cell.in_instance(instance);
        cell.read(|address| self.bytes[self.map.plane_offset(cell.page, address, instance)])
    }

    pub fn set_cell(&mut self, cell: Cell, instance: u16, code: u16) {
        self.set_placed_cell(&self.map.place_cell(cell, instance), code);
    }

    pub(super) fn set_placed_cell(&mut self, cell: &PlacedCell, code: u16) {
        for &(offset, share) in &cell.shares {
            self.merge(offset, share.mask, share.of(code));
        }
    }

    /// Returns an LED's brightness in 256ths of an 8-bit step. An LED with several cells has their
    /// mean.
    pub fn brightness(&self, plane: PlaneId, instance: u16, led: Led) -> Option<u16> {
        let cells = self.map.cells.get(plane, instance, led)?;
        let width = self.map.chip[plane]
            .width
            .as_ref()
            .map(|width| self.figure(width));
        let level = |placed: &PlacedCell| {
            let code = placed.read(&self.bytes);
            match width {
                Some(width) => placed.cell.narrow(code, width) << (16 - width),
                None if placed.cell.bits == 1 => code * 0xFF00,
                None => code << 8,
            }
        };
        Some(mean(cells.iter().map(level)))
    }

    /// Returns an LED's code in a plane of at most 8 bits, or `None` if the plane has no such LED.
    ///
    /// An LED with several cells has their mean in a plane with a role, and its first cell's code
    /// in any other plane.
    pub fn led(&self, plane: PlaneId, instance: u16, led: Led) -> Option<u8> {
        let cells = self.map.cells.get(plane, instance, led)?;
        let mut codes = cells.iter().map(|cell| cell.read(&self.bytes));
        let code = match self.map.chip[plane].role {
            Some(_) => mean(codes),
            None => codes.next()?,
        };
        Some(code as u8)
    }
}

/// Returns the mean, rounded down, but at least 1 unless every value is zero.
fn mean(values: impl Iterator<Item = u16>) -> u16 {
    let (sum, count) = values.fold((0, 0), |(sum, count), value| {
        (sum + u32::from(value), count + 1)
    });
    ((sum / count) as u16).max(u16::from(sum != 0))
}
