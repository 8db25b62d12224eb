//! A latch applies settings and writable planes.

use crate::check::{Checker, all, deduplicated};
use crate::convert::At;
use crate::model::{Effect, PlaneId, RegisterId, Role};
use crate::raw;

impl Checker<'_> {
    /// Fills in the lists of each latch, which could not be resolved before the planes were added.
    pub fn add_latches(&mut self, raw: &raw::Chip) {
        for (name, raw) in raw.register.iter() {
            if let Some(position) = self.names.registers.position(name)
                && let Some(names) = &raw.latches
                && let Some(latched) = self.latched(names)
                && let Some(Effect::Latch {
                    registers, planes, ..
                }) = &mut self.chip.registers[position].effect
            {
                (*registers, *planes) = latched;
            }
        }
    }

    /// The registers and the planes that a latch's `names` stand for.
    fn latched(&self, names: &[At<String>]) -> Option<(Vec<RegisterId>, Vec<PlaneId>)> {
        let (plane_names, register_names): (Vec<_>, Vec<_>) = names
            .iter()
            .partition(|name| self.names.planes.declares(name));
        let registers = all(register_names
            .into_iter()
            .map(|name| self.latched_register(name)));
        let named_planes = all(plane_names
            .into_iter()
            .map(|name| self.writable_plane(&name.text())));

        let mut registers = registers?;
        let mut planes = Vec::new();
        for id in named_planes? {
            match self.chip[id].field {
                // The register of a plane that is a field is latched as a whole.
                Some(field) => registers.push(field.register),
                None => planes.push(id),
            }
        }
        // A brightness and the fields in its spare bits travel in the same bytes.
        if let Some(field) = self.chip.brightness_field()
            && let Some(plane) = self.chip.plane_with(Role::Brightness)
            && (planes.contains(&plane) || registers.contains(&field.register))
        {
            planes.push(plane);
            registers.push(field.register);
        }
        Some((deduplicated(registers), deduplicated(planes)))
    }

    fn latched_register(&self, name: &At<String>) -> Option<RegisterId> {
        let registers = &self.names.registers;
        if !registers.declares(name) {
            let mut known = registers.names().chain(self.names.planes.names());
            self.report
                .unknown(name.span, "register or plane", name, &mut known);
        }
        let id = RegisterId(registers.position(name)?);
        self.require_setting(id, name.span).map(|()| id)
    }
}
