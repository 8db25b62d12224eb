//! The Cortex-M0 of QEMU's micro:bit.

use semihosting::io::{Read, stdin};
use semihosting::{print, process};

pub fn put(character: u8) {
    print!("{}", char::from(character));
}

/// Fills `bytes` with what the simulator answered to the same read on the host. QEMU has no model
/// of the chips, so the host's answers come on the standard input.
pub fn answer(_address: u8, _register: u8, bytes: &mut [u8]) {
    stdin().unwrap().read_exact(bytes).unwrap();
}

#[cortex_m_rt::entry]
fn main() -> ! {
    crate::scenarios::run_all();
    process::exit(0)
}

/// An unaligned access ends here, where a host would let it pass.
#[cortex_m_rt::exception]
unsafe fn HardFault(frame: &cortex_m_rt::ExceptionFrame) -> ! {
    panic!("hard fault at {:#x}", frame.pc())
}
