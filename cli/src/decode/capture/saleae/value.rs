//! Bytes in whichever radix Logic was showing, and times as it or a spreadsheet writes them.

use chrono::{DateTime, NaiveDateTime};
use serde::{Deserialize, Serialize};

use crate::decode::capture::message::nanos;
use crate::decode::capture::{Nanos, hex_byte, prefixed_byte, quote};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Value {
    Byte(u8),
    /// A lone digit, which is a number in decimal and a character in ASCII.
    Digit(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Radix {
    Hexadecimal,
    Binary,
    Decimal,
    Ascii,
}

/// Reads the bytes of one file, which all have one radix.
#[derive(Default)]
pub struct ValueParser {
    radix: Option<Radix>,
    /// Some cell was a lone digit, which only decimal and ASCII can have.
    has_digits: bool,
}

impl ValueParser {
    pub fn parse(&mut self, text: &str) -> Result<Value, String> {
        let advice = "export in hexadecimal";
        let (value, radix) = match text.as_bytes() {
            [] => return Err(format!("a byte's cell is empty; {advice}")),
            [digit @ b'0'..=b'9'] => (Value::Digit(digit - b'0'), None),
            _ => {
                let found = byte(text);
                let (byte, radix) =
                    found.ok_or_else(|| format!("{} is not a byte; {advice}", quote(text)))?;
                (Value::Byte(byte), Some(radix))
            }
        };
        let file_radix = self.radix.or(radix);
        let has_digits = self.has_digits || radix.is_none();
        let allows_digits = !matches!(file_radix, Some(Radix::Hexadecimal | Radix::Binary));
        if radix.is_some() && radix != file_radix || has_digits && !allows_digits {
            let text = quote(text);
            return Err(format!(
                "{text} is in another radix than the bytes before it; {advice}"
            ));
        }
        self.radix = file_radix;
        self.has_digits = has_digits;
        Ok(value)
    }

    /// The byte that a value stands for, once the whole file has been read. A decimal file always
    /// shows its radix, since an address or a command has several digits.
    pub fn resolve(&self, value: Value) -> u8 {
        match value {
            Value::Byte(byte) => byte,
            Value::Digit(digit) if self.radix == Some(Radix::Decimal) => digit,
            Value::Digit(digit) => b'0' + digit,
        }
    }
}

fn byte(text: &str) -> Option<(u8, Radix)> {
    if let Some(byte) = character(text) {
        return Some((byte, Radix::Ascii));
    }
    let text = text.trim();
    // "ASCII & Hex" is `t (0x74)`.
    let in_brackets = text
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('));
    if let Some(byte) = prefixed_byte(in_brackets.map_or(text, |(_, hex)| hex)) {
        return Some((byte, Radix::Hexadecimal));
    }
    if let Some(bits) = text.strip_prefix("0b") {
        let byte = u8::from_str_radix(&bits.replace(' ', ""), 2).ok()?;
        return Some((byte, Radix::Binary));
    }
    Some((whole_number(text)?.try_into().ok()?, Radix::Decimal))
}

fn character(text: &str) -> Option<u8> {
    Some(match text.as_bytes() {
        &[character @ b' '..=b'~'] => character,
        b"COMMA" => b',',
        b"' '" => b' ',
        br"\0" => 0,
        br"\t" => b'\t',
        br"\n" => b'\n',
        br"\r" => b'\r',
        [b'\\', b'x', ..] => hex_byte(&text[2..])?,
        // Logic 1 writes any other character as its code in quotes, such as `'253'`. A spreadsheet may
        // drop the first quote.
        _ => text
            .strip_suffix('\'')?
            .trim_start_matches('\'')
            .parse()
            .ok()?,
    })
}

/// Parses an integer, also as a spreadsheet may write it: `12.0` or `12,0`.
pub fn whole_number(text: &str) -> Option<u64> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    whole
        .parse()
        .ok()
        .filter(|_| fraction.bytes().all(|digit| digit == b'0'))
}

pub fn time(text: &str) -> Result<Nanos, String> {
    let seconds = || nanos(text.trim().replace(',', ".").parse().ok()?);
    let time = seconds().or_else(|| clock_time(text.trim()));
    time.ok_or_else(|| format!("{} is not a time in seconds", quote(text)))
}

/// Parses Logic 2's `2026-09-22T08:20:18.204048396+00:00`, with any offset or none.
fn clock_time(text: &str) -> Option<Nanos> {
    let zoned = DateTime::parse_from_str(text, "%+").map(|time| time.naive_utc());
    let time = zoned.or_else(|_| text.parse::<NaiveDateTime>()).ok()?;
    // Counted from 2030, every date from 1967 to 2093 is within the range of a time.
    let since_2030 = time.and_utc().timestamp() - 1_893_456_000;
    let fraction = time.and_utc().timestamp_subsec_nanos();
    (since_2030.abs() < 2_000_000_000).then(|| since_2030 * 1_000_000_000 + Nanos::from(fraction))
}
