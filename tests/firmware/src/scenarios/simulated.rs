//! Takes each chip through the same scenes, with its blocking and with its async driver.
//!
//! The host plays these runs to the simulator. `check/event.rs` lists the lines that they log, and
//! `check/expected.rs` says what each scene must look like.

use core::convert::identity;
use core::hint::black_box;

use embedded_hal::i2c::ErrorKind;
use is31fl::{Canvas, Error, FaultKind, Rotation};

use super::simulated_wire::SimulatedWire;
use crate::executor::block_on;
use crate::log;
use crate::wire::Delay;

/// Gives neighbouring pixels different values, and draws off the edges too.
fn draw_ramp(canvas: &mut impl Canvas<Pixel = u8>) {
    let mut level = 1_u8;
    for y in 0..canvas.height() {
        for x in 0..canvas.width() {
            canvas.set_pixel(x, y, level);
            level = level.wrapping_add(37);
        }
    }
    // Offsets that wrap in 32 bits would land on the display.
    for far in black_box([256, 1 << 16, 1 << 31, usize::MAX]) {
        canvas.set_pixel(far, 0, 255);
        canvas.set_pixel(0, far, 255);
    }
}

/// Draws an F, which no turn or mirroring leaves as it is.
fn draw_letter(canvas: &mut impl Canvas<Pixel = u8>) {
    canvas.clear();
    for (x, y) in [(0, 0), (1, 0), (2, 0), (0, 1), (0, 2), (1, 2), (0, 3)] {
        canvas.set_pixel(x, y, 255);
    }
}

/// `$finish` turns what a call returns into its result, so one script serves blocking and async drivers.
macro_rules! scenes {
    ($display:ident, $finish:ident) => {
        $finish($display.init(&mut Delay)).unwrap();
        log::line("show dark");

        draw_ramp(&mut $display);
        $finish($display.flush()).unwrap();
        log::line("show ramp");

        $finish($display.chip().sleep()).unwrap();
        log::line("show asleep");
        $finish($display.chip().wake()).unwrap();
        log::line("show awake");

        log::line("unplug");
        $finish($display.restore(&mut Delay)).unwrap();
        log::line("show restored");

        $display.set_rotation(Rotation::Deg90);
        draw_letter(&mut $display);
        while !$finish($display.flush_step(12)).unwrap().is_done() {}
        log::line("show turned");

        // The first flush leaves the page selected, so that the cut falls on a pixel.
        $display.clear();
        $finish($display.flush()).unwrap();
        $display.fill(255);
        $display.bus().cut_next_write = true;
        assert_eq!($finish($display.flush()), Err(Error::Bus(ErrorKind::Bus)));
        $display.clear();
        $finish($display.flush()).unwrap();
        log::line("show recovered");

        $display.set_max_write(8);
        $display.fill(200);
        $finish($display.flush()).unwrap();
        log::line("show filled");
    };
}

macro_rules! led_test {
    ($display:ident, $finish:ident) => {
        for fault in $finish($display.test_leds(&mut Delay)).unwrap().iter() {
            let kind = match fault.kind {
                FaultKind::Open => "open",
                FaultKind::Short => "short",
                _ => "unknown",
            };
            log::bytes(kind, &[fault.led.sw, fault.led.cs]);
        }
    };
}

/// Runs the scripts on a chip's blocking driver, and then on its async one.
macro_rules! run {
    ($chip:ident: $($script:ident),+) => {
        run!($chip, Display, identity: $($script),+);
        run!($chip, DisplayAsync, block_on: $($script),+);
    };
    ($chip:ident, $driver:ident, $finish:ident: $($script:ident),+) => {{
        // Each run has a stack frame of its own, so that the displays share RAM.
        #[inline(never)]
        fn run() {
            use is31fl::$chip::{Address, $driver};
            log::line(concat!("run simulated ", stringify!($chip), " ", stringify!($driver)));
            let mut display = $driver::new(SimulatedWire::default(), Address::Vcc);
            $($script!(display, $finish);)+
        }
        run();
    }};
}

pub fn run_all() {
    run!(is31fl3719: scenes, led_test);
    run!(is31fl3728: scenes);
    run!(is31fl3731: scenes);
    run!(is31fl3737b: scenes, led_test);
    run!(is31fl3742: scenes, led_test);
}
