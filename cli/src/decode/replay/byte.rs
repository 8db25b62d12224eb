//! Plays one data byte of a message, at its time.

use std::time::Duration;

use is31fl_codegen::model::Effect;
use is31fl_sim::machine::Slot;

use super::{Entry, Replay, WrittenByte};
use crate::decode::capture::{Message, Nanos};
use crate::decode::describe::{DataByte, Destination};
use crate::decode::finding::Finding;

impl Replay {
    /// Lets the chip run until `time`.
    pub fn advance_to(&mut self, time: Nanos) {
        let now = self.now.get_or_insert(time);
        if let Ok(nanos @ 1..) = u64::try_from(time - *now) {
            *now = time;
            self.machine.advance(Duration::from_nanos(nanos));
        }
    }

    /// Lets the chip run until byte `at` of `message`. A write counts from the start of its byte and a
    /// read from the end, so that a wait between them is never judged shorter than it was.
    pub(super) fn advance_to_byte(&mut self, message: &Message, at: usize, reading: bool) {
        let address_bytes = usize::from(message.address.is_some());
        if let Some(time) = message.time {
            let done = address_bytes + at + usize::from(reading);
            self.advance_to(time.after(done, address_bytes + message.length()));
        }
    }

    /// Plays the byte at the chip's pointer. `value` is `None` if the capture lacks it.
    pub(super) fn exchange(
        &mut self,
        value: Option<u8>,
        reading: bool,
        entry: &mut Entry,
    ) -> DataByte {
        let address = self.machine.pointer;
        let has_lock = self
            .target
            .map
            .chip
            .paging
            .is_some_and(|paging| paging.unlock.is_some());
        let maybe_unlocked = self.maybe_unlocked.take_if(|_| !reading);
        let mut destination = Destination::of(&self.machine, address, reading);
        if destination == Destination::Selector && !reading && has_lock && !self.machine.unlocked {
            if let Some(when) = maybe_unlocked {
                self.machine.unlocked = true;
                let text = format!("no unlock key before this; it is taken to have come {when}");
                entry.findings.push(Finding::note(text));
            } else {
                destination = Destination::LockedSelector;
            }
        }
        self.unplaced_bytes += usize::from(destination == Destination::UnknownPage);
        if destination == Destination::UnknownPage && self.unknown.has_lost_page {
            destination = Destination::LostPage;
        }
        if !reading && let Some(now) = self.now {
            self.frames.write(&self.machine, address, value, now);
        }
        match value {
            Some(value) if reading => self.record_read(address, value),
            Some(value) => self.record_write(address, value),
            None if !reading => self.write_unknown(address, destination),
            None => {}
        }
        if value.is_some() || reading {
            self.exchange_leniently(value.unwrap_or(0), reading, entry);
        }
        DataByte {
            address,
            value,
            destination,
        }
    }

    fn record_write(&mut self, address: u8, value: u8) {
        let map = &self.target.map;
        let machine = &self.machine;
        let Some(offset) = map.resolve(machine.page, address) else {
            return;
        };
        let is_trigger = match &map.slots[offset] {
            Slot::Register(byte) => map.chip[byte.id].effect.is_some(),
            Slot::Leds(_) => false,
            Slot::Reserved | Slot::Hole(..) => return,
        };
        let changes = !machine.known[offset] || machine.written.bytes[offset] != value;
        self.written.push(WrittenByte {
            offset,
            value,
            has_effect: is_trigger || changes,
        });
    }

    /// Takes the real chip's answer as what it holds, unless such a read may give garbage.
    fn record_read(&mut self, address: u8, value: u8) {
        let map = &self.target.map;
        let machine = &mut self.machine;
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
}
