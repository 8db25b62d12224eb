//! Stores the messages that a reader finds, and decides what only the whole file can tell: the width
//! of the addresses, the chip's bus, and whether the times can be used.

use std::collections::HashSet;
use std::{io, mem};

use super::addresses::{self, AddressWidth};
use super::buses::Buses;
use super::spool::Spool;
use super::{Event, LineError, Message, ReadError, ReadOptions};
use crate::decode::plural::count;

/// Reading stops at this many bad lines.
pub const MAX_ERRORS: usize = 1000;
const MAX_MESSAGE_BYTES: usize = 1 << 20;

pub struct Capture {
    pub options: ReadOptions,
    /// Notes for the user on how the file was read.
    pub notes: Vec<String>,
    /// Every message has a time that can be used.
    pub is_timed: bool,
    /// The number of bytes at the start of the capture whose message began before it.
    pub(super) leading_bytes: usize,
    pub(super) address_width: AddressWidth,
    pub(super) buses: Buses,
    events: Spool<Event>,
    errors: Vec<LineError>,
    /// The first message, without its bytes, for each combination of bus, address and direction.
    distinct: Vec<Message>,
    /// The `bus`, `address`, `reading` and `direction_stated` of each message in `distinct`.
    distinct_keys: HashSet<(usize, Option<u8>, bool, bool)>,
    /// The bus that the chip is on, once the whole file has been read.
    chosen_bus: Option<usize>,
    /// The file's addresses are taken to have the direction in their lowest bit.
    pub eight_bit: bool,
}

impl Capture {
    pub(super) fn new(options: ReadOptions) -> Self {
        Self {
            options,
            notes: Vec::new(),
            is_timed: true,
            leading_bytes: 0,
            address_width: AddressWidth::default(),
            buses: Buses::new(),
            events: Spool::default(),
            errors: Vec::new(),
            distinct: Vec::new(),
            distinct_keys: HashSet::new(),
            chosen_bus: None,
            eight_bit: false,
        }
    }

    /// Iterates over what happened on the chip's bus, with 7-bit addresses. Each call starts over.
    pub fn events(&mut self) -> io::Result<impl Iterator<Item = io::Result<Event>>> {
        let Self {
            chosen_bus,
            eight_bit,
            is_timed,
            ..
        } = *self;
        Ok(self.events.read()?.filter_map(move |mut event| {
            if let Ok(Event::Message(message)) = &mut event {
                if chosen_bus.is_some_and(|bus| bus != message.bus) {
                    return None;
                }
                if eight_bit {
                    addresses::to_seven_bits(message);
                }
                if !is_timed {
                    message.time = None;
                }
            }
            Some(event)
        }))
    }

    /// Whether any message is for the chip.
    pub fn has_chip(&self) -> bool {
        self.distinct
            .iter()
            .any(|message| self.is_for_chip(message))
    }

    fn is_for_chip(&self, message: &Message) -> bool {
        let address = message
            .address
            .map(|address| address >> u8::from(self.eight_bit));
        address.is_none_or(|address| self.options.addresses.contains(&address))
    }

    pub(super) fn push(&mut self, message: Message) -> Result<(), ReadError> {
        Self::check_length(&message)?;
        let key = (
            message.bus,
            message.address,
            message.reading,
            message.direction_stated,
        );
        if self.distinct_keys.insert(key) {
            let bytes = Vec::new();
            self.distinct.push(Message { bytes, ..message });
        }
        self.buses.add(&message);
        if let Some(time) = message.time {
            if !self.buses.advance(message.bus, time.start) {
                self.drop_times(format!("they go backwards at line {}", message.line));
            }
        } else {
            self.is_timed = false;
        }
        Ok(self.events.push(&Event::Message(message))?)
    }

    /// Refuses a message that is too long. A reader that builds one from many lines calls this as the
    /// message grows.
    pub(super) fn check_length(message: &Message) -> Result<(), ReadError> {
        if message.length() <= MAX_MESSAGE_BYTES {
            return Ok(());
        }
        Err(ReadError::file(format!(
            "the message at line {} is over the limit of {} MiB",
            message.line,
            MAX_MESSAGE_BYTES >> 20
        )))
    }

    pub(super) fn push_gap(&mut self, line: usize) -> Result<(), ReadError> {
        Ok(self.events.push(&Event::Gap(line))?)
    }

    /// Adds a note unless it is there already. The search is linear, so `text` must not vary by line.
    pub(super) fn note(&mut self, text: impl Into<String>) {
        let text = text.into();
        if !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }

    pub(super) fn drop_times(&mut self, cause: impl AsRef<str>) {
        if mem::take(&mut self.is_timed) {
            self.note(format!("the times are not used: {}", cause.as_ref()));
        }
    }

    /// Records the error of a bad line, so that reading can go on. Any other error is passed on.
    pub(super) fn keep_line_error(
        &mut self,
        line: usize,
        outcome: Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let Err(ReadError::Line(cause)) = outcome else {
            return outcome;
        };
        self.errors.push(LineError { line, cause });
        if self.errors.len() < MAX_ERRORS {
            return Ok(());
        }
        self.fail_on_line_errors()
    }

    pub(super) fn fail_on_line_errors(&mut self) -> Result<(), ReadError> {
        if self.errors.is_empty() {
            return Ok(());
        }
        self.errors.sort_by_key(|error| error.line);
        Err(ReadError::Lines(mem::take(&mut self.errors)))
    }

    /// Runs after the last line has been read.
    pub(super) fn finish(&mut self) -> Result<(), ReadError> {
        self.fail_on_line_errors()?;
        if self.leading_bytes != 0 {
            let bytes = count(self.leading_bytes, "byte");
            self.note(format!(
                "the capture begins inside a message; skipping {bytes}"
            ));
        }
        let ReadOptions {
            addresses, format, ..
        } = &self.options;
        self.eight_bit =
            addresses::are_eight_bit(&self.distinct, self.address_width, *format, addresses)
                .map_err(|error| ReadError::Lines(vec![error]))?;
        if self.eight_bit && format.is_none() {
            self.note("the capture's addresses are read as 8-bit, and shown as 7-bit");
        }
        if self.options.sample_rate.is_some() && !self.is_timed {
            self.note("--sample-rate needs sample numbers; run sigrok-cli with --protocol-decoder-samplenum");
        }
        self.choose_bus()
    }

    fn choose_bus(&mut self) -> Result<(), ReadError> {
        let for_chip = self
            .distinct
            .iter()
            .filter(|message| self.is_for_chip(message));
        let Some(bus) = self.buses.choose(for_chip)? else {
            return Ok(());
        };
        if self.distinct.iter().any(|message| message.bus != bus) {
            let name = self.buses.quoted_name(bus);
            self.note(format!("the chip is on {name}; skipping other buses"));
        }
        self.chosen_bus = Some(bus);
        Ok(())
    }
}
