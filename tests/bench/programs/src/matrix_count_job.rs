// The `main` of the programs that count a matrix's instructions. Each names a module `board` and
// includes this file.

use core::hint::black_box;

use programs::count::{count, require};
use programs::probe::{begin, exit};
use programs::{Delay, Dma};

#[cortex_m_rt::entry]
fn main() -> ! {
    begin();
    let mut display = board::Display::new(Dma);
    require(display.init(&mut Delay).is_ok());
    let color = black_box([255, 200, 150]);
    display.fill(color);
    require(display.flush().is_ok());
    count("idle", || require(display.flush().is_ok()));
    count("white_balance", || {
        require(display.set_white_balance(color).is_ok())
    });
    exit()
}
