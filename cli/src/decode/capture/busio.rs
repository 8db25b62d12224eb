//! What Adafruit BusIO prints with `DEBUG_SERIAL`, amid a sketch's own lines:
//! `I2CWRITE @ 0x74 :: 0xFD, 0xB, `.

use std::mem;

use super::addresses::AddressWidth;
use super::csv::SEPARATORS;
use super::{
    Capture, Failure, Message, ReadError, Reader, comments, hex_byte, prefixed_byte, quote,
};

/// A write goes on in a new line after this many bytes.
const BYTES_PER_LINE: usize = 32;

#[derive(Default)]
pub struct Log {
    /// The latest message, which the lines after it may add to or fail.
    latest: Option<Message>,
    /// The previous line ended at a point where the library breaks a long message.
    may_continue: bool,
}

fn words(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| c.is_whitespace() || c == '"' || SEPARATORS.contains(&c));
    words.filter(|word| !word.is_empty()).collect()
}

/// Whether BusIO printed this line, and not the sketch.
pub fn is_print(text: &str) -> bool {
    let words = words(text);
    words
        .windows(2)
        .any(|pair| matches!(pair, ["I2CWRITE" | "I2CREAD", "@"]))
        || probe(&words).is_some()
}

/// Parses `Address 0x74 Detected` into the digits of the address, and whether a device answered.
fn probe<'a>(words: &[&'a str]) -> Option<(&'a str, bool)> {
    match words {
        [.., "Address", address, "Detected"] => Some((address.strip_prefix("0x")?, true)),
        [.., "Address", address, "Not", "detected"] => Some((address.strip_prefix("0x")?, false)),
        _ => None,
    }
}

/// Some versions of BusIO print decimal digits after the `0x`. The digits are read both ways, and
/// the reading that gives one of the chip's addresses wins.
fn probed_address(digits: &str, expected: &[u8]) -> Option<u8> {
    let readings = [hex_byte(digits), digits.parse().ok()];
    let mut readings = readings
        .into_iter()
        .flatten()
        .filter(|&address| address <= 0x7F);
    let ours = readings.clone().find(|address| expected.contains(address));
    ours.or(readings.next())
}

impl Reader for Log {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let text = comments::strip(text);
        // The Arduino IDE's times are those of the serial port, not of the bus.
        let text = text.split_once(" -> ").map_or(text, |(_, rest)| rest);
        let words = words(text);
        let may_continue = mem::take(&mut self.may_continue);
        let start = words
            .iter()
            .position(|word| ["I2CWRITE", "I2CREAD"].contains(word));
        if let Some(start) = start {
            let address = match words[start..] {
                [_, "@", address, "::", ..] => prefixed_byte(address),
                _ => None,
            };
            let address = address
                .ok_or_else(|| format!("{} does not begin as `I2CWRITE @ 0x74 ::`", quote(text)))?;
            let message = Message::new(line, Some(address), Some(words[start] == "I2CREAD"));
            self.begin(message, capture)?;
            return self.add(&words[start + 4..], text);
        }
        if may_continue && words.first().is_some_and(|word| word.starts_with("0x")) {
            return self.add(&words, text);
        }
        if let Some((digits, detected)) = probe(&words) {
            let address = probed_address(digits, &capture.options.addresses)
                .ok_or_else(|| format!("{} has no 7-bit address", quote(text)))?;
            let mut message = Message::new(line, Some(address), Some(false));
            message.failure = (!detected).then_some(Failure::AddressNack);
            return self.begin(message, capture);
        }
        self.take_failure(text, line, capture)
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        capture.address_width = AddressWidth::Seven;
        self.latest
            .take()
            .map_or(Ok(()), |message| capture.push(message))
    }
}

impl Log {
    fn begin(&mut self, message: Message, capture: &mut Capture) -> Result<(), ReadError> {
        self.finish(capture)?;
        self.latest = Some(message);
        Ok(())
    }

    /// Adds the bytes in `words` to the latest message. `text` is their whole line.
    fn add(&mut self, words: &[&str], text: &str) -> Result<(), ReadError> {
        let Some(message) = &mut self.latest else {
            return Ok(());
        };
        let (mut bytes, has_stop) = match words {
            [bytes @ .., "STOP"] => (bytes, true),
            _ => (words, false),
        };
        // BusIO prints a comma after every byte, so a line without one was cut. It prints no leading
        // zero, so a last `0xF` may be half of a byte.
        let has_comma = text.trim_end_matches([' ', '"']).ends_with(SEPARATORS);
        if !has_stop
            && !has_comma
            && let [whole @ .., last] = bytes
        {
            message.is_truncated = true;
            if last.len() < "0xFD".len() {
                bytes = whole;
            }
        }
        for word in bytes {
            let byte = prefixed_byte(word);
            message.add(byte.ok_or_else(|| format!("{} is not a byte such as 0xFD", quote(word)))?);
        }
        message.missing += usize::from(!has_stop && bytes.len() < words.len());
        // Reads of some lengths have a line for each byte.
        let breaks = bytes.len() >= BYTES_PER_LINE || message.reading && bytes.len() == 1;
        self.may_continue = breaks && !has_stop;
        Capture::check_length(message)
    }

    /// Handles BusIO's error messages, and ignores any other line.
    fn take_failure(
        &mut self,
        text: &str,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        if text.contains("I2CDevice could not") || text.contains("I2CDevice failed to write") {
            capture.note("BusIO did not send some messages, which were too long for its buffer");
        }
        match &mut self.latest {
            Some(message) if text.contains("Failed to send!") => {
                message.failure = Some(Failure::UnlocatedNack);
            }
            // This error names no address, so the read takes that of the write that chose its register.
            Some(write) if text.contains("I2CDevice did not receive enough data") => {
                let mut read = Message::new(line, write.address, Some(true));
                read.failure = Some(Failure::Error(None));
                self.begin(read, capture)?;
            }
            _ => {}
        }
        Ok(())
    }
}
