//! The bytes of `setters_ours`, as literals from the datasheet.
#![no_std]
#![no_main]

use programs::output;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        output(0x51);
        output(200);
        output(0x21);
        output(0x2C);
    }
}
