//! The job of `display_ours` on the `is31fl3733` crate.
#![no_std]
#![no_main]

use programs::{Wire, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = is31fl3733::IS31FL3733::new_blocking(Wire, 0x50);
    let mut frame = [0; 192];
    report(chip.initialize());
    report(chip.update_leds(&[0xFF; 24]));
    loop {
        let (x, y, value) = (usize::from(input()), usize::from(input()), input());
        if x < 16 && y < 12 {
            frame[y * 16 + x] = value;
        }
        report(chip.update_brightness(&frame));
    }
}
