// The `main` of the display programs. Each names a module `chip` and includes this file.

use programs::{Delay, Wire, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = chip::Display::new(Wire, chip::Address::GndGnd);
    report(display.init(&mut Delay));
    loop {
        display.set_pixel(input().into(), input().into(), input());
        report(display.flush());
    }
}
