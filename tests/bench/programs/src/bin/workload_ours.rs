//! Draws and flushes the workloads on a 3733. Its sizes are its RAM and two futures.
#![no_std]
#![no_main]

use core::hint::black_box;

use is31fl::is31fl3733::{Address, Display, DisplayAsync};
use programs::traced::{Changes, Mark, WORKLOADS, exit, mark, play};
use programs::{Delay, Wire, WireAsync, report};

#[inline(never)]
fn show(display: &mut Display<Wire>, changes: Changes) -> bool {
    for &[x, y, value] in changes {
        display.set_pixel(x.into(), y.into(), value);
    }
    display.flush().is_ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut other = DisplayAsync::new(WireAsync, Address::GndGnd);
    mark(Mark::Size, size_of::<Display<Wire>>());
    mark(Mark::Size, size_of_val(&other.init(&mut Delay)));
    mark(Mark::Size, size_of_val(&other.flush()));
    for frames in WORKLOADS {
        let mut display = Display::new(Wire, Address::GndGnd);
        report(display.init(&mut Delay));
        play(frames, |changes| show(black_box(&mut display), changes));
    }
    exit()
}
