//! For the programs that run under QEMU, whose trace the host reads.

use core::hint::black_box;

/// The pixels that one frame changes: x, y and the new value.
pub type Changes = &'static [[u8; 3]];

/// One list of frames for each share of changing LEDs: 1, 25 and 100 percent.
pub static WORKLOADS: [&[Changes]; 3] = include!(concat!(env!("OUT_DIR"), "/workloads.rs"));

/// What the host is to do with the value of a [`mark`].
#[repr(usize)]
pub enum Mark {
    /// Start counting instructions and watching the stack.
    Start,
    /// Stop; the value is the number of failed calls.
    Stop,
    /// Note a size in bytes.
    Size,
}

/// The host finds the arguments in R0 and R1 whenever the trace enters this function.
#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn mark(kind: Mark, value: usize) {
    black_box((kind, value));
}

/// Plays `frames` between two marks. `frame` draws one, flushes, and says whether that worked.
#[inline(always)]
pub fn play(frames: &[Changes], mut frame: impl FnMut(Changes) -> bool) {
    mark(Mark::Start, 0);
    let failures = frames.iter().filter(|&&changes| !frame(changes)).count();
    mark(Mark::Stop, failures);
}

pub fn exit() -> ! {
    loop {
        cortex_m_semihosting::debug::exit(cortex_m_semihosting::debug::EXIT_SUCCESS);
    }
}
