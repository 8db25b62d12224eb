//! A repeatable animation in which a given share of the LEDs changes in each frame.

pub const FRAMES: usize = 100;

/// For each frame, the LEDs that change, by their rank in address order, with their new values.
///
/// All start dark. An LED goes up by one when the next xorshift number, modulo 100, is below `percent`.
pub fn frames(leds: usize, percent: u32) -> Vec<Vec<(usize, u8)>> {
    let mut state = 1u32;
    let mut levels = vec![0u8; leds];
    let mut step = |(led, level): (usize, &mut u8)| {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        (state % 100 < percent).then(|| {
            *level = level.wrapping_add(1);
            (led, *level)
        })
    };
    (0..FRAMES)
        .map(|_| {
            levels
                .iter_mut()
                .enumerate()
                .filter_map(&mut step)
                .collect()
        })
        .collect()
}
