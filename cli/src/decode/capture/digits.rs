//! The ways in which tools write a byte in hexadecimal.

/// Parses one or two hexadecimal digits, without a sign.
pub fn hex_byte(digits: &str) -> Option<u8> {
    if digits.len() > 2 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    u8::from_str_radix(digits, 16).ok()
}

/// Parses exactly two digits. Where a tool always prints two, a single digit means that the line
/// was cut short.
pub fn hex_pair(digits: &str) -> Option<u8> {
    hex_byte(digits).filter(|_| digits.len() == 2)
}

/// Parses a byte such as `0xFD` or `0xB`.
pub fn prefixed_byte(word: &str) -> Option<u8> {
    hex_byte(word.strip_prefix("0x").or(word.strip_prefix("0X"))?)
}
