//! One write on `Dma` and nothing else. The flash of a program on that bus is what it adds to this one.
#![no_std]
#![no_main]

use embedded_hal::i2c::I2c;
use programs::{Dma, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        report(Dma.write(0x50, &[input(), input()]));
    }
}
