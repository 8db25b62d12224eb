//! Forbidden combinations of settings.

use super::{Edit, FieldSpec, Location, RegisterSpec};
use crate::Forbidden;

/// A condition holds when its field has one of its codes.
pub struct Condition {
    pub field: FieldSpec,
    /// Inclusive ranges.
    pub codes: &'static [(u32, u32)],
}

impl Condition {
    pub(crate) fn holds_for(&self, register_value: u32) -> bool {
        let code = self.field.extract(register_value);
        self.codes
            .iter()
            .any(|&(first, last)| first <= code && code <= last)
    }
}

/// Whether all `conditions` hold under the settings last written.
pub(crate) fn all_hold(conditions: &[Condition], copies: &[u8]) -> bool {
    let holds =
        |condition: &Condition| condition.holds_for(condition.field.register.copy(copies, 0));
    conditions.iter().all(holds)
}

pub struct Rule {
    pub forbid: &'static [Condition],
    /// Only a write to this register can break the rule.
    pub on_write: Option<Location>,
    /// The last instance of the repeated registers that the rule names.
    pub last_instance: u8,
    pub error: Forbidden,
}

impl Rule {
    /// Checks a rule that lies within one register.
    pub(crate) fn check_value(&self, value: u32) -> Result<(), Forbidden> {
        let mut conditions = self.forbid.iter();
        let broken = conditions.all(|condition| condition.holds_for(value));
        if broken { Err(self.error) } else { Ok(()) }
    }

    /// Checks every state that `edits` would take the chip through.
    pub fn check_edits(&self, copies: &[u8], edits: &[Edit]) -> Result<(), Forbidden> {
        for (done, edit) in edits.iter().enumerate() {
            if !self.concerns(edit) {
                continue;
            }
            let so_far = edits.get(..=done).unwrap_or_default();
            let broken_in = |instance| {
                self.forbid.iter().all(|condition| {
                    let register = condition.field.register;
                    condition.holds_for(value_after(so_far, register, instance, copies))
                })
            };
            let broken = if edit.register.repeats() {
                broken_in(edit.instance)
            } else {
                (0..=self.last_instance).any(broken_in)
            };
            if broken {
                return Err(self.error);
            }
        }
        Ok(())
    }

    fn concerns(&self, edit: &Edit) -> bool {
        match self.on_write {
            Some(register) => register == edit.register.at,
            None => self.forbid.iter().any(|Condition { field, .. }| {
                field.register.at == edit.register.at && field.mask() & edit.mask != 0
            }),
        }
    }
}

fn value_after(edits: &[Edit], register: &RegisterSpec, instance: u8, copies: &[u8]) -> u32 {
    let instance = if register.repeats() { instance } else { 0 };
    let is_own = |edit: &&Edit| edit.register.at == register.at && edit.instance == instance;
    let own = edits.iter().filter(is_own);
    let before = register.copy(copies, instance);
    own.fold(before, |value, edit| edit.apply(value))
}
