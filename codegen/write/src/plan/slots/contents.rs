//! What a driver's copies hold after a reset, after `init` and after `restore`.

use super::Slots;
use crate::model::{Location, RegisterId, Role, Startup};

// These three flags have the values of the runtime's `Mark`.
pub const AT_RESET: u8 = 1;
const PATTERNED: u8 = 1 << 1;
const WRITTEN: u8 = 1 << 7;

/// One byte of a setting.
pub struct SettingByte {
    pub slot: usize,
    pub at: Location,
    pub reset: u8,
}

/// What `restore` does to one of the copies. It is the runtime's `Restarted`.
pub struct RestoreEdit {
    pub slot: usize,
    pub kept_bits: u8,
    pub set_bits: u8,
}

impl Slots<'_> {
    /// Each byte of each instance of a setting.
    pub fn bytes_of(&self, id: RegisterId) -> Vec<SettingByte> {
        let Some(slot) = self.register(id) else {
            return Vec::new();
        };
        let reset = self.copy_of(id, self.chip[id].reset);
        let mut bytes = Vec::new();
        for instance in 0..self.chip.register_count(id) {
            let first = self.chip.register_location(id, instance);
            for (index, &reset) in reset.iter().enumerate() {
                bytes.push(SettingByte {
                    slot: slot.first + slot.stride * usize::from(instance) + index,
                    at: Location {
                        address: first.address + index as u8,
                        ..first
                    },
                    reset,
                });
            }
        }
        bytes
    }

    /// The bytes of the copy of a register that holds `value`.
    fn copy_of(&self, id: RegisterId, value: u32) -> Vec<u8> {
        let register = &self.chip[id];
        register.to_bytes(value & !register.one_shot_bits())
    }

    /// The copies after `init` with this `startup`, or with `None` after a reset.
    pub fn contents(&self, startup: Option<&Startup>) -> Vec<u8> {
        let chip = self.chip;
        let is_after_init = startup.is_some();
        let at_reset = Startup::default();
        let startup = startup.unwrap_or(&at_reset);
        let mut bytes = vec![0; self.len];
        for (&id, slot) in &self.registers {
            let copy = self.copy_of(id, startup.register(chip, id));
            let count = usize::from(chip.register_count(id));
            for instance in 0..count {
                bytes[slot.first + slot.stride * instance..][..copy.len()].copy_from_slice(&copy);
            }
            if let Some(mark) = self.mark(id)
                && is_after_init
                && chip.is_restored(id)
            {
                let is_gated = !chip[id].needs.is_empty();
                let is_skipped =
                    is_gated && self.resets && copy == self.copy_of(id, chip[id].reset);
                bytes[mark..][..count].fill(WRITTEN | if is_skipped { AT_RESET } else { 0 });
            }
        }
        // A register that has a mark and is no setting is a latch, whose mark a one follows.
        for (&id, &mark) in &self.marks {
            if !chip[id].is_setting() {
                bytes[mark + 1] = 1;
            }
        }
        for (&id, &slot) in &self.planes {
            let code = startup.fill(chip, id);
            let is_skipped = self.skipped_fill(id) == Some(code);
            let pair = [if is_skipped { AT_RESET } else { 0 }, code];
            let pairs = pair.repeat(chip.plane_count(id).into());
            bytes[slot..][..pairs.len()].copy_from_slice(&pairs);
            if let (Some(Role::Scaling), Some(highest)) = (chip[id].role, self.highest_scaling) {
                bytes[highest] = code;
            }
        }
        bytes
    }

    /// What `restore` does to the copies.
    pub fn restore_edits(&self) -> Vec<RestoreEdit> {
        let chip = self.chip;
        let edit = |slot, kept_bits, set_bits| RestoreEdit {
            slot,
            kept_bits,
            set_bits,
        };
        let mut edits = Vec::new();
        for &id in self.registers.keys() {
            let count = usize::from(chip.register_count(id));
            let marks = self.mark(id).map_or(0..0, |first| first..first + count);
            if chip.is_restored(id) {
                edits.extend(marks.map(|mark| edit(mark, u8::MAX, WRITTEN)));
            } else if self.resets {
                // Nothing writes this setting after the reset, so its copy is reset too.
                edits.extend(marks.map(|mark| edit(mark, 0, 0)));
                edits.extend(
                    self.bytes_of(id)
                        .iter()
                        .map(|byte| edit(byte.slot, 0, byte.reset)),
                );
            }
        }
        // Every plane is filled again, which replaces any values for single LEDs.
        for (&id, &slot) in &self.planes {
            for instance in 0..usize::from(chip.plane_count(id)) {
                edits.push(edit(slot + 2 * instance, !PATTERNED, 0));
            }
        }
        edits
    }
}
