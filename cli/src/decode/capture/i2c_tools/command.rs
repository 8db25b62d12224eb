//! The messages that `i2cset`, `i2cget` and `i2ctransfer` send, by their manual pages.

use crate::decode::capture::{Message, quote};

// Linux's limits on the messages in a transfer, and on the bytes in a message.
const MAX_MESSAGES: usize = 42;
const MAX_LENGTH: u16 = 8192;
/// What `i2cget` reads in mode `i` when it is given no length.
const BLOCK_BYTES: usize = 32;
/// The advice for a script that only a shell can follow.
pub const TRACE_ADVICE: &str = "decode what `bash -x SCRIPT 2>&1` prints";

/// Gives the bus and the messages of a command, from the `words` after the tool's name. The bytes
/// of a read are all missing, until the command's output fills them in.
pub fn parse<'a>(
    tool: &str,
    words: &[&'a str],
    line: usize,
) -> Result<(&'a str, Vec<Message>), String> {
    let mut masked = false;
    let mut read_back = false;
    let mut rest = words;
    while let [flags, after @ ..] = rest {
        let Some(flags) = flags.strip_prefix('-') else {
            break;
        };
        let (letters, mask) = flags.split_once('m').unzip();
        read_back |= letters.unwrap_or(flags).contains('r');
        masked |= mask.is_some();
        // In `-m 0x0f`, as against `-m0x0f`, the mask is the next word.
        let mask_words = usize::from(mask == Some(""));
        rest = after.get(mask_words..).unwrap_or(&[]);
    }
    let [bus, first, arguments @ ..] = rest else {
        return Err(format!("{tool} needs a bus and an address"));
    };
    let bus = bus.strip_prefix("/dev/i2c-").unwrap_or(bus);
    if tool == "i2ctransfer" {
        return Ok((bus, transfer(&rest[1..], line)?));
    }
    let client = Client {
        line,
        address: address(first)?,
    };
    let messages = match tool {
        "i2cset" => client.set(arguments, masked, read_back)?,
        _ => client.get(arguments)?,
    };
    Ok((bus, messages))
}

/// The device that one `i2cset` or `i2cget` addresses.
struct Client {
    line: usize,
    address: u8,
}

impl Client {
    fn message(&self, reading: bool, bytes: &[u8], missing: usize) -> Message {
        Message {
            bytes: bytes.to_vec(),
            missing,
            ..Message::new(self.line, Some(self.address), Some(reading))
        }
    }

    fn read(&self, register: u8, length: usize) -> Vec<Message> {
        let pointer = self.message(false, &[register], 0);
        vec![pointer, self.message(true, &[], length)]
    }

    fn set(&self, words: &[&str], masked: bool, read_back: bool) -> Result<Vec<Message>, String> {
        let (mode, words) = match words {
            [words @ .., mode] if mode.starts_with(char::is_alphabetic) => (*mode, words),
            [_] => ("c", words),
            _ => ("b", words),
        };
        let [register, values @ ..] = words else {
            return Err("i2cset needs a register".to_owned());
        };
        let register = byte(register)?;
        let bytes = || {
            values
                .iter()
                .map(|word| byte(word))
                .collect::<Result<_, _>>()
        };
        let data: Vec<u8> = match (mode.strip_suffix('p').unwrap_or(mode), values.len()) {
            ("c", 0) | ("b", 1) | ("i", 1..=BLOCK_BYTES) => bytes()?,
            ("w", 1) => number(values[0], u16::MAX)?.to_le_bytes().into(),
            ("s", length @ 1..=BLOCK_BYTES) => [vec![length as u8], bytes()?].concat(),
            _ => {
                return Err(format!(
                    "i2cset takes no such values in mode {}; a block needs `i` at the end",
                    quote(mode)
                ));
            }
        };
        let mut messages = Vec::new();
        let mut write = self.message(false, &[register], 0);
        if masked {
            // The other bits come from a read, which i2cset does not print.
            messages.extend(self.read(register, data.len()));
            write.missing = data.len();
        } else {
            write.bytes.extend(&data);
        }
        // The checksum reaches the chip as one more byte.
        write.missing += usize::from(mode.ends_with('p'));
        messages.push(write);
        if read_back {
            messages.extend(self.read(register, data.len().max(1)));
        }
        Ok(messages)
    }

    fn get(&self, words: &[&str]) -> Result<Vec<Message>, String> {
        let length = match words {
            [] => return Ok(vec![self.message(true, &[], 1)]),
            [_] | [_, "b" | "c"] => 1,
            [_, "w"] => 2,
            [_, "i"] => BLOCK_BYTES,
            [_, "i", length] => byte(length)?.into(),
            _ => return Err("i2cget is read in the modes b, c, w and i".to_owned()),
        };
        Ok(self.read(byte(words[0])?, length))
    }
}

/// Parses the messages of `i2ctransfer`, such as `w2@0x74 0xfd 0x0b r1`.
fn transfer(words: &[&str], line: usize) -> Result<Vec<Message>, String> {
    let mut messages: Vec<Message> = Vec::new();
    let mut words = words.iter();
    while let Some(word) = words.next() {
        if messages.len() == MAX_MESSAGES {
            return Err(format!("a transfer has at most {MAX_MESSAGES} messages"));
        }
        let unclear = || format!("{} is not a message such as w2@0x74 or r1", quote(word));
        let (direction, rest) = word.split_at_checked(1).ok_or_else(unclear)?;
        let (length, address) = match (direction, rest.split_once('@')) {
            ("r" | "w", Some((length, digits))) => (length, Some(address(digits)?)),
            ("r" | "w", None) => (rest, messages.last().and_then(|last| last.address)),
            _ => return Err(unclear()),
        };
        let length = usize::from(number(length, MAX_LENGTH)?);
        let mut message = Message::new(
            line,
            Some(address.ok_or_else(unclear)?),
            Some(direction == "r"),
        );
        while !message.reading && message.bytes.len() < length {
            let value = words.next();
            let value = value.ok_or_else(|| format!("{} has too few bytes", quote(word)))?;
            let digits = value.trim_end_matches(['=', '+', '-', 'p']);
            let first = byte(digits)?;
            // A suffix fills the rest of the message: `=` repeats the byte, and `+` and `-` count from it.
            let (step, count) = match &value[digits.len()..] {
                "" | "p" => (0, 1),
                "=" => (0, length - message.bytes.len()),
                "+" => (1, length - message.bytes.len()),
                _ => (u8::MAX, length - message.bytes.len()),
            };
            let series = (0..count).map(|at| first.wrapping_add(step.wrapping_mul(at as u8)));
            message.bytes.extend(series);
            // The tool's own pseudo-random bytes follow.
            if value.ends_with('p') {
                break;
            }
        }
        message.missing = length - message.bytes.len();
        messages.push(message);
    }
    Ok(messages)
}

fn address(word: &str) -> Result<u8, String> {
    Ok(number(word, 0x7F)? as u8)
}

fn byte(word: &str) -> Result<u8, String> {
    Ok(number(word, u8::MAX.into())? as u8)
}

/// Parses a number as C does: hexadecimal after `0x`, octal after `0`, and otherwise decimal.
fn number(word: &str, max: u16) -> Result<u16, String> {
    let lower = word.to_ascii_lowercase();
    let parsed = match lower.strip_prefix("0x") {
        Some(digits) => u16::from_str_radix(digits, 16),
        None if lower.starts_with('0') => u16::from_str_radix(&lower, 8),
        None => lower.parse(),
    };
    parsed.ok().filter(|&number| number <= max).ok_or_else(|| {
        if word.contains('$') {
            format!("{} is the shell's to work out; {TRACE_ADVICE}", quote(word))
        } else {
            format!("{} is not a number up to {max:#X}", quote(word))
        }
    })
}
