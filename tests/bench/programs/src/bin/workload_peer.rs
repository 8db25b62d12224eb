//! The job of `workload_ours` on the `is31fl3733` crate.
#![no_std]
#![no_main]

use core::hint::black_box;

use is31fl3733::IS31FL3733;
use programs::traced::{Changes, Mark, WORKLOADS, exit, mark, play};
use programs::{Wire, WireAsync, report};

// The crate does not export the type of its blocking driver, hence the closure.
#[inline(never)]
fn show<C>(
    (chip, frame): &mut (C, [u8; 192]),
    changes: Changes,
    update: impl Fn(&mut C, &[u8; 192]) -> bool,
) -> bool {
    for &[x, y, value] in changes {
        let (x, y) = (usize::from(x), usize::from(y));
        if x < 16 && y < 12 {
            frame[y * 16 + x] = value;
        }
    }
    update(chip, frame)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let new = || (IS31FL3733::new_blocking(Wire, 0x50), [0; 192]);
    let mut other = IS31FL3733::new_async(WireAsync, 0x50);
    mark(Mark::Size, size_of_val(&new()));
    mark(Mark::Size, size_of_val(&other.update_leds(&[0xFF; 24])));
    mark(Mark::Size, size_of_val(&other.update_brightness(&[0; 192])));
    for frames in WORKLOADS {
        let mut display = new();
        report(display.0.initialize());
        report(display.0.update_leds(&[0xFF; 24]));
        report(display.0.write_brightness(0, &[0; 192]));
        play(frames, |changes| {
            show(black_box(&mut display), changes, |chip, frame| {
                chip.update_brightness(frame).is_ok()
            })
        });
    }
    exit()
}
