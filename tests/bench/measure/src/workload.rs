//! A repeatable animation in which a given share of the LEDs changes in each frame.

pub const FRAMES: usize = 100;

/// For each frame, the LEDs that change, by their rank in address order, with their new values.
///
/// Every LED starts dark. An LED goes up by one when the next xorshift number, modulo 100, is below `percent`.
pub fn frames(leds: usize, percent: u32) -> Vec<Vec<(usize, u8)>> {
    let mut state = 1u32;
    let mut levels = vec![0u8; leds];
    let mut frames = Vec::new();
    for _ in 0..FRAMES {
        let mut changes = Vec::new();
        for (led, level) in levels.iter_mut().enumerate() {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            if state % 100 < percent {
                *level = level.wrapping_add(1);
                changes.push((led, *level));
            }
        }
        frames.push(changes);
    }
    frames
}
