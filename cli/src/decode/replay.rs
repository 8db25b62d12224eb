//! Feeds one chip's messages to the simulator, keeping apart what is known and what is not.

use std::mem;
use std::time::Duration;

use is31fl_codegen::model::Effect;
use is31fl_sim::WarningKind;
use is31fl_sim::machine::{Machine, Slot};

use super::capture::{Message, Refused};
use super::describe::{Byte, Place, describe};
use super::report::{Entry, Finding, count};
use super::target::Target;

/// The state of a chip when the capture begins.
#[derive(Clone, Copy)]
pub enum Beginning {
    PowerUp,
    MidStream { page: Option<u8> },
}

pub struct Replay {
    pub target: Target,
    pub machine: Machine,
    /// It has acknowledged a message.
    pub answered: bool,
    /// Bytes that went to or came from a page that is not known.
    pub bytes_astray: usize,
    /// Nothing has been written yet, so the unlock may have come just before the capture.
    maybe_unlocked: bool,
    pointer_known: bool,
}

impl Replay {
    pub fn new(target: Target, beginning: Beginning) -> Self {
        let mut machine = Machine::new(target.map.clone(), target.address);
        for (slot, known) in target.map.slots.iter().zip(&mut machine.known) {
            *known =
                !matches!(slot, Slot::Leds(byte) if target.map.chip[byte.plane].reset.is_none());
        }
        if let Beginning::MidStream { page } = beginning {
            machine.known.fill(false);
            machine.page = page;
        }
        Self {
            maybe_unlocked: matches!(beginning, Beginning::MidStream { .. }),
            target,
            machine,
            answered: false,
            bytes_astray: 0,
            pointer_known: false,
        }
    }

    /// Plays one message. `read_follows` if it only leads up to a read.
    pub fn play(&mut self, message: &Message, read_follows: bool) -> Entry {
        let mut entry = Entry {
            line: message.line,
            address: self.target.address,
            ..Entry::default()
        };
        let mut bytes = &message.bytes[..];
        match message.refused {
            Some(Refused::Address) => {
                entry
                    .findings
                    .push(Finding::problem("no acknowledge of the address"));
                return entry;
            }
            Some(Refused::Byte(at)) => {
                let text = format!(
                    "no acknowledge of byte {} ({:02X}), so the message is lost from there",
                    at + 1,
                    bytes[at]
                );
                entry.findings.push(Finding::problem(text));
                bytes = &bytes[..at];
            }
            None => {}
        }
        self.answered = true;

        if self.target.address.is_some() {
            self.machine.start(message.reading);
        }
        while let (None, [first, rest @ ..]) = (self.machine.is_reading(), bytes) {
            self.machine.exchange(*first);
            self.pointer_known = true;
            bytes = rest;
        }
        entry.actions = match (self.machine.is_reading(), bytes) {
            (Some(true), _) if !self.pointer_known => {
                vec![format!(
                    "read  {} from a register chosen before the capture",
                    count(bytes.len(), "byte")
                )]
            }
            (Some(reading), [_, ..]) => {
                let bytes = bytes
                    .iter()
                    .map(|&value| self.exchange(value, reading, &mut entry));
                let bytes: Vec<_> = bytes.collect();
                describe(&self.machine, &bytes, reading)
            }
            _ if read_follows || message.refused.is_some() => Vec::new(),
            _ if message.bytes.is_empty() => vec!["address only".to_owned()],
            (Some(_), _) => vec![format!(
                "point at {:02X}, with no data",
                self.machine.pointer
            )],
            (None, _) => vec![format!("command {:02X}, with no access", message.bytes[0])],
        };
        self.machine.stop();
        // A capture has no times, so every wait is taken to have been long enough.
        self.machine.advance_tests(Duration::MAX);
        self.collect_warnings(&mut entry);
        entry
    }

    fn exchange(&mut self, value: u8, reading: bool, entry: &mut Entry) -> Byte {
        let address = self.machine.pointer;
        let has_lock = self
            .target
            .map
            .chip
            .paging
            .is_some_and(|paging| paging.unlock.is_some());
        let is_first_write = !reading && mem::take(&mut self.maybe_unlocked);
        let mut place = Place::of(&self.machine, address, reading);
        if place == Place::Selector && !reading && has_lock && !self.machine.unlocked {
            if is_first_write {
                self.machine.unlocked = true;
                let text = "no unlock key before this; it is taken to have come before the capture";
                entry.findings.push(Finding::note(text));
            } else {
                place = Place::LockedSelector;
            }
        }
        self.bytes_astray += usize::from(place == Place::UnknownPage);
        if reading {
            self.learn(address, value);
        }
        self.machine.exchange(value);
        Byte {
            address,
            value,
            place,
        }
    }

    /// What the real chip answered is what it holds, unless the read gives garbage.
    fn learn(&mut self, address: u8, value: u8) {
        let (map, machine) = (&self.target.map, &mut self.machine);
        let Some(offset) = map.resolve(machine.page, address) else {
            return;
        };
        let (access, needs) = match &map.slots[offset] {
            Slot::Register(byte) if map.chip[byte.id].effect != Some(Effect::ResetOnRead) => {
                (map.chip[byte.id].access, &map.chip[byte.id].needs)
            }
            Slot::Leds(byte) => (
                map.chip[byte.plane].access,
                &map.chip[byte.plane].read_needs,
            ),
            _ => return,
        };
        let certain = needs
            .iter()
            .all(|need| machine.knows(need.field.register, 0));
        if access.readable() && certain && machine.applied.holds(needs) && !map.latched[offset] {
            machine.poke(offset, value);
        }
    }

    fn collect_warnings(&mut self, entry: &mut Entry) {
        let has_pages = !self.target.map.pages.is_empty();
        for warning in self.machine.take_warnings() {
            let astray =
                has_pages && matches!(warning, WarningKind::ReservedAddress { page: None, .. });
            if !astray {
                entry.findings.push(Finding::problem(warning));
            }
        }
    }
}
