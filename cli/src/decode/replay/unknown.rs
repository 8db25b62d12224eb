//! Bytes that reached a chip with values that the capture does not have.

use std::collections::BTreeSet;

use is31fl_codegen::model::{Effect, Role};
use is31fl_sim::machine::{Machine, Offset, Slot, words};

use crate::decode::finding::Finding;

const NAMES_SHOWN: usize = 5;

#[derive(Default)]
pub struct UnknownBytes {
    /// The bytes that were written with unknown values. Each counts until the capture shows it again.
    offsets: BTreeSet<Offset>,
    /// The bytes in `offsets` that are random since power-up, and that the picture depends on.
    uninitialized: BTreeSet<Offset>,
    /// The capture has at some time missed what may have been a page select.
    pub has_lost_page: bool,
}

impl UnknownBytes {
    /// Takes a write of an unknown value to `address`.
    pub fn write(&mut self, machine: &mut Machine, address: u8) {
        let map = machine.map.clone();
        if map
            .chip
            .paging
            .is_some_and(|paging| paging.select == address)
        {
            machine.page = None;
            self.has_lost_page = true;
            machine.unlocked = false;
            return;
        }
        let Some(offset) = map.resolve(machine.page, address) else {
            return;
        };
        match &map.slots[offset] {
            Slot::Reserved | Slot::Hole(..) => {}
            Slot::Register(byte) if map.chip[byte.id].effect.is_some() => {
                match map.chip[byte.id].effect {
                    Some(Effect::ResetOnWrite(_)) => self.forget_all(machine),
                    // Whatever waited for the latch may be on show now, or may not.
                    Some(Effect::Latch { .. }) => {
                        for offset in
                            (0..map.slots.len()).filter(|&offset| map.latches(byte.id, offset))
                        {
                            if machine.written.bytes[offset] != machine.applied.bytes[offset] {
                                self.forget(machine, offset);
                            }
                        }
                    }
                    _ => {}
                }
            }
            _ => self.forget(machine, offset),
        }
    }

    /// Forgets the page and every byte, since anything may have been written.
    pub fn forget_all(&mut self, machine: &mut Machine) {
        for offset in 0..machine.known.len() {
            if machine.known[offset] || is_brightness(machine, offset) {
                self.forget(machine, offset);
            }
        }
        machine.page = None;
        self.has_lost_page = true;
    }

    fn forget(&mut self, machine: &mut Machine, offset: Offset) {
        machine.known[offset] = false;
        machine.applied.bytes[offset] = machine.written.bytes[offset];
        self.offsets.insert(offset);
    }

    /// Adds bytes that were never written and have no reset value.
    pub fn add_uninitialized(&mut self, offsets: &[Offset]) {
        self.offsets.extend(offsets);
        self.uninitialized.extend(offsets);
    }

    pub fn contains(&self, offset: Offset) -> bool {
        self.offsets.contains(&offset)
    }

    /// The bytes that the capture has not shown since they became unknown.
    fn remaining(&self, machine: &Machine) -> impl Iterator<Item = Offset> {
        let offsets = self.offsets.iter().copied();
        offsets.filter(|&offset| !machine.known[offset])
    }

    pub fn brightness(&self, machine: &Machine) -> Vec<Offset> {
        let offsets = self.remaining(machine);
        offsets
            .filter(|&offset| is_brightness(machine, offset))
            .collect()
    }

    /// The bytes for whose LEDs the picture has a `?`.
    pub fn in_picture(&self, machine: &Machine) -> Vec<Offset> {
        let counts = |&offset: &Offset| {
            is_brightness(machine, offset) || self.uninitialized.contains(&offset)
        };
        self.remaining(machine).filter(counts).collect()
    }

    /// A note that names the registers and planes whose values the capture lacks.
    pub fn finding(&self, machine: &Machine) -> Option<Finding> {
        let chip = &machine.map.chip;
        let mut names = Vec::new();
        for offset in self.remaining(machine) {
            let name = match &machine.map.slots[offset] {
                Slot::Register(byte) => words::register(chip, byte.id, byte.instance),
                Slot::Leds(byte) => chip[byte.plane].about.name.to_string(),
                Slot::Reserved | Slot::Hole(..) => continue,
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        if names.len() > NAMES_SHOWN {
            names.truncate(NAMES_SHOWN);
            names.push("and more".to_owned());
        }
        (!names.is_empty()).then(|| {
            Finding::note(format!(
                "the capture lacks values of {}; the picture has `?` for such a brightness, \
                 and takes a setting to be as init leaves it",
                names.join(", ")
            ))
        })
    }
}

fn is_brightness(machine: &Machine, offset: Offset) -> bool {
    let brightness = machine.map.chip.plane_with(Role::Brightness);
    matches!(&machine.map.slots[offset], Slot::Leds(byte) if Some(byte.plane) == brightness)
}
