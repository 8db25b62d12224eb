//! What a written byte does.

use is31fl_codegen::model::{Clears, Effect, Key, Paging, RegisterId};

use super::{LedByte, Machine, Offset, RegisterByte, Slot, words};
use crate::WarningKind;

impl Machine {
    pub(super) fn write(&mut self, address: u8, value: u8) {
        let map = self.map.clone();
        if let Some(paging) = map.chip.paging
            && self.write_paging(paging, address, value)
        {
            return;
        }
        let Some(offset) = map.resolve(self.page, address) else {
            return self.warn_reserved(address);
        };
        match &map.slots[offset] {
            Slot::Hole(plane, _) if map.chip[*plane].write_holes.is_some() && value == 0 => {}
            Slot::Reserved | Slot::Hole(..) => self.warn_reserved(address),
            Slot::Register(byte)
            | Slot::Leds(LedByte {
                register: Some(byte),
                ..
            }) => self.write_register(offset, *byte, value),
            Slot::Leds(byte) => self.write_leds(offset, byte, value),
        }
    }

    /// Handles a write to the page selector or its lock. Returns false if `address` is neither.
    fn write_paging(&mut self, paging: Paging, address: u8, value: u8) -> bool {
        if address == paging.select {
            if paging.unlock.is_some() && !self.unlocked {
                self.warn(WarningKind::LockedSelector { page: value });
                return true;
            }
            if !self.map.pages.contains(&value) {
                self.warn(WarningKind::UnknownPage { page: value });
            }
            self.page = Some(value);
            self.unlocked = false;
        } else if let Some(unlock) = paging.unlock.filter(|unlock| unlock.address == address) {
            self.unlocked = value == unlock.value;
            // Zero is how a program locks the selector on purpose.
            if !self.unlocked && value != 0 {
                let name = words::LOCK.to_owned();
                self.warn(WarningKind::WrongKey {
                    name,
                    key: unlock.value,
                    value,
                });
            }
        } else {
            return false;
        }
        true
    }

    fn write_leds(&mut self, offset: Offset, byte: &LedByte, value: u8) {
        let plane = &self.map.chip[byte.plane];
        if !plane.access.writable() {
            let name = plane.about.name.to_string();
            return self.warn(WarningKind::WriteToReadOnly { name });
        }
        self.store(offset, u8::MAX, value);
        self.check_leds(byte);
        self.remark_on_leds(byte, value);
    }

    fn write_register(&mut self, offset: Offset, at: RegisterByte, value: u8) {
        let map = self.map.clone();
        let register = &map.chip[at.id];
        let name = || words::register(&map.chip, at.id, at.instance);
        if !register.access.writable() {
            return self.warn(WarningKind::WriteToReadOnly { name: name() });
        }
        if !self.check_needs(&register.needs, name) {
            return;
        }
        if let Some(effect @ (Effect::ResetOnWrite(key) | Effect::Latch { key, .. })) =
            &register.effect
        {
            return self.trigger(at.id, effect, *key, value);
        }

        let read_only = register
            .fields
            .iter()
            .filter(|field| !field.access.writable());
        let read_only = read_only.fold(0, |bits, field| bits | field.mask());
        let [read_only, cleared] = [read_only, register.cleared(Clears::OnWritingOne)]
            .map(|bits| register.to_bytes(bits)[at.byte]);
        let before = self.applied.register(at.id, at.instance);
        self.store(offset, !read_only & !cleared, value);
        self.store(offset, cleared & value, 0);

        self.unchecked = Some(at);
        if at.byte + 1 == usize::from(register.size) {
            self.finish_register();
        }
        self.update_tests(at.id, before);
        self.rewind_animation_for(at.id);
        self.apply_settings();
    }

    /// Handles a write to a reset register or a latch.
    fn trigger(&mut self, id: RegisterId, effect: &Effect, key: Key, value: u8) {
        if !key.any && value != key.value {
            let name = self.map.chip[id].about.name.to_string();
            return self.warn(WarningKind::WrongKey {
                name,
                key: key.value,
                value,
            });
        }
        let Effect::Latch { registers, .. } = effect else {
            return self.reset();
        };
        let before: Vec<u32> = registers
            .iter()
            .map(|&id| self.applied.register(id, 0))
            .collect();
        for (offset, &value) in self.written.bytes.iter().enumerate() {
            if self.map.latched[offset] && self.map.latches(id, offset) {
                self.applied.bytes[offset] = value;
            }
        }
        for (&register, before) in registers.iter().zip(before) {
            self.update_tests(register, before);
        }
        self.rewind_breath_for(registers);
        self.apply_settings();
    }

    /// Stores the bits under `mask`. They take effect at once, unless they wait for a latch.
    fn store(&mut self, offset: Offset, mask: u8, value: u8) {
        self.known[offset] = true;
        self.written.merge(offset, mask, value);
        if !self.map.latched[offset] {
            self.applied.merge(offset, mask, value);
        }
    }
}
