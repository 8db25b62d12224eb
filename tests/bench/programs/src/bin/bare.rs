//! One bus write and nothing else. Flash figures are what a program adds to this one.
#![no_std]
#![no_main]

use embedded_hal::i2c::I2c;
use programs::{Wire, input, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        report(Wire.write(0x50, &[input(), input()]));
    }
}
