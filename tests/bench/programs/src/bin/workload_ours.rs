//! Draws and flushes the workloads on a 3733, and notes the sizes of its driver and futures.
#![no_std]
#![no_main]

use is31fl::is31fl3733::{Address, Display, DisplayAsync};
use programs::probe::{WORKLOADS, begin, exit, note, play};
use programs::{Delay, Wire, WireAsync, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    begin();
    let mut other = DisplayAsync::new(WireAsync, Address::GndGnd);
    note("driver", size_of::<Display<Wire>>());
    note("init_future", size_of_val(&other.init(&mut Delay)));
    note("flush_future", size_of_val(&other.flush()));
    for frames in WORKLOADS {
        let mut display = Display::new(Wire, Address::GndGnd);
        report(display.init(&mut Delay));
        play(frames, &mut display, |display, changes| {
            for &[x, y, value] in changes {
                display.set_pixel(x.into(), y.into(), value);
            }
            display.flush().is_ok()
        });
    }
    exit()
}
