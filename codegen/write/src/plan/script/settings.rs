//! The steps that write a chip's settings from the driver's copies.

use std::collections::BTreeMap;

use super::Builder;
use crate::model::{Assignment, RegisterId};
use crate::plan::slots::{SettingByte, is_skippable, sort_key};
use crate::plan::step::{Action, Due, NO_SLOT, ScriptStep, constant_writes};

impl Builder<'_> {
    /// Writes the settings, except those that keep the chip dark until the picture is there.
    pub(super) fn write_settings(&mut self) {
        let chip = self.chip;
        let held = chip.held_by_init();
        let (ungated, gated): (Vec<_>, Vec<_>) = chip
            .register_ids()
            .filter(|&id| chip[id].is_setting() && chip.is_restored(id))
            .filter(|id| !held.contains(id))
            .partition(|&id| chip[id].needs.is_empty());
        let start = self.script.steps.len();
        for id in gated {
            self.open_gates(id);
            self.write_copies(&[id]);
        }
        self.script.gated = start..self.script.steps.len();
        self.write_copies(&ungated);
    }

    /// Writes the settings that have kept the chip dark. The one that darkened it first comes last.
    pub(super) fn let_run(&mut self) {
        for id in self.chip.held_by_init().into_iter().rev() {
            if self.chip[id].hazard.is_none() {
                self.write_copies(&[id]);
            }
        }
    }

    /// Opens the gates of a register: the settings without which the chip ignores a write to it.
    /// The gates get their own values back when their copies are written, later in the script.
    fn open_gates(&mut self, id: RegisterId) {
        let chip = self.chip;
        let mut gates: BTreeMap<RegisterId, (u32, u32)> = BTreeMap::new();
        for Assignment { field, code } in chip[id].needs.iter().map(|need| need.assignment()) {
            let (mask, bits) = gates.entry(field.register).or_default();
            *mask |= chip[field].mask();
            *bits = chip[field].insert_all(*bits, code);
        }
        let own_slot = self.slots.register(id).filter(|_| is_skippable(chip, id));
        for (gate, (mask, bits)) in gates {
            // A restart starts from what `init.steps` left in the gate, so the chip stays dark.
            let left = chip.left_by_init_steps(gate, 0).unwrap_or(chip[gate].reset);
            let value = left & !(mask | chip[gate].one_shot_bits()) | bits;
            for mut step in constant_writes(chip, gate, 0, value) {
                // The mark that skips the register then skips its gate too.
                if let Some(slot) = own_slot {
                    step.action = Action::Constant;
                    step.slot = slot.first;
                }
                self.script.steps.push(step);
            }

            // A refresh starts from the gate's copy, so the chip goes on as it is.
            let edits = chip[gate]
                .to_bytes(mask)
                .into_iter()
                .zip(chip[gate].to_bytes(bits));
            for (byte, (mask, bits)) in self.slots.bytes_of(gate).into_iter().zip(edits) {
                let step = |action| ScriptStep::new(&[Due::Refresh], action, byte.at);
                let step = match self.add_spreads(&[mask, bits]) {
                    Some(first) => step(Action::Open).with(byte.slot, first),
                    None => step(Action::Fill).with(NO_SLOT, bits),
                };
                self.script.steps.push(step);
            }
        }
    }

    /// Writes the driver's copies of these registers, with neighbours in one message.
    fn write_copies(&mut self, ids: &[RegisterId]) {
        let mut joinable = Vec::new();
        for &id in ids {
            // The picture carries the settings that are in its spare bits.
            if self.chip.brightness_bits(id) != 0 {
                continue;
            }
            if is_skippable(self.chip, id) {
                // Unlike a `Copy`, a `Fill` heeds the mark before its slot.
                for SettingByte { slot, at, .. } in self.slots.bytes_of(id) {
                    let step = ScriptStep::new(&[Due::Settings], Action::Fill, at);
                    self.script.steps.push(step.with(slot, 1));
                }
            } else {
                joinable.extend(self.slots.bytes_of(id));
            }
        }
        joinable.sort_by_key(|byte| sort_key(byte.at));
        let mut steps: Vec<ScriptStep> = Vec::new();
        for SettingByte { slot, at, .. } in joinable {
            if let Some(last) = steps.last_mut()
                && last.at.page == at.page
                && usize::from(last.at.address) + last.len == usize::from(at.address)
                && last.slot + last.len == slot
            {
                last.len += 1;
            } else {
                steps.push(ScriptStep::new(&[Due::Settings], Action::Copy, at).with(slot, 1));
            }
        }
        self.script.steps.extend(steps);
    }
}
