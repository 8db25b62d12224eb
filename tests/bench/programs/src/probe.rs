//! Counting instructions and stack from inside QEMU's micro:bit.

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};

/// The pixels that one frame changes: x, y and the new value.
pub type Changes = &'static [[u8; 3]];

/// One list of frames for each share of changing LEDs: 1, 25 and 100 percent.
pub static WORKLOADS: [&[Changes]; 3] = include!(concat!(env!("OUT_DIR"), "/workloads.rs"));

// The registers of the nRF51's TIMER0.
const START: *mut u32 = 0x4000_8000 as *mut u32;
const CAPTURE: *mut u32 = 0x4000_8040 as *mut u32;
const BIT_MODE: *mut u32 = 0x4000_8508 as *mut u32;
const PRESCALER: *mut u32 = 0x4000_8510 as *mut u32;
const CAPTURED: *mut u32 = 0x4000_8540 as *mut u32;

/// Fills the free stack, so that the depth which a run reaches can be read afterwards.
const PAINT: u32 = 0xA5C3_5A3C;
const PAINTED_WORDS: usize = 1024;

/// Prints a line for the host.
pub fn note(name: impl core::fmt::Display, value: usize) {
    hprintln!("{} {}", name, value);
}

/// Starts the timer, and times a known number of instructions for the host to check its scale by.
pub fn begin() {
    unsafe {
        BIT_MODE.write_volatile(3);
        PRESCALER.write_volatile(0);
        START.write_volatile(1);
    }
    let start = ticks();
    unsafe { core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 250 => _) };
    note("ticks_for_500", ticks() - start);
}

#[inline(always)]
pub(crate) fn ticks() -> usize {
    unsafe {
        CAPTURE.write_volatile(1);
        CAPTURED.read_volatile() as usize
    }
}

/// Notes the time and stack that `frame` takes to draw and flush all `frames`.
#[inline(never)]
pub fn play<D>(frames: &[Changes], display: &mut D, frame: fn(&mut D, Changes) -> bool) {
    let top = cortex_m::register::msp::read() as *mut u32;
    let below = |words: usize| top.wrapping_sub(words);
    for words in 1..PAINTED_WORDS {
        unsafe { below(words).write_volatile(PAINT) };
    }

    let (frame, start) = (black_box(frame), ticks());
    let mut failures = 0;
    for changes in frames {
        failures += usize::from(!frame(display, changes));
    }
    let spent = ticks() - start;

    let mut words = PAINTED_WORDS - 1;
    while unsafe { below(words).read_volatile() } == PAINT {
        words -= 1;
    }
    note("failures", failures);
    note("ticks", spent);
    note("stack", 4 * words);
}

pub fn exit() -> ! {
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}
