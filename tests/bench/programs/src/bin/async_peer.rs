//! The job of `display_peer`, async.
#![no_std]
#![no_main]

use programs::{WireAsync, block_on, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = is31fl3733::IS31FL3733::new_async(WireAsync, 0x50);
    let mut frame = [0; 192];
    report(block_on(async {
        chip.initialize().await?;
        chip.update_leds(&[0xFF; 24]).await
    }));
    loop {
        let (x, y, value) = (usize::from(input()), usize::from(input()), input());
        if x < 16 && y < 12 {
            frame[y * 16 + x] = value;
        }
        report(block_on(chip.update_brightness(&frame)));
    }
}
