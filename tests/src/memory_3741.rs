//! The LED memory of the IS31FL3741, which the tests of the chip and of its boards both need.

/// The position of an LED in the chip's memory. SW and CS count from 1.
pub fn index_3741(sw: usize, cs: usize) -> usize {
    match cs {
        ..=30 => 30 * (sw - 1) + cs - 1,
        _ => 270 + 9 * (sw - 1) + cs - 31,
    }
}

/// The PWM page and register of the LED at `index`. Its scaling is two pages further on.
pub fn place_3741(index: usize) -> (u8, u8) {
    ((index / 180) as u8, (index % 180) as u8)
}
