//! Plays one chip's messages on the simulator, and keeps apart what is known and what is not.
//!
//! The simulator's `Machine` does the work of the chip. A capture, unlike a test, may begin
//! mid-stream, lack the values of some bytes, or have gaps, so the replay also maintains
//! `Machine::known`, and an unknown byte is never the ground for a problem. On an IS31FL3733:
//!
//! ```text
//! 50 01 FF     the page is unknown, so the byte is counted and goes nowhere
//! 50 FD 01     the unlock key may have come before the capture, so page 1 is selected
//! 50 01 FF     the brightness of SW1/CS2 becomes known
//! ```
//!
//! [`byte`] plays one data byte, [`data_loss`] handles what the capture lacks, and [`tolerance`]
//! decides which of the simulator's warnings are problems.

mod byte;
mod data_loss;
mod entry;
mod frame_rate;
mod tolerance;
mod unknown;

use std::time::Duration;

use is31fl_sim::WarningKind;
use is31fl_sim::machine::{Machine, Offset, Slot};

use super::capture::{Failure, Message, Nanos};
use super::describe::describe;
use super::finding::Finding;
use super::plural::count;
use super::target::Target;
pub use entry::Entry;
use frame_rate::FrameCounter;
pub use unknown::UnknownBytes;

/// The state of a chip when the capture begins.
#[derive(Clone, Copy)]
pub enum InitialState {
    PowerUp,
    MidStream { page: Option<u8> },
}

/// A byte that a message wrote.
pub struct WrittenByte {
    pub offset: Offset,
    pub value: u8,
    /// The write may have changed what the chip holds, or has latched or reset the chip.
    pub has_effect: bool,
}

pub struct Replay {
    pub target: Target,
    pub initial_state: InitialState,
    pub machine: Machine,
    /// The chip has acknowledged a message.
    pub answered: bool,
    /// The number of bytes that went to or came from an unknown page.
    pub unplaced_bytes: usize,
    /// The number of messages that gave a warning or had bytes on an unknown page.
    pub mismatches: usize,
    /// The number of messages that gave a warning.
    pub messages_with_warnings: usize,
    pub unknown: UnknownBytes,
    pub frames: FrameCounter,
    /// What the last message wrote.
    pub written: Vec<WrittenByte>,
    /// How far the machine has run, in a capture that has times.
    pub now: Option<Nanos>,
    /// Set while the unlock key may have been written unseen. The text says when, for the note.
    maybe_unlocked: Option<&'static str>,
    /// The capture has shown which register the chip points at.
    pointer_known: bool,
    /// The current message reaches something writable, so its zeros elsewhere only fill gaps.
    burst_is_useful: bool,
}

impl Replay {
    pub fn new(target: Target, initial_state: InitialState) -> Self {
        let mut machine = Machine::new(target.map.clone(), target.address);
        // At power-up every byte has its reset value, except in planes that have none.
        for (slot, known) in target.map.slots.iter().zip(&mut machine.known) {
            *known =
                !matches!(slot, Slot::Leds(byte) if target.map.chip[byte.plane].reset.is_none());
        }
        if let InitialState::MidStream { page } = initial_state {
            machine.known.fill(false);
            machine.page = page;
        }
        Self {
            maybe_unlocked: matches!(initial_state, InitialState::MidStream { .. })
                .then_some("before the capture"),
            target,
            initial_state,
            machine,
            answered: false,
            unplaced_bytes: 0,
            mismatches: 0,
            messages_with_warnings: 0,
            unknown: UnknownBytes::default(),
            frames: FrameCounter::default(),
            written: Vec::new(),
            now: None,
            pointer_known: false,
            burst_is_useful: false,
        }
    }

    /// Plays one message. `read_follows` says that the next message reads from the same chip, so that
    /// a write without data needs no line in the listing.
    pub fn play(&mut self, message: &Message, read_follows: bool) -> Entry {
        let mut entry = Entry {
            line: message.line,
            address: self.target.address,
            findings: Vec::from_iter(Finding::of_failure(message)),
            ..Entry::default()
        };
        self.written.clear();
        let values = message.bytes.iter().copied().map(Some);
        let mut values: Vec<_> = values.chain(vec![None; message.missing]).collect();
        match message.failure {
            None => {}
            Some(Failure::ByteNack(at)) => values.truncate(at),
            Some(Failure::AddressNack) => return entry,
            Some(Failure::UnlocatedNack | Failure::Error(_)) => {
                self.forget_failed_write(message);
                return entry;
            }
        }
        self.answered = true;

        if self.target.address.is_some() {
            self.machine.start(message.reading);
        }
        // A header comes before the data: the register on I2C, or the command and the register on SPI.
        let mut at = 0;
        while self.machine.is_reading().is_none()
            && let Some(Some(byte)) = values.get(at)
        {
            self.machine.exchange(*byte);
            self.pointer_known = true;
            at += 1;
        }
        let unplaced_before = self.unplaced_bytes;
        entry.actions = match (self.machine.is_reading(), &values[at..]) {
            (Some(true), data) if !self.pointer_known => {
                vec![format!(
                    "read  {} from a register chosen before the capture",
                    count(data.len(), "byte")
                )]
            }
            (Some(reading), data @ [_, ..]) => {
                let mut bytes = Vec::new();
                self.burst_is_useful = self.reaches_writable(data.len());
                for (&value, at) in data.iter().zip(at..) {
                    self.advance_to_byte(message, at, reading);
                    bytes.push(self.exchange(value, reading, &mut entry));
                }
                describe(&self.machine, &bytes, reading)
            }
            // The capture lacks the header, so any data after it may have gone anywhere.
            (None, data @ [_, ..]) => {
                if data.len() > 1 {
                    self.lose_track();
                }
                self.pointer_known = false;
                vec![format!(
                    "{} that the capture lacks",
                    count(data.len(), "byte")
                )]
            }
            _ if read_follows || message.failure.is_some() => Vec::new(),
            _ if message.bytes.is_empty() => vec!["address only".to_owned()],
            (Some(_), _) => vec![format!(
                "point at {:02X}, with no data",
                self.machine.pointer
            )],
            (None, _) => vec![format!("command {:02X}, with no access", message.bytes[0])],
        };
        if message.is_truncated {
            self.forget_rest_of_burst();
            let text = "the capture does not show the end of this message";
            entry.findings.push(Finding::note(text));
        }
        self.machine.stop();
        if message.time.is_none() {
            // Without times, every wait is taken to have been long enough.
            self.machine.advance_tests(Duration::MAX);
        }
        let has_warnings = self.collect_warnings(&mut entry);
        self.messages_with_warnings += usize::from(has_warnings);
        self.mismatches += usize::from(has_warnings || self.unplaced_bytes != unplaced_before);
        entry
    }

    /// Moves the simulator's warnings into `entry` as problems, and returns whether there were any.
    fn collect_warnings(&mut self, entry: &mut Entry) -> bool {
        let before = entry.findings.len();
        let has_pages = !self.target.map.pages.is_empty();
        for warning in self.machine.take_warnings() {
            let is_on_unknown_page =
                has_pages && matches!(warning, WarningKind::ReservedAddress { page: None, .. });
            if !is_on_unknown_page {
                entry.findings.push(Finding::problem(warning));
            }
        }
        entry.findings.len() > before
    }
}
