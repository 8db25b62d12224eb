//! The job of `display_ours`, async.
#![no_std]
#![no_main]

use is31fl::is31fl3733::{Address, DisplayAsync};
use programs::{Delay, WireAsync, block_on, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = DisplayAsync::new(WireAsync, Address::GndGnd);
    report(block_on(display.init(&mut Delay)));
    loop {
        display.set_pixel(input().into(), input().into(), input());
        report(block_on(display.flush()));
    }
}
