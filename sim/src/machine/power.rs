//! The states that a chip starts from.

use is31fl_codegen::model::Access;

use super::remarks::Progress;
use super::{LedByte, Machine, Memory, Slot};

impl Machine {
    pub fn power_up(&mut self) {
        self.page = self.map.pages.first().copied();
        self.reset();
    }

    /// Takes the chip off the bus and the supply. It hears no more of a message under way.
    pub(crate) fn unplug(&mut self) {
        self.is_plugged = false;
        self.ignore_rest_of_message();
        self.power_up();
    }

    /// Resets the chip as its software reset does, which keeps the selected page. Datasheets do not
    /// say what becomes of the page, but Zephyr's driver and the `is31fl3733` crate rely on it
    /// being kept.
    pub(super) fn reset(&mut self) {
        let map = self.map.clone();
        let mut memory = Memory::new(map.clone());
        for slot in &map.slots {
            match slot {
                Slot::Register(byte)
                | Slot::Leds(LedByte {
                    register: Some(byte),
                    ..
                }) => {
                    memory.set_register(byte.id, byte.instance, map.chip[byte.id].reset);
                }
                Slot::Leds(byte) => {
                    for placed in &byte.cells {
                        let code = match map.chip[byte.plane].reset {
                            Some(code) => code.into(),
                            None if placed.cell.bits > 8 => self.garbage.u16(..),
                            None => self.garbage.u8(..).into(),
                        };
                        memory.set_placed_cell(placed, code);
                    }
                }
                Slot::Reserved | Slot::Hole(..) => {}
            }
        }
        self.known = vec![true; map.slots.len()];
        self.applied = memory.clone();
        self.written = memory;
        self.unlocked = false;
        self.progress = Progress::Untouched;
        self.restart_activity();
    }

    /// Puts the chip in a random state that an earlier program could have left.
    pub fn scramble(&mut self, seed: u64) {
        let map = self.map.clone();
        self.garbage.seed(seed);
        for (offset, slot) in map.slots.iter().enumerate() {
            let mask = match slot {
                Slot::Register(byte)
                | Slot::Leds(LedByte {
                    register: Some(byte),
                    ..
                }) => {
                    let register = &map.chip[byte.id];
                    let constant = register.access == Access::ReadOnly && !register.volatile;
                    let fields = register.fields.iter();
                    let changing = fields.filter(|field| !constant || field.clears.is_some());
                    let bits = changing.fold(0, |bits, field| bits | field.mask());
                    register.to_bytes(bits)[byte.byte]
                }
                Slot::Leds(byte) => byte.mask(),
                Slot::Reserved | Slot::Hole(..) => continue,
            };
            let value = self.garbage.u8(..);
            self.written.merge(offset, mask, value);
            let shown = if map.latched[offset] {
                self.garbage.u8(..)
            } else {
                value
            };
            self.applied.merge(offset, mask, shown);
        }
        // No real program leaves the scan stopped on one line, so no start-up has to undo that.
        if let Some(field) = map.chip.matrix.as_ref().and_then(|matrix| matrix.held_line) {
            self.set_status(|memory| memory.set_field(field, 0));
        }
        self.page = self.garbage.choice(&map.pages).copied();
        self.unlocked = self.garbage.bool();
        self.pointer = self.garbage.u8(..);
        self.progress = Progress::Started;
        self.restart_activity();
    }

    /// Ends everything that was under way, and starts what the present settings ask for.
    fn restart_activity(&mut self) {
        self.unchecked = None;
        self.tests.clear();
        self.animation = None;
        self.breath = None;
        self.sample = None;
        self.intb.release();
        self.apply_settings();
        self.hold_still();
    }
}
