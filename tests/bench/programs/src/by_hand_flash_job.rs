// The `main` of the hand-written keyboard's flash programs. Each defines `LOOK` and includes this file.

use programs::keyboard::{by_hand::Keyboard, scene::Look};
use programs::{Dma, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut keyboard = Keyboard::new(Dma, LOOK);
    report(keyboard.init());
    loop {
        keyboard.set_pixel(input().into(), input().into(), [input(), input(), input()]);
        report(keyboard.flush_step());
    }
}
