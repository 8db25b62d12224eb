// The `main` of the keyboards' flash programs. Each defines `board` and `LOOK`, and includes this file.

use programs::keyboard::scene::{Look, RESISTOR, STEP_BYTES};
use programs::{Delay, Dma, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = board::Display::new(Dma);
    if LOOK == Look::Capped {
        display.set_gamma(LOOK.gamma());
        display.set_power_cap([RESISTOR; 2], LOOK.cap(128));
    }
    report(display.init(&mut Delay));
    loop {
        display.set_pixel(input().into(), input().into(), [input(), input(), input()]);
        report(display.flush_step(STEP_BYTES));
    }
}
