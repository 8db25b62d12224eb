//! The driver's copies: a byte for each byte of a setting, and for each plane's last fill.

use std::collections::BTreeMap;

use crate::model::{Assignment, Chip, Clears, Location, PlaneId, RegisterId, Role};

/// What a chip starts with, beyond its reset values. Later entries win.
#[derive(Clone, Default)]
pub struct Startup {
    pub values: Vec<Assignment>,
    pub fills: Vec<(PlaneId, u8)>,
}

impl Startup {
    pub fn of(chip: &Chip) -> Self {
        Self::default().with(&chip.init.values, &chip.init.fills)
    }

    pub fn with(mut self, values: &[Assignment], fills: &[(PlaneId, u8)]) -> Self {
        self.values.extend(values);
        self.fills.extend(fills);
        self
    }
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub first: usize,
    /// From one instance to the next.
    pub stride: usize,
}

pub struct Slots<'a> {
    chip: &'a Chip,
    registers: BTreeMap<RegisterId, Slot>,
    fills: BTreeMap<PlaneId, usize>,
    pub ceiling: Option<usize>,
    pub len: usize,
}

impl<'a> Slots<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        let settings = chip.register_ids().filter(|&id| chip[id].is_setting());
        let by_register: Vec<_> = settings
            .flat_map(|id| (0..chip.register_count(id)).map(move |instance| (id, instance)))
            .collect();
        // In address order, neighbours go out in one message. That needs even steps between instances.
        let mut by_address = by_register.clone();
        by_address.sort_by_key(|&(id, instance)| sort_key(chip.register_location(id, instance)));
        let (registers, mut len) = allot(chip, &by_address)
            .or_else(|| allot(chip, &by_register))
            .unwrap_or_default();

        let mut fills = BTreeMap::new();
        for id in chip
            .plane_ids()
            .filter(|&id| chip[id].access.writable() && chip[id].role != Some(Role::Brightness))
        {
            fills.insert(id, len);
            len += usize::from(chip.plane_count(id));
        }
        let ceiling = chip.plane_with(Role::Scaling).map(|_| len);
        len += usize::from(ceiling.is_some());
        Self {
            chip,
            registers,
            fills,
            ceiling,
            len,
        }
    }

    pub fn register(&self, id: RegisterId) -> Option<Slot> {
        self.registers.get(&id).copied()
    }

    /// The first instance's; the others follow.
    pub fn fill(&self, id: PlaneId) -> Option<usize> {
        self.fills.get(&id).copied()
    }

    /// The slot, place and reset value of each byte of a setting.
    pub fn bytes_of(&self, id: RegisterId) -> Vec<(usize, Location, u8)> {
        let (Some(slot), chip) = (self.register(id), self.chip) else {
            return Vec::new();
        };
        let mut bytes = Vec::new();
        for instance in 0..chip.register_count(id) {
            let first = chip.register_location(id, instance);
            for (index, byte) in self.copy_of(id, &[]).into_iter().enumerate() {
                let location = Location {
                    address: first.address + index as u8,
                    ..first
                };
                bytes.push((
                    slot.first + slot.stride * usize::from(instance) + index,
                    location,
                    byte,
                ));
            }
        }
        bytes
    }

    fn copy_of(&self, id: RegisterId, values: &[Assignment]) -> Vec<u8> {
        let register = &self.chip[id];
        register
            .to_bytes(self.chip.value_with(id, values) & !register.cleared(Clears::OnWritingOne))
    }

    pub fn contents(&self, startup: &Startup) -> Vec<u8> {
        let chip = self.chip;
        let mut bytes = vec![0; self.len];
        for (&id, slot) in &self.registers {
            let copy = self.copy_of(id, &startup.values);
            for instance in 0..usize::from(chip.register_count(id)) {
                bytes[slot.first + slot.stride * instance..][..copy.len()].copy_from_slice(&copy);
            }
        }
        for (&id, &slot) in &self.fills {
            let filled = startup
                .fills
                .iter()
                .rfind(|fill| fill.0 == id)
                .map(|fill| fill.1);
            let code = filled.or(chip[id].reset).unwrap_or(0);
            bytes[slot..][..chip.plane_count(id).into()].fill(code);
            if let (Some(Role::Scaling), Some(ceiling)) = (chip[id].role, self.ceiling) {
                bytes[ceiling] = code;
            }
        }
        bytes
    }
}

/// Registers that every page has come last, where they need no page change.
pub fn sort_key(location: Location) -> (bool, Location) {
    (location.page.is_none(), location)
}

/// `None` if the instances of a register would be unevenly apart.
fn allot(chip: &Chip, order: &[(RegisterId, u16)]) -> Option<(BTreeMap<RegisterId, Slot>, usize)> {
    let (mut slots, mut next) = (BTreeMap::new(), 0);
    for &(id, instance) in order {
        let slot: &mut Slot = slots.entry(id).or_insert(Slot {
            first: next,
            stride: 0,
        });
        if instance == 1 {
            slot.stride = next - slot.first;
        }
        if slot.first + slot.stride * usize::from(instance) != next {
            return None;
        }
        next += usize::from(chip[id].size);
    }
    Some((slots, next))
}
