//! The fields that the `i2c` and `smbus` events share, such as `a=074` and `l=2 [fd-0b]`.

use crate::decode::capture::hex_pair;

/// One message of a transfer, as the kernel's `struct i2c_msg` has it.
pub struct I2cMsg {
    /// The message's position in its transfer.
    pub index: usize,
    pub address: u16,
    pub flags: u16,
    pub reading: bool,
    pub length: usize,
    /// The bytes that the trace shows, which may be fewer than `length`.
    pub bytes: Vec<u8>,
}

/// The number in a word such as `a=074`.
pub fn hex(word: &str, key: &str) -> Option<u16> {
    u16::from_str_radix(word.strip_prefix(key)?, 16).ok()
}

/// The number in a word such as `ret=-121`. It has 16 bits, which trace-cmd prints without a sign.
pub fn result(word: &str, key: &str) -> Option<i16> {
    let number = word.strip_prefix(key)?;
    let unsigned = number.parse().map(u16::cast_signed);
    unsigned.or_else(|_| number.parse()).ok()
}

/// The length and the bytes of `l=2 [fd-0b]`.
pub fn data(fields: &[&str]) -> Option<(usize, Vec<u8>)> {
    let (length, bytes) = match fields {
        [length] => (length, Vec::new()),
        [length, list] => (length, bytes(list.strip_prefix('[')?)?),
        _ => return None,
    };
    let length = usize::from(length.strip_prefix("l=")?.parse::<u16>().ok()?);
    (bytes.len() <= length).then_some((length, bytes))
}

/// Parses `fd-0b]`. If the line was cut short, a last byte with only one digit is dropped.
fn bytes(data: &str) -> Option<Vec<u8>> {
    let mut digits: Vec<_> = data.trim_end_matches(']').split('-').collect();
    digits.pop_if(|last| last.is_empty() || last.len() == 1 && !data.ends_with(']'));
    digits.into_iter().map(hex_pair).collect()
}
