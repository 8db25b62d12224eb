//! Turns the text of a capture into bus messages.
//!
//! ```text
//! i2c-1: Address write: 50
//! i2c-1: Data write: FE      ->   Message { line: 1, address: Some(0x50), bytes: [0xFE, 0xC5], .. }
//! i2c-1: Data write: C5
//! ```
//!
//! [`lines`] decodes the file, [`detect`] picks a [`Reader`] from its first lines, and the reader
//! pushes messages into a [`Capture`]. To add a format, write a reader and give it a branch in `detect`.
//!
//! The text is read once, a line at a time, and its messages go to a temporary file. So every bad
//! line is known before anything is printed, and memory does not grow with the capture.

mod addresses;
mod assembler;
mod binary;
mod buses;
mod busio;
mod comments;
mod csv;
mod detect;
mod digits;
mod error;
mod ftrace;
mod hex;
mod i2c_tools;
mod lines;
mod message;
mod options;
mod saleae;
mod sigrok;
mod sort;
mod spool;
mod store;

use std::io::Read;

pub use addresses::AddressFormat;
use digits::{hex_byte, hex_pair, prefixed_byte};
pub use error::ReadError;
use error::{LineError, quote};
use lines::Lines;
pub use lines::{MAX_FILE_BYTES, too_large};
pub use message::{Event, Failure, Message, Nanos, Span};
pub use options::ReadOptions;
pub use store::{Capture, MAX_ERRORS};

/// The parser of one format.
trait Reader {
    /// Takes one line as it is in the file, with its number.
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError>;

    /// Pushes the messages that the reader still holds at the end of the file.
    fn finish(&mut self, _capture: &mut Capture) -> Result<(), ReadError> {
        Ok(())
    }
}

/// Reads a capture in any of the formats.
pub fn read(input: impl Read, options: ReadOptions) -> Result<Capture, ReadError> {
    let mut lines = Lines::new(input, MAX_FILE_BYTES)?;
    let (mut reader, head) = detect::find_reader(&mut lines)?;
    let mut capture = Capture::new(options);
    let rest = std::iter::from_fn(|| lines.next().transpose());
    for next in head.into_iter().map(Ok).chain(rest) {
        let (text, line) = next?;
        let outcome = reader.read(&text, line, &mut capture);
        capture.keep_line_error(line, outcome)?;
    }
    reader.finish(&mut capture)?;
    capture.finish()?;
    Ok(capture)
}
