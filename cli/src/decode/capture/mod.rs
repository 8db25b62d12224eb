//! The text of a capture, turned into messages.

mod addresses;
mod hex;
mod pulseview;
mod remarks;
mod sigrok;

use std::fmt;

pub use addresses::{AddressFormat, to_seven_bits};

/// The bytes in one direction, from a start or repeated start to the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// Where it begins in the file, counted from 1.
    pub line: usize,
    /// `None` in a capture without addresses.
    pub address: Option<u8>,
    pub reading: bool,
    /// The capture says which way it goes, apart from the address.
    pub direction_stated: bool,
    pub bytes: Vec<u8>,
    pub refused: Option<Refused>,
}

/// What got no acknowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refused {
    Address,
    /// The written byte at this position.
    Byte(usize),
}

#[derive(Debug, Default)]
pub struct Capture {
    pub messages: Vec<Message>,
    /// Bytes of a message whose start is not in the capture.
    pub leading_bytes: usize,
}

/// Why a line could not be read.
#[derive(Debug)]
pub struct LineError {
    pub line: usize,
    pub cause: String,
}

impl Capture {
    /// Makes each line one message, as on SPI, where `R` is no new start.
    pub fn join_lines(&mut self) {
        self.messages.dedup_by(|next, first| {
            let joined = next.line == first.line;
            if joined {
                first.bytes.append(&mut next.bytes);
            }
            joined
        });
    }
}

impl Message {
    fn new(line: usize, address: Option<u8>, reading: Option<bool>) -> Self {
        Self {
            line,
            address,
            reading: reading.unwrap_or(false),
            direction_stated: reading.is_some(),
            bytes: Vec::new(),
            refused: None,
        }
    }

    /// Notes a NACK after the last byte. After a read byte that is only how a read ends.
    fn refuse(&mut self) {
        let refused = match self.bytes.len().checked_sub(1) {
            None => Some(Refused::Address),
            Some(last) => (!self.reading).then_some(Refused::Byte(last)),
        };
        self.refused = self.refused.or(refused);
    }
}

impl fmt::Display for LineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

/// Reads any of the forms. `addressed` says whether lines of hex begin with an address.
pub fn parse(text: &str, addressed: bool) -> Result<Capture, Vec<LineError>> {
    let lines = text.lines().map(remarks::strip).zip(1..);
    let lines: Vec<_> = lines.filter(|(text, _)| !text.is_empty()).collect();
    let any_line = |test: fn(&str) -> bool| lines.iter().any(|(text, _)| test(text));
    let mut capture = Capture::default();
    let errors = if any_line(sigrok::is_annotation) {
        let mut reader = sigrok::Reader::default();
        read_each(&lines, |text, line| reader.read(text, line, &mut capture))
    } else if any_line(pulseview::is_annotation) {
        pulseview::read(&lines, &mut capture)
    } else {
        read_each(&lines, |text, line| {
            hex::read(text, line, addressed).map(|messages| capture.messages.extend(messages))
        })
    };
    if errors.is_empty() {
        Ok(capture)
    } else {
        Err(errors)
    }
}

/// Carries on after an error, so that one run names every bad line.
fn read_each<'t>(
    lines: &[(&'t str, usize)],
    mut read: impl FnMut(&'t str, usize) -> Result<(), String>,
) -> Vec<LineError> {
    let errors = lines.iter().filter_map(|&(text, line)| {
        read(text, line)
            .err()
            .map(|cause| LineError { line, cause })
    });
    errors.collect()
}

/// A piece of the file that is safe to put in a message.
fn quote(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(40)
        .map(|it| if it.is_control() { '?' } else { it })
        .collect();
    let more = if text.chars().nth(40).is_some() {
        "…"
    } else {
        ""
    };
    format!("`{shown}{more}`")
}

/// One or two hexadecimal digits, and no sign.
fn hex_byte(digits: &str) -> Option<u8> {
    let plain = digits.len() <= 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| plain)
}
