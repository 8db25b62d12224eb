//! One line of Linux's trace, with the `i2c` events as in `include/trace/events/i2c.h`:
//! `app-812 [001] ..... 335.351269: i2c_write: i2c-1 #0 a=074 f=0000 l=2 [fd-0b]`.

use super::fields::{I2cMsg, data, hex, result};
use super::smbus::{self, SmbusEvent};
use crate::decode::capture::Nanos;
use crate::decode::capture::message::nanos;

const NAMES: [&str; 8] = [
    "i2c_write:",
    "i2c_read:",
    "i2c_reply:",
    "i2c_result:",
    "smbus_write:",
    "smbus_read:",
    "smbus_reply:",
    "smbus_result:",
];

pub struct Event<'a> {
    pub time: Option<Nanos>,
    pub adapter: &'a str,
    pub tracepoint: Tracepoint,
}

pub enum Tracepoint {
    /// `i2c_write` or `i2c_read`: a message that is about to be sent.
    Request(I2cMsg),
    /// `i2c_reply`: a read again, with its bytes.
    Reply(I2cMsg),
    /// `i2c_result`: the number of messages that were sent, or a negative error number.
    Result(i16),
    Smbus(SmbusEvent),
}

/// Splits at commas and quotes too, since a spreadsheet may have given each word a cell.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    words.filter(|word| !word.is_empty())
}

pub fn is_event(text: &str) -> bool {
    words(text).any(|word| NAMES.contains(&word))
}

pub fn parse(text: &str) -> Option<Event<'_>> {
    let words: Vec<_> = words(text).collect();
    let at = words.iter().position(|word| NAMES.contains(word))?;
    let (before, [name, adapter, fields @ ..]) = words.split_at(at) else {
        return None;
    };
    adapter.strip_prefix("i2c-")?.parse::<u32>().ok()?;
    // A timestamp without a decimal point is from a trace clock that counts ticks, not seconds.
    let seconds = before.last().and_then(|word| word.strip_suffix(':'));
    let time = seconds
        .filter(|seconds| seconds.contains('.'))
        .and_then(|seconds| nanos(seconds.parse().ok()?));
    let tracepoint = match (*name, fields) {
        ("i2c_write:", _) => Tracepoint::Request(msg(fields, false)?),
        ("i2c_read:", _) => Tracepoint::Request(msg(fields, true)?),
        ("i2c_reply:", _) => Tracepoint::Reply(msg(fields, true)?),
        ("i2c_result:", [_, word]) => Tracepoint::Result(result(word, "ret=")?),
        _ => Tracepoint::Smbus(smbus::parse(name, fields)?),
    };
    Some(Event {
        time,
        adapter,
        tracepoint,
    })
}

fn msg(fields: &[&str], reading: bool) -> Option<I2cMsg> {
    let [index, address, flags, rest @ ..] = fields else {
        return None;
    };
    let (length, bytes) = data(rest)?;
    Some(I2cMsg {
        index: index.strip_prefix('#')?.parse::<u8>().ok()?.into(),
        address: hex(address, "a=")?,
        flags: hex(flags, "f=")?,
        reading,
        length,
        bytes,
    })
}
