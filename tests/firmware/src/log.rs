//! Lines of text, without `core::fmt`, for which an AVR has no room. Numbers are hexadecimal.

use crate::platform::put;

/// simavr breaks long lines, so further bytes go on a new line that begins with a space.
const BYTES_PER_LINE: usize = 32;

pub fn line(text: &str) {
    bytes(text, &[]);
}

pub fn number(label: &str, value: u32) {
    bytes(label, &value.to_be_bytes());
}

#[inline(never)]
pub fn bytes(label: &str, bytes: &[u8]) {
    label.bytes().for_each(put);
    for (index, line) in bytes.chunks(BYTES_PER_LINE).enumerate() {
        if index > 0 {
            put(b'\n');
        }
        put(b' ');
        for digit in line.iter().flat_map(|byte| [byte >> 4, byte & 0xF]) {
            put(digit + if digit < 10 { b'0' } else { b'A' - 10 });
        }
    }
    put(b'\n');
}
