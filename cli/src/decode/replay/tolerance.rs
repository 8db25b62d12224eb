//! Downgrades the simulator's warnings about things that working firmware does.
//!
//! The simulator is strict, and warns of any write to a reserved address. But drivers clear whole
//! ranges with zeros, which is ignored here, and write a register that only a later revision of the
//! chip has, which becomes a note.

use is31fl_codegen::model::{Effect, Field, Holes, Location, Register};
use is31fl_sim::WarningKind;
use is31fl_sim::machine::{RegisterByte, Slot, words};

use super::{Entry, Replay};
use crate::decode::built_in;
use crate::decode::finding::Finding;

/// What a warning becomes in place of a problem.
enum Downgrade {
    Ignore,
    Note(String),
}

impl Replay {
    /// Gives the machine one byte, and leaves it only the warnings that are problems.
    pub(super) fn exchange_leniently(&mut self, value: u8, reading: bool, entry: &mut Entry) {
        let address = self.machine.pointer;
        let mut taken = value;
        let mut notes = Vec::new();
        if !reading {
            notes.extend(self.undefined_bits(address, value));
            if let Some((key, note)) = self.disputed_key(address, value) {
                taken = key;
                notes.push(note);
            }
        }
        let disputed = self
            .register_at(address)
            .and_then(|(register, _)| register.disputed.clone());
        let earlier = self.machine.warnings.len();
        self.machine.exchange(taken);
        for warning in self.machine.warnings.split_off(earlier) {
            let written = (!reading).then_some(value);
            match self.downgrade(&warning, written, disputed.as_deref()) {
                Some(Downgrade::Ignore) => {}
                Some(Downgrade::Note(note)) => notes.push(note),
                None => self.machine.warnings.push(warning),
            }
        }
        for note in notes.into_iter().map(Finding::Note) {
            if !entry.findings.contains(&note) {
                entry.findings.push(note);
            }
        }
    }

    /// Gives `None` if the warning is a problem. `written` is the byte's value unless it was read, and
    /// `disputed` is the register's text of that name in the description.
    fn downgrade(
        &self,
        warning: &WarningKind,
        written: Option<u8>,
        disputed: Option<&str>,
    ) -> Option<Downgrade> {
        let chip = &self.target.map.chip;
        let is_filler = written == Some(0) && self.burst_is_useful;
        let disputed_note = |why: &str| Downgrade::Note(disagreement(warning, why));
        match *warning {
            WarningKind::WriteToReadOnly { .. } if is_filler => Some(Downgrade::Ignore),
            WarningKind::ReservedAddress { page, address } => {
                if is_filler || written == Some(0) && self.ends_a_row(address) {
                    return Some(Downgrade::Ignore);
                }
                if address == 0
                    && let Some(plane) = self.plane_from_one()
                {
                    return Some(Downgrade::Note(format!(
                        "{warning}; {plane} begins at 0x01, so a driver that counts from 0 is one LED off"
                    )));
                }
                let at = Location { page, address };
                let later = built_in::in_later_revisions(chip, at).next();
                let (other_chip, name) = match later {
                    Some((other_chip, register)) => (other_chip, &register.about.name),
                    // A zero switches off the outputs that this chip lacks.
                    None if written == Some(0) => built_in::in_larger_chip(chip, at)?,
                    None => return None,
                };
                let note = format!("{warning}; the {other_chip} has {name} there");
                Some(Downgrade::Note(note))
            }
            WarningKind::ReadOfWriteOnly { .. } | WarningKind::UnmetNeeds { .. }
                if written.is_none() =>
            {
                chip.disputed_reads.as_deref().map(disputed_note)
            }
            WarningKind::ReservedCode { .. } => disputed.map(disputed_note),
            _ => None,
        }
    }

    /// Whether a write of `length` bytes from the pointer on reaches anything that takes them.
    pub(super) fn reaches_writable(&self, length: usize) -> bool {
        let map = &self.target.map;
        let first = self.machine.pointer;
        let length = if self.machine.advances { length } else { 1 };
        (first..=u8::MAX)
            .take(length)
            .any(|address| match self.slot_at(address) {
                Some(Slot::Register(byte)) => map.chip[byte.id].access.writable(),
                Some(Slot::Leds(byte)) => map.chip[byte.plane].access.writable(),
                _ => false,
            })
    }

    /// Whether `address` is within the rows of a plane whose holes may be written. This finds the
    /// padding after the last row's last LED, which the simulator counts as reserved and not as a hole.
    fn ends_a_row(&self, address: u8) -> bool {
        let chip = &self.target.map.chip;
        chip.planes
            .iter()
            .filter(|plane| plane.write_holes == Some(Holes::All))
            .any(|plane| {
                let segments = plane.segments.iter();
                let on_page = segments
                    .filter(|segment| chip.page_value(segment.page, 0) == self.machine.page);
                on_page
                    .min_by_key(|segment| segment.position)
                    .is_some_and(|first| {
                        let start = i32::from(first.position);
                        let rows = i32::from(first.sw.end() - first.sw.start()) + 1;
                        (start..start + rows * i32::from(first.sw_step))
                            .contains(&(8 * i32::from(address)))
                    })
            })
    }

    /// The name of the plane at address 1 of the selected page.
    fn plane_from_one(&self) -> Option<&str> {
        match self.slot_at(1)? {
            Slot::Leds(byte) => Some(self.target.map.chip[byte.plane].about.name.as_str()),
            _ => None,
        }
    }

    /// For a write of the wrong key to a register whose key is disputed, gives the right key to play in
    /// its place, and a note that says so.
    fn disputed_key(&self, address: u8, value: u8) -> Option<(u8, String)> {
        let (register, _) = self.register_at(address)?;
        let (Effect::ResetOnWrite(key) | Effect::Latch { key, .. }) = register.effect.as_ref()?
        else {
            return None;
        };
        let why = register
            .disputed
            .as_ref()
            .filter(|_| !key.any && value != key.value)?;
        let warning = WarningKind::WrongKey {
            name: register.about.name.to_string(),
            key: key.value,
            value,
        };
        Some((key.value, disagreement(&warning, why)))
    }

    /// A note if a write sets bits that belong to no field and are not set after a reset.
    fn undefined_bits(&self, address: u8, value: u8) -> Option<String> {
        let (register, at) = self.register_at(address)?;
        let defined = register
            .fields
            .iter()
            .fold(register.reset, |bits, field| bits | field.mask());
        let others = value & !register.to_bytes(defined)[at.byte];
        if others == 0 || register.fields.is_empty() || !register.access.writable() {
            return None;
        }
        let chip = &self.target.map.chip;
        let name = words::register(chip, at.id, at.instance);
        let note = format!("{name} is written with undefined bits ({others:#04X})");
        if let Some(why) = &register.disputed {
            return Some(disagreement(&note, why));
        }
        let mut later = built_in::in_later_revisions(chip, chip.register_location(at.id, 0));
        let explained = later.find_map(|(other_chip, register)| {
            let has_them = |field: &&Field| {
                let bytes = register.to_bytes(field.mask());
                bytes.get(at.byte).is_some_and(|bits| others & !bits == 0)
            };
            let field = &register.fields.iter().find(has_them)?.about.name;
            Some(format!("{note}; the {other_chip} has {field} there"))
        });
        Some(explained.unwrap_or(note))
    }

    fn slot_at(&self, address: u8) -> Option<&Slot> {
        let map = &self.target.map;
        Some(&map.slots[map.resolve(self.machine.page, address)?])
    }

    fn register_at(&self, address: u8) -> Option<(&Register, RegisterByte)> {
        match *self.slot_at(address)? {
            Slot::Register(at) => Some((&self.target.map.chip[at.id], at)),
            _ => None,
        }
    }
}

fn disagreement(what: &impl std::fmt::Display, why: &str) -> String {
    format!("{what}; sources disagree on this. {why}")
}
