//! Lines of hexadecimal bytes, one transaction to a line: `50 FE C5`, or `50 F1 R 03`.

use super::{Message, hex_byte, quote};

enum Word {
    Byte(u8),
    Direction { reading: bool },
    Ack,
    Nack,
}

pub fn read(text: &str, line: usize, addressed: bool) -> Result<Vec<Message>, String> {
    if text.contains("\"traceEvents\"") || text.contains("\"ph\":") {
        return Err(
            "this is a JSON trace; run sigrok-cli without --protocol-decoder-jsontrace".to_owned(),
        );
    }
    if has_empty_cell(text) {
        return Err(
            "a cell between two others is empty; give its byte, or delete the cell".to_owned(),
        );
    }
    let words = text.split(|it: char| it.is_whitespace() || ",;:|[](){}\"".contains(it));
    let mut done = Vec::new();
    let mut message = Message::new(line, None, None);
    let mut is_blank = true;
    for text in words.filter(|word| !word.is_empty()) {
        is_blank = false;
        match word(text)? {
            Word::Byte(address) if addressed && message.address.is_none() => {
                message.address = Some(address)
            }
            Word::Byte(byte) => message.bytes.push(byte),
            Word::Direction { reading }
                if message.bytes.is_empty() && message.refused.is_none() =>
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
            Word::Nack => message.refuse(),
        }
    }
    if text.matches('[').count() > 1 {
        return Err(
            "the line holds several messages; write one to a line, or a read as `50 F1 R 03`"
                .to_owned(),
        );
    }
    if addressed && message.address.is_none() && !is_blank {
        return Err("the line has no address".to_owned());
    }
    done.extend((!is_blank).then_some(message));
    Ok(done)
}

/// Skipping it would take each later byte for the one before.
fn has_empty_cell(text: &str) -> bool {
    let is_padding = |it: char| it.is_whitespace() || it == '"';
    let cells = text.trim_matches(|it| is_padding(it) || it == ',' || it == ';');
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
