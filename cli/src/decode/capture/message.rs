//! The messages and gaps that every format is turned into.

use serde::{Deserialize, Serialize};

/// Nanoseconds from the capture's own zero.
pub type Nanos = i64;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Event {
    Message(Message),
    /// The tool lost traffic at this line.
    Gap(usize),
}

/// The bytes in one direction, from a start or repeated start to the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    /// The line of the file on which the message begins, counted from 1.
    pub line: usize,
    /// The number of the message's bus, among those of the capture.
    pub bus: usize,
    /// The I2C address. It is `None` on SPI, and in a capture without addresses.
    pub address: Option<u8>,
    pub reading: bool,
    /// The capture states the direction, so it need not be taken from an 8-bit address.
    pub direction_stated: bool,
    pub bytes: Vec<u8>,
    /// How many bytes followed `bytes` without the tool recording their values.
    pub missing: usize,
    /// The capture does not show the message's end, so any number of bytes may have followed.
    pub is_truncated: bool,
    pub failure: Option<Failure>,
    pub time: Option<Span>,
}

/// How a message failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Failure {
    /// The address got no acknowledge.
    AddressNack,
    /// The written byte at this position got no acknowledge.
    ByteNack(usize),
    /// The address or a byte got no acknowledge, and the tool does not say which.
    UnlocatedNack,
    /// The driver gave an error, with Linux's number for it if there is one.
    Error(Option<u16>),
}

/// A stretch of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub start: Nanos,
    pub end: Nanos,
}

impl Message {
    pub fn new(line: usize, address: Option<u8>, reading: Option<bool>) -> Self {
        Self {
            line,
            address,
            reading: reading.unwrap_or(false),
            direction_stated: reading.is_some(),
            ..Self::default()
        }
    }

    /// Records a NACK after the last byte. A read always ends with one, so there it is no failure.
    pub fn nack(&mut self) {
        let failure = match self.bytes.len().checked_sub(1) {
            None => Some(Failure::AddressNack),
            Some(_) if self.reading => None,
            Some(last) => Some(Failure::ByteNack(last)),
        };
        self.failure = self.failure.or(failure);
    }

    /// Adds a byte. Once a byte is missing, later bytes are only counted, and their values dropped.
    pub fn add(&mut self, byte: u8) {
        match self.missing {
            0 => self.bytes.push(byte),
            _ => self.missing += 1,
        }
    }

    /// The number of bytes after the address, recorded or not.
    pub fn length(&self) -> usize {
        self.bytes.len() + self.missing
    }

    /// Whether the capture shows that a chip is there.
    pub fn is_answered(&self) -> bool {
        matches!(self.failure, None | Some(Failure::ByteNack(_)))
    }

    /// Whether the message could be a probe as `i2cdetect` sends them: an empty write or a read of
    /// one byte.
    pub fn is_probe(&self) -> bool {
        self.address.is_some() && self.length() <= usize::from(self.reading)
    }

    /// Makes the message last until the end of `time`.
    pub fn extend_to(&mut self, time: Option<Span>) {
        if let (Some(span), Some(time)) = (&mut self.time, time) {
            span.end = span.end.max(time.end);
        }
    }
}

impl Span {
    /// The moment when `done` of `total` equal steps are over.
    pub fn after(self, done: usize, total: usize) -> Nanos {
        let length = i128::from(self.end - self.start);
        self.start + (length * done.min(total) as i128 / total.max(1) as i128) as Nanos
    }
}

/// Converts seconds, or gives `None` for NaN and huge values. The limit keeps the sum and the
/// difference of any two times from overflowing.
pub fn nanos(seconds: f64) -> Option<Nanos> {
    (seconds.abs() < 2e9).then(|| (seconds * 1e9).round() as Nanos)
}
