//! Lines of hexadecimal bytes, one transaction to a line: `50 FE C5`, or `50 F1 R 03`.

use super::{Capture, Message, ReadError, Reader, comments, hex_byte, quote};

pub struct HexLines;

enum Word {
    Byte(u8),
    Direction { reading: bool },
    Ack,
    Nack,
}

impl Reader for HexLines {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let mut messages = messages(comments::strip(text), line, capture.options.has_addresses)?;
        if capture.options.is_spi() {
            // SPI has no repeated start, so the bytes after an `R` belong to the same message.
            messages.dedup_by(|next, first| {
                first.bytes.append(&mut next.bytes);
                true
            });
        }
        messages
            .into_iter()
            .try_for_each(|message| capture.push(message))
    }
}

/// Whether a line is meant as hex, though it may have typos: its first word and at least half of
/// all its words are valid.
pub fn resembles(text: &str) -> bool {
    let validity: Vec<_> = words(text).map(|text| word(text).is_ok()).collect();
    let valid_words = validity.iter().filter(|&&is_valid| is_valid).count();
    validity.first() != Some(&false) && 2 * valid_words >= validity.len()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || ",;:|[](){}\"".contains(c));
    words.filter(|word| !word.is_empty())
}

/// The messages on one line. An `R` or a `W` after some bytes begins another message.
fn messages(text: &str, line: usize, has_addresses: bool) -> Result<Vec<Message>, String> {
    if has_empty_cell(text) {
        return Err(
            "a cell between two others is empty; give its byte, or delete the cell".to_owned(),
        );
    }
    let mut done = Vec::new();
    let mut message = Message::new(line, None, None);
    let mut is_blank = true;
    for text in words(text) {
        is_blank = false;
        match word(text)? {
            Word::Byte(address) if has_addresses && message.address.is_none() => {
                message.address = Some(address)
            }
            Word::Byte(byte) => message.bytes.push(byte),
            Word::Direction { reading }
                if message.bytes.is_empty() && message.failure.is_none() =>
            {
                message = Message::new(line, message.address, Some(reading));
            }
            Word::Direction { reading } => {
                // The address is written once for both directions, so its lowest bit tells nothing.
                let next = Message {
                    reading,
                    ..Message::new(line, message.address, None)
                };
                done.push(std::mem::replace(&mut message, next));
            }
            Word::Ack => {}
            Word::Nack => message.nack(),
        }
    }
    if text.matches('[').count() > 1 {
        return Err(
            "the line holds several messages; write one to a line, or a read as `50 F1 R 03`"
                .to_owned(),
        );
    }
    if has_addresses && message.address.is_none() && !is_blank {
        return Err("the line has no address".to_owned());
    }
    if !is_blank {
        done.push(message);
    }
    Ok(done)
}

/// Whether a cell between two others is empty. Skipping that cell would shift every later byte.
fn has_empty_cell(text: &str) -> bool {
    let is_padding = |c: char| c.is_whitespace() || c == '"';
    let cells = text.trim_matches(|c| is_padding(c) || c == ',' || c == ';');
    !cells.is_empty()
        && cells
            .split([',', ';'])
            .any(|cell| cell.chars().all(is_padding))
}

fn word(text: &str) -> Result<Word, String> {
    let lower = text.to_ascii_lowercase();
    let digits = lower
        .strip_prefix("0x")
        .or(lower.strip_suffix('h'))
        .unwrap_or(&lower);
    Ok(match lower.as_str() {
        "r" | "rd" | "read" => Word::Direction { reading: true },
        "w" | "wr" | "write" => Word::Direction { reading: false },
        "ack" => Word::Ack,
        "nack" | "nak" => Word::Nack,
        _ => Word::Byte(hex_byte(digits).ok_or_else(|| {
            format!("{} is not a byte in hexadecimal; write a line such as `50 FE C5`, and `# ` before a remark", quote(text))
        })?),
    })
}
