//! What a read gives, and what it does.

use std::time::Duration;

use is31fl_codegen::model::{Clears, Effect, PlaneId};

use super::{LedByte, Machine, Offset, RegisterByte, Slot, words};
use crate::WarningKind;

impl Machine {
    /// Reads one byte. Where the datasheet promises nothing the byte is garbage, so that no program
    /// comes to rely on it.
    pub(super) fn read(&mut self, address: u8) -> u8 {
        self.try_read(address)
            .unwrap_or_else(|| self.garbage.u8(..))
    }

    /// Reads one byte, or returns `None` if its value is undefined.
    fn try_read(&mut self, address: u8) -> Option<u8> {
        let map = self.map.clone();
        let offset = map.resolve(self.page, address);
        let slot = offset.map(|offset| (offset, &map.slots[offset]));
        if let Some(paging) = map.chip.paging {
            if address == paging.select {
                return self.refuse_write_only(words::SELECTOR.to_owned());
            }
            if let Some(unlock) = paging.unlock.filter(|unlock| unlock.address == address) {
                return match slot {
                    Some((_, Slot::Register(_))) if self.unlocked => Some(unlock.value),
                    Some((_, Slot::Register(_))) => Some(0),
                    _ => self.refuse_write_only(words::LOCK.to_owned()),
                };
            }
        }
        match slot {
            Some((
                offset,
                Slot::Register(byte)
                | Slot::Leds(LedByte {
                    register: Some(byte),
                    ..
                }),
            )) => self.read_register(offset, *byte),
            Some((offset, Slot::Leds(byte))) => self.read_leds(offset, byte.plane),
            Some((_, Slot::Hole(plane, _))) if map.chip[*plane].access.readable() => Some(0),
            _ => {
                self.warn_reserved(address);
                None
            }
        }
    }

    fn read_register(&mut self, offset: Offset, at: RegisterByte) -> Option<u8> {
        let map = self.map.clone();
        let register = &map.chip[at.id];
        let name = || words::register(&map.chip, at.id, at.instance);
        if !register.access.readable() {
            return self.refuse_write_only(name());
        }
        if !self.check_needs(&register.needs, name) {
            return None;
        }
        let write_only = register
            .fields
            .iter()
            .filter(|field| !field.access.readable());
        let write_only = write_only.fold(0, |bits, field| bits | field.mask());
        let value = self.written.bytes[offset] & !register.to_bytes(write_only)[at.byte];
        match register.effect {
            Some(Effect::Identity) => return Some(self.address.unwrap_or(0) << 1),
            Some(Effect::ResetOnRead) => self.reset(),
            _ => {
                let cleared = register.to_bytes(register.cleared(Clears::OnRead))[at.byte];
                self.set_status(|memory| memory.merge(offset, cleared, 0));
                self.advance_interrupt(Duration::ZERO);
            }
        }
        Some(value)
    }

    fn read_leds(&mut self, offset: Offset, id: PlaneId) -> Option<u8> {
        let map = self.map.clone();
        let plane = &map.chip[id];
        if !plane.access.readable() {
            return self.refuse_write_only(plane.about.name.to_string());
        }
        self.check_test_finished(id);
        let name = || format!("reading {}", plane.about.name);
        if !self.check_needs(&plane.read_needs, name) {
            return None;
        }
        Some(self.written.bytes[offset])
    }

    fn refuse_write_only(&mut self, name: String) -> Option<u8> {
        self.warn(WarningKind::ReadOfWriteOnly { name });
        None
    }
}
