//! Reads the lines of a file in UTF-8, UTF-16 or a legacy code page, one chunk at a time.

use std::io::Read;
use std::mem;

use super::ReadError;
use super::binary;

pub const MAX_FILE_BYTES: u64 = 1 << 30;
const MAX_LINE_BYTES: usize = 4 << 20;
/// The size is even, so that no code unit of UTF-16 is split between two chunks.
const CHUNK_BYTES: u64 = 1 << 16;

type Utf16Unit = fn([u8; 2]) -> u16;

pub struct Lines<R> {
    input: R,
    /// How many more bytes may be read before the file counts as too large.
    allowance: u64,
    /// Decodes a code unit in the file's byte order, if the file is in UTF-16.
    utf16: Option<Utf16Unit>,
    /// The part of the file that is being read, with UTF-16 already converted to UTF-8.
    chunk: Vec<u8>,
    position: usize,
    /// The last line ended in `\r`, so a `\n` that follows belongs to it.
    after_return: bool,
    /// The number of the last line that was returned.
    number: usize,
    /// The first chunk has control characters, so the file is probably binary.
    pub has_controls: bool,
}

pub fn too_large() -> ReadError {
    ReadError::file(format!(
        "it is over the limit of {} GiB; record a shorter time, or cut the file with `head`",
        MAX_FILE_BYTES >> 30
    ))
}

impl<R: Read> Lines<R> {
    pub fn new(input: R, allowance: u64) -> Result<Self, ReadError> {
        let mut lines = Self {
            input,
            allowance,
            utf16: None,
            chunk: Vec::new(),
            position: 0,
            after_return: false,
            number: 0,
            has_controls: false,
        };
        lines.fill()?;
        if let Some(cause) = binary::recognize(&lines.chunk) {
            return Err(ReadError::file(cause));
        }
        // Without a byte-order mark, UTF-16 shows in the zero byte of its first, ASCII, character.
        lines.utf16 = match lines.chunk[..] {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        lines.transcode();
        lines.has_controls = lines.chunk.iter().any(|&byte| byte < b'\t');
        Ok(lines)
    }

    fn fill(&mut self) -> Result<(), ReadError> {
        self.chunk.clear();
        self.position = 0;
        let mut piece = self.input.by_ref().take(CHUNK_BYTES);
        let length = piece
            .read_to_end(&mut self.chunk)
            .map_err(ReadError::file)?;
        let left = self.allowance.checked_sub(length as u64);
        self.allowance = left.ok_or_else(too_large)?;
        Ok(())
    }

    fn transcode(&mut self) {
        if let Some(unit) = self.utf16 {
            let (pairs, odd) = self.chunk.as_chunks();
            let units = pairs.iter().copied().map(unit);
            let units: Vec<_> = units.chain(odd.iter().map(|_| 0xFFFD)).collect();
            self.chunk = String::from_utf16_lossy(&units).into_bytes();
        }
    }

    /// The next line and its number. Invalid bytes become U+FFFD, which is harmless in a comment, and
    /// anywhere else makes the reader refuse the line.
    pub fn next(&mut self) -> Result<Option<(String, usize)>, ReadError> {
        let mut line = Vec::new();
        loop {
            if self.position == self.chunk.len() {
                self.fill()?;
                self.transcode();
            }
            let rest = &self.chunk[self.position..];
            match rest.first() {
                None if line.is_empty() => return Ok(None),
                None => break,
                Some(&first) if mem::take(&mut self.after_return) && first == b'\n' => {
                    self.position += 1;
                    continue;
                }
                Some(_) => {}
            }
            let end = rest.iter().position(|byte| b"\r\n".contains(byte));
            line.extend_from_slice(&rest[..end.unwrap_or(rest.len())]);
            if line.len() > MAX_LINE_BYTES {
                return Err(self.too_long());
            }
            let Some(end) = end else {
                self.position = self.chunk.len();
                continue;
            };
            self.after_return = rest[end] == b'\r';
            self.position += end + 1;
            break;
        }
        self.number += 1;
        let text = String::from_utf8_lossy(&line).into_owned();
        Ok(Some((text, self.number)))
    }

    fn too_long(&self) -> ReadError {
        if self.has_controls {
            return ReadError::file(binary::unknown());
        }
        ReadError::file(format!(
            "line {} is over the limit of {} MiB",
            self.number + 1,
            MAX_LINE_BYTES >> 20
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(input: impl Read, allowance: u64) -> Result<Vec<String>, ReadError> {
        let mut lines = Lines::new(input, allowance)?;
        let texts = std::iter::from_fn(|| lines.next().transpose());
        texts.map(|line| Ok(line?.0)).collect()
    }

    #[test]
    fn a_line_end_or_a_letter_may_straddle_two_pieces() {
        for back in 0..6 {
            let first = "x".repeat(CHUNK_BYTES as usize - back) + "²";
            let text = format!("{first}\r\n\r\nlast");
            let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &utf16] {
                assert!(all(bytes, MAX_FILE_BYTES).unwrap() == [&first, "", "last"]);
            }
        }
    }

    #[test]
    fn a_stream_is_refused_as_it_passes_the_limit() {
        assert_eq!(all(&b"1\n2\n"[..], 4).unwrap(), ["1", "2"]);
        let endless = all(std::io::repeat(b'\n'), 100_000);
        assert!(matches!(endless, Err(ReadError::File(cause)) if cause.contains("over the limit")));
    }
}
