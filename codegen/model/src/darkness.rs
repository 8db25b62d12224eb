//! What keeps LEDs dark, whatever their brightness.

use super::{Chip, Condition, FieldRef, PlaneId, RegisterId, Role};

/// A setting that keeps every LED dark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Darkness<'a> {
    /// This condition of running does not hold.
    Shutdown(&'a Condition),
    /// This dimmer is zero.
    Dimmer(FieldRef),
    /// This field, which switches each LED, is zero in every instance.
    Switches(FieldRef),
}

impl Darkness<'_> {
    /// The field that is to blame.
    pub fn field(self) -> FieldRef {
        match self {
            Self::Shutdown(condition) => condition.field,
            Self::Dimmer(field) | Self::Switches(field) => field,
        }
    }
}

impl Chip {
    /// The settings that keep every LED dark, where `value` gives the content of an instance of a
    /// register.
    pub fn darkness(&self, value: impl Fn(RegisterId, u16) -> u32) -> Vec<Darkness<'_>> {
        let Some(matrix) = &self.matrix else {
            return Vec::new();
        };
        let code = |field: FieldRef, instance| self[field].extract(value(field.register, instance));
        let is_zero = |field: &FieldRef| {
            (0..self.register_count(field.register)).all(|instance| code(*field, instance) == 0)
        };
        let running = matrix.running.iter();
        let unmet = running.filter(|condition| !condition.accepts(code(condition.field, 0)));
        let dimmers = matrix.dimmers.iter().copied().filter(is_zero);
        unmet
            .map(Darkness::Shutdown)
            .chain(dimmers.map(Darkness::Dimmer))
            .chain(matrix.switches.filter(is_zero).map(Darkness::Switches))
            .collect()
    }

    /// The settings that keep every LED dark after a reset.
    pub fn darkness_at_reset(&self) -> Vec<Darkness<'_>> {
        self.darkness(|id, _| self[id].reset)
    }

    /// Whether an LED with this code in an enable or a scaling plane is dark.
    pub fn is_dark_code(&self, plane: PlaneId, code: u8) -> bool {
        match self[plane].role {
            Some(Role::Scaling) => self.scaling_of(code) == 0,
            _ => code == 0,
        }
    }
}
