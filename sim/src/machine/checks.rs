//! Finds the writes that a description forbids.

use is31fl_codegen::model::{Clears, Condition, Rule};

use super::{LedByte, Machine, RegisterByte, words};
use crate::WarningKind;

impl Machine {
    pub(super) fn warn_reserved(&mut self, address: u8) {
        self.warn(WarningKind::ReservedAddress {
            page: self.page,
            address,
        });
    }

    /// Returns whether `needs` hold, and warns if they do not. `name` says what has those needs. A
    /// need whose register is unknown is taken to hold.
    pub(super) fn check_needs(&mut self, needs: &[Condition], name: impl Fn() -> String) -> bool {
        let mut certain = needs
            .iter()
            .filter(|need| self.knows(need.field.register, 0));
        let Some(unmet) = certain.find(|need| !need.accepts(self.applied.field(need.field))) else {
            return true;
        };
        let needs = words::condition(&self.map.chip, unmet);
        self.warn(WarningKind::UnmetNeeds {
            name: name(),
            needs,
        });
        false
    }

    /// Checks a register once it is whole, or the message has ended half-way through it.
    pub(super) fn finish_register(&mut self) {
        if let Some(register) = self.unchecked.take() {
            self.check_codes(register);
            self.remark_on_register(register);
            let map = self.map.clone();
            for rule in &map.chip.rules {
                self.check_rule(rule, register);
            }
            self.clear_finished_fields(register);
        }
    }

    /// Clears the fields that clear by themselves. The action that such a field starts takes no
    /// time here.
    fn clear_finished_fields(&mut self, at: RegisterByte) {
        let cleared = self.map.chip[at.id].cleared(Clears::ByItself);
        self.set_status(|memory| {
            let value = memory.register(at.id, at.instance);
            memory.set_register(at.id, at.instance, value & !cleared);
        });
    }

    /// Warns of each field of a register that holds a reserved code.
    fn check_codes(&mut self, at: RegisterByte) {
        let map = self.map.clone();
        let register = &map.chip[at.id];
        if !self.knows(at.id, at.instance) {
            return;
        }
        let value = self.written.register(at.id, at.instance);
        for field in register
            .fields
            .iter()
            .filter(|field| field.access.writable())
        {
            for offset in field.offsets() {
                let [code, reset] =
                    [value, register.reset].map(|bits| bits >> offset & field.max_code());
                if code != reset && words::is_reserved(&map.chip, field, code) {
                    let register = words::register(&map.chip, at.id, at.instance);
                    let name = format!("{register}.{}", field.about.name);
                    self.warn(WarningKind::ReservedCode { name, code });
                }
            }
        }
    }

    /// Warns if a write has left the chip in a state that a rule forbids.
    fn check_rule(&mut self, rule: &Rule, written: RegisterByte) {
        let chip = &self.map.chip;
        let registers = rule.forbid.iter().map(|condition| condition.field.register);
        let concerned = match rule.on_write {
            Some(register) => register == written.id,
            None => registers.clone().any(|register| register == written.id),
        };
        if !concerned {
            return;
        }
        // A register that does not repeat takes part in every instance of the rule.
        let mut instances = match chip.register_repeat(written.id) {
            Some(_) => written.instance..written.instance + 1,
            None => {
                let counts = registers.map(|id| chip.register_count(id));
                0..counts.max().unwrap_or(1)
            }
        };
        let holds = |condition: &Condition, instance| {
            self.knows(condition.field.register, instance)
                && condition.accepts(self.written.field_in(condition.field, instance))
        };
        if instances.any(|instance| {
            rule.forbid
                .iter()
                .all(|condition| holds(condition, instance))
        }) {
            self.warn(WarningKind::BrokenRule {
                rule: rule.about.name.to_string(),
                reason: rule.about.doc.clone(),
            });
        }
    }

    /// Warns if an LED in a written byte holds a reserved code.
    pub(super) fn check_leds(&mut self, byte: &LedByte) {
        let plane = &self.map.chip[byte.plane];
        let Some(values) = plane.values.map(|id| &self.map.chip[id]) else {
            return;
        };
        let mut codes = byte.cells.iter().map(|cell| cell.read(&self.written.bytes));
        let is_reserved = |&code: &u16| {
            plane.reset.map(u16::from) != Some(code) && values.value_of(code.into()).is_none()
        };
        if let Some(code) = codes.find(is_reserved) {
            let name = plane.about.name.to_string();
            self.warn(WarningKind::ReservedCode {
                name,
                code: code.into(),
            });
        }
    }
}
