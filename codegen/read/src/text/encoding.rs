//! Decodes a file as editors save it: UTF-8 or UTF-16, with any kind of line end.

use std::ops::Range;

/// The text with line feeds alone, and the place of the first character that could not be decoded.
pub fn decode(bytes: &[u8]) -> (String, Option<Range<usize>>) {
    // Without a byte-order mark, UTF-16 shows in the zero byte of its first, ASCII, character.
    let characters = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=0x7F, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=0x7F, ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(bytes),
    };

    let mut text = String::with_capacity(bytes.len());
    let mut undecodable = None;
    let mut after_return = false;
    for character in characters {
        let start = text.len();
        match character {
            Some('\n') if after_return => {}
            Some('\r') => text.push('\n'),
            Some(character) => text.push(character),
            None => {
                text.push(char::REPLACEMENT_CHARACTER);
                undecodable.get_or_insert(start..text.len());
            }
        }
        after_return = character == Some('\r');
    }
    (text, undecodable)
}

type Characters<'a> = Box<dyn Iterator<Item = Option<char>> + 'a>;

fn utf8(bytes: &[u8]) -> Characters<'_> {
    Box::new(bytes.utf8_chunks().flat_map(|chunk| {
        let undecodable = (!chunk.invalid().is_empty()).then_some(None);
        chunk.valid().chars().map(Some).chain(undecodable)
    }))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Characters<'_> {
    let (pairs, odd) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    Box::new(characters.map(Result::ok).chain(odd.iter().map(|_| None)))
}
