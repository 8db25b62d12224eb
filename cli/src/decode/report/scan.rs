//! Tells a search for devices, such as that of `i2cdetect`, from a driver's messages.
//!
//! An analyser shows only the address of a message that nothing acknowledges, so one probe looks
//! like a driver's message to a missing chip. A scan is known by the probes round it.

use std::collections::{BTreeSet, VecDeque};
use std::iter::Peekable;
use std::{fmt, io};

use crate::decode::capture::{Event, Message};

/// A scan of the bus tries at least this many addresses that the chip cannot have.
const FOREIGN_ADDRESSES: usize = 3;

pub enum Item {
    Event(Event),
    Scan(Scan),
}

/// Probes in a row. Each address gets a read, a write, or one straight after the other.
pub struct Scan {
    pub probes: Vec<Message>,
}

/// The events of a capture, with each scan as one item.
pub struct GroupScans<I: Iterator> {
    events: Peekable<I>,
    /// The addresses that the chip may have.
    chip_addresses: Vec<u8>,
    /// Probes that turned out not to be a scan, and are yet to be returned as events.
    waiting: VecDeque<Message>,
    /// Where the last message went, if it was answered and so may have chosen a register.
    last_address: Option<u8>,
}

impl<I: Iterator<Item = io::Result<Event>>> GroupScans<I> {
    pub fn new(events: I, chip_addresses: Vec<u8>) -> Self {
        Self {
            events: events.peekable(),
            chip_addresses,
            waiting: VecDeque::new(),
            last_address: None,
        }
    }

    /// Takes the probes that come next.
    fn probes(&mut self) -> Vec<Message> {
        let mut probes: Vec<Message> = Vec::new();
        loop {
            let continues_run = |event: &io::Result<Event>| {
                let Ok(Event::Message(message)) = event else {
                    return false;
                };
                // A read from the device that has just answered is of a register, and is no probe.
                let reads_register = message.reading && message.address == self.last_address;
                let is_new = match probes
                    .iter()
                    .position(|probe| probe.address == message.address)
                {
                    Some(first) => {
                        first + 1 == probes.len() && probes[first].reading != message.reading
                    }
                    None => true,
                };
                message.is_probe() && is_new && !reads_register
            };
            let Some(Ok(Event::Message(probe))) = self.events.next_if(continues_run) else {
                return probes;
            };
            self.last_address = probe.address.filter(|_| probe.is_answered());
            probes.push(probe);
        }
    }

    /// Whether a run of probes is a scan: one of the whole bus, or one of the chip's own addresses that
    /// finds it.
    fn is_scan(&self, probes: &[Message]) -> bool {
        let tried = addresses(probes.iter());
        let foreign = tried
            .iter()
            .filter(|address| !self.chip_addresses.contains(address))
            .count();
        let answers = probes.iter().filter(|probe| probe.is_answered()).count();
        let finds_chip = foreign == 0 && answers != 0 && tried.len() > 1;
        answers < probes.len() && (foreign >= FOREIGN_ADDRESSES || finds_chip)
    }
}

impl<I: Iterator<Item = io::Result<Event>>> Iterator for GroupScans<I> {
    type Item = io::Result<Item>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.waiting.is_empty() {
            let probes = self.probes();
            if self.is_scan(&probes) {
                return Some(Ok(Item::Scan(Scan { probes })));
            }
            self.waiting = probes.into();
        }
        if let Some(probe) = self.waiting.pop_front() {
            return Some(Ok(Item::Event(Event::Message(probe))));
        }
        let event = self.events.next()?;
        if let Ok(Event::Message(message)) = &event {
            self.last_address = message.address.filter(|_| message.is_answered());
        }
        Some(event.map(Item::Event))
    }
}

/// Writes the scan's one line of the listing.
impl fmt::Display for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answered = addresses(self.probes.iter().filter(|probe| probe.is_answered()));
        let found: Vec<_> = answered
            .iter()
            .map(|address| format!("{address:#04X}"))
            .collect();
        let found = if found.is_empty() {
            "nothing".to_owned()
        } else {
            found.join(", ")
        };
        let tried = addresses(self.probes.iter()).len();
        writeln!(
            f,
            "{:>6}        a scan of {tried} addresses finds {found}",
            self.probes[0].line
        )
    }
}

fn addresses<'a>(probes: impl Iterator<Item = &'a Message>) -> BTreeSet<u8> {
    probes.filter_map(|probe| probe.address).collect()
}
