//! The buses of a capture, and which of them the chip is on.
//!
//! A trace of Linux, a script or a Saleae export can have several buses. Formats without names for
//! them put every message on bus 0.

use std::collections::HashSet;
use std::mem;

use super::{Message, Nanos, ReadError, quote};

const MAX_BUSES: usize = 256;

pub struct Buses {
    buses: Vec<Bus>,
    /// The bus number and the address of each device that gets more than a probe.
    in_use: HashSet<(usize, Option<u8>)>,
}

struct Bus {
    name: String,
    /// When the latest message on this bus began.
    latest_start: Nanos,
}

impl Bus {
    fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            latest_start: Nanos::MIN,
        }
    }
}

impl Buses {
    pub fn new() -> Self {
        Self {
            buses: vec![Bus::new("")],
            in_use: HashSet::new(),
        }
    }

    /// The number of the bus with this name. A new name gets the next number.
    pub fn number(&mut self, name: &str) -> Result<usize, ReadError> {
        if let Some(known) = self.buses.iter().position(|bus| bus.name == name) {
            return Ok(known);
        }
        if self.buses.len() > MAX_BUSES {
            return Err(ReadError::file(format!("it has over {MAX_BUSES} buses")));
        }
        self.buses.push(Bus::new(name));
        Ok(self.buses.len() - 1)
    }

    pub fn quoted_name(&self, bus: usize) -> String {
        quote(&self.buses[bus].name)
    }

    pub fn add(&mut self, message: &Message) {
        if !message.is_probe() {
            self.in_use.insert((message.bus, message.address));
        }
    }

    /// Records that a message began at `start`, and returns `false` if the one before it began later.
    pub fn advance(&mut self, bus: usize, start: Nanos) -> bool {
        mem::replace(&mut self.buses[bus].latest_start, start) <= start
    }

    /// The one bus that the messages for the chip are on, or `None` if there are no such messages.
    pub fn choose<'a>(
        &self,
        for_chip: impl Iterator<Item = &'a Message>,
    ) -> Result<Option<usize>, ReadError> {
        // A scan tries the chip's addresses on buses that it is not on, so probes count last.
        let (used, probed): (Vec<_>, Vec<_>) =
            for_chip.partition(|message| self.in_use.contains(&(message.bus, message.address)));
        let messages = if used.is_empty() { probed } else { used };
        let Some(first) = messages.first() else {
            return Ok(None);
        };
        if let Some(other) = messages.iter().find(|other| other.bus != first.bus) {
            return Err(ReadError::file(format!(
                "the chip could be on {} or on {}; keep the lines of one bus",
                self.quoted_name(first.bus),
                self.quoted_name(other.bus)
            )));
        }
        Ok(Some(first.bus))
    }
}
