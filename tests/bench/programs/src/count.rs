//! Counting the instructions of single calls. The host takes the highest figure under each name.

use core::hint::black_box;

use cortex_m_semihosting::{debug, heprintln};

use crate::keyboard::scene::{FRAMES, Look};
use crate::probe::{note, ticks};

/// With `-icount shift=7` each instruction takes 128 ns, and the timer runs at 16 MHz.
const TICKS_PER_1000_INSTRUCTIONS: u64 = 2048;

/// The instructions that `call` takes, with those of calling it and of reading the timer.
#[inline(never)]
fn with_overhead(call: &mut dyn FnMut()) -> usize {
    let (call, start) = (black_box(call), ticks());
    call();
    let spent = ticks().wrapping_sub(start) as u64;
    ((spent * 1000 + TICKS_PER_1000_INSTRUCTIONS / 2) / TICKS_PER_1000_INSTRUCTIONS) as usize
}

/// The instructions that `call` takes beyond those of an empty function.
pub fn instructions(mut call: impl FnMut()) -> usize {
    with_overhead(&mut call).saturating_sub(with_overhead(&mut || ()))
}

/// Notes the instructions that `call` takes.
pub fn count(name: &str, call: impl FnMut()) {
    note(name, instructions(call));
}

/// Ends the run with an error unless `holds`, since a call that failed has not done the work to be counted.
#[inline(always)]
#[track_caller]
pub fn require(holds: bool) {
    if !holds {
        give_up();
    }
}

#[cold]
#[track_caller]
fn give_up() {
    heprintln!("a call failed at {}", core::panic::Location::caller());
    debug::exit(debug::EXIT_FAILURE);
}

/// Draws the scene's frames on a display that has just been started, and sends each in steps.
///
/// `step` gives whether the frame is done, or `None` if it failed.
pub fn animate<D>(
    look: Look,
    display: &mut D,
    draw: impl Fn(&mut D, u8),
    step: impl Fn(&mut D) -> Option<bool>,
) {
    let note = |what, value| note(format_args!("{look:?}.{what}"), value);
    let counted_step = |display: &mut D| {
        let mut done = None;
        let spent = instructions(|| done = step(display));
        require(done.is_some());
        (spent, done == Some(true))
    };
    for frame in 0..FRAMES {
        note("draw", instructions(|| draw(display, frame)));
        let (mut worst, mut all) = (0, 0);
        loop {
            let (spent, done) = counted_step(display);
            (worst, all) = (worst.max(spent), all + spent);
            if done {
                break;
            }
        }
        note("step", worst);
        note("frame", all);
        let (spent, done) = counted_step(display);
        require(done);
        note("idle", spent);
    }
}
