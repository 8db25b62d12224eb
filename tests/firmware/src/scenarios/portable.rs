//! The scenarios that run on the AVR too. They are chosen for what a 16-bit `usize` may break.
//!
//! A script is a macro that makes calls on a driver, and [`ALL`] pairs scripts with drivers.

use core::convert::identity;
use core::hint::black_box;
use core::time::Duration;

use is31fl::{Canvas, FaultKind, Gamma, Led, Microamps, Ohms, Pixel, Rotation};
use is31fl::{is31fl3207, is31fl3719, is31fl3728, is31fl3731, is31fl3737b, is31fl3741, is31fl3742};

use crate::executor::block_on;
use crate::log;
use crate::wire::{Delay, Wire};

mod two_chips {
    is31fl::device!("two_chips.toml");
}

const RESISTOR: Ohms = Ohms::new::<20_000>();

/// Changes most pixels but not all, and draws off the edges too.
fn draw<C: Canvas>(canvas: &mut C, mut level: u8) {
    for y in 0..canvas.height() {
        for x in 0..canvas.width() {
            level = level.wrapping_mul(5).wrapping_add(37);
            if level > 60 {
                canvas.set_pixel(x, y, C::Pixel::rgb([level, level ^ 0x55, !level]));
            }
        }
    }
    for far in black_box([256, 1 << 12, 1 << 15, usize::MAX]) {
        canvas.set_pixel(far, 0, C::Pixel::gray(255));
        canvas.set_pixel(0, far, C::Pixel::gray(255));
    }
}

/// Gives the result of a call, which must be `Ok`.
///
/// `$finish` turns what the call returns into that result, so one script serves blocking and async drivers.
macro_rules! call {
    ($finish:ident, $call:expr) => {
        in_own_frame(|| $finish($call).ok().unwrap())
    };
}

/// Gives each call a stack frame of its own, so that their futures share RAM.
#[inline(never)]
fn in_own_frame<T>(call: impl FnOnce() -> T) -> T {
    let result = call();
    log::line("ok");
    result
}

/// Sends a picture under each budget. The largest budget would wrap if anything were added to it.
macro_rules! in_steps {
    ($display:ident, $finish:ident) => {
        for budget in black_box([12, 32, 256, 0x8000, usize::MAX]) {
            draw(&mut $display, budget as u8);
            while !call!($finish, $display.flush_step(budget)).is_done() {}
        }
    };
}

macro_rules! pictures {
    ($display:ident, $finish:ident) => {
        call!($finish, $display.init(&mut Delay));
        for (limit, level) in black_box([
            (None, 1),
            (Some(2), 2),
            (Some(32), 3),
            (Some(256), 4),
            (Some(usize::MAX), 5),
        ]) {
            if let Some(limit) = limit {
                $display.set_max_write(limit);
            }
            draw(&mut $display, level);
            call!($finish, $display.flush());
        }
        $display.set_rotation(Rotation::Deg90);
        in_steps!($display, $finish);
    };
}

macro_rules! restore {
    ($display:ident, $finish:ident) => {
        call!($finish, $display.init(&mut Delay));
        draw(&mut $display, 1);
        call!($finish, $display.flush());
        call!($finish, $display.restore(&mut Delay));
        $display.refresh();
        in_steps!($display, $finish);
    };
}

macro_rules! cap {
    ($display:ident, $finish:ident, $resistors:expr) => {
        call!($finish, $display.init(&mut Delay));
        // On a large display, the sum of these levels needs more than 16 bits.
        $display.fill(Pixel::gray(255));
        let full = $display.supply_current($resistors);
        log::number("current", full.0);
        $display.set_power_cap($resistors, Some(Microamps(full.0 / 3)));
        call!($finish, $display.flush());
        in_steps!($display, $finish);
    };
}

macro_rules! gamma_and_cap {
    ($display:ident, $finish:ident, $resistors:expr) => {
        $display.set_gamma(Some(Gamma::STEPS_64));
        $display.set_brightness(black_box(200));
        cap!($display, $finish, $resistors);
    };
}

/// Levels of 16 bits go through a curve and are dimmed, which takes products of 32.
macro_rules! deep {
    ($display:ident, $finish:ident, $resistors:expr) => {
        gamma_and_cap!($display, $finish, $resistors);
        for limit in black_box([2, 8]) {
            $display.set_max_write(limit);
            for x in 0..$display.width() {
                $display.set_pixel_16(x, 0, (x as u16 + limit as u16).wrapping_mul(0xE39));
            }
            call!($finish, $display.flush());
        }
    };
}

macro_rules! led_test {
    ($display:ident, $finish:ident) => {
        call!($finish, $display.init(&mut Delay));
        let faults = call!($finish, $display.test_leds(&mut Delay));
        assert!(!faults.is_empty());
        for fault in faults.iter() {
            let (x, y) = fault.pixel.unwrap();
            let is_open = (fault.kind == FaultKind::Open).into();
            log::bytes(
                "fault",
                &[is_open, fault.led.sw, fault.led.cs, x as u8, y as u8],
            );
        }
    };
}

/// Sets up breathing patterns, whose loop count lies across the two bytes of its register.
macro_rules! breathing {
    ($chip:ident, $finish:ident) => {
        use is31fl3737b::{BreathLoopCount, BreathPattern, LoopEnd, LoopStart, Pattern};
        let (ramp, pause) = black_box((Duration::from_millis(26_880), Duration::from_millis(210)));
        let count = BreathLoopCount::new::<0xABC>();
        call!($finish, $chip.init(&mut Delay));
        call!(
            $finish,
            $chip.set_breath_times(Pattern::P3, ramp, pause, ramp, pause)
        );
        for limit in black_box([usize::MAX, 2]) {
            call!(
                $finish,
                $chip.set_breath_loop(Pattern::P3, LoopStart::Rise, LoopEnd::Dark, count)
            );
            $chip.set_max_write(limit);
        }
        call!(
            $finish,
            $chip.set_breath_loop(Pattern::P2, LoopStart::Rise, LoopEnd::Dark, count)
        );
        call!(
            $finish,
            $chip.breath().set(Led::new(12, 12), BreathPattern::P3)
        );
        call!($finish, $chip.start_breathing());
    };
}

macro_rules! planes {
    ($chip:ident, $finish:ident) => {
        for limit in black_box([usize::MAX, 8]) {
            $chip.set_max_write(limit);
            call!($finish, $chip.scaling().fill(100));
            call!(
                $finish,
                $chip.scaling().fill_with(|led| led.sw * 20 + led.cs)
            );
            call!($finish, $chip.scaling().set(Led::new(9, 39), 7));
            call!(
                $finish,
                $chip.scaling().write(Led::new(6, 28), &[1, 2, 3, 4, 5, 6])
            );
            let mut readings = [0; 40];
            call!(
                $finish,
                $chip.scaling().read(Led::new(6, 20), &mut readings)
            );
            log::bytes("readings", &readings);
        }
    };
}

/// Each line is a driver, the arguments of its `new`, what finishes its calls, and a script.
macro_rules! scenarios {
    ($($module:ident::$driver:ident $arguments:tt, $finish:ident => $script:ident($($option:expr)?);)*) => {
        &[$(|| {
            log::line(concat!("run ", stringify!($script), " ", stringify!($module), " ", stringify!($driver)));
            let mut driver = $module::$driver::new $arguments;
            $script!(driver, $finish $(, $option)?);
        }),*]
    };
}

/// Each scenario has to fit an ATmega328P, whose 2K of RAM hold the constants too.
pub const ALL: &[fn()] = scenarios! {
    is31fl3728::Display(Wire, is31fl3728::Address::Gnd), identity => pictures();
    is31fl3731::DisplayAsync(Wire, is31fl3731::Address::Gnd), block_on => pictures();
    is31fl3741::Display(Wire, is31fl3741::Address::Gnd), identity => pictures();
    two_chips::Display(Wire), identity => pictures();
    two_chips::DisplayAsync(Wire), block_on => pictures();
    is31fl3737b::Display(Wire, is31fl3737b::Address::Gnd), identity => restore();
    is31fl3737b::DisplayAsync(Wire, is31fl3737b::Address::Gnd), block_on => gamma_and_cap(RESISTOR);
    is31fl3741::Display(Wire, is31fl3741::Address::Gnd), identity => cap(RESISTOR);
    two_chips::Display(Wire), identity => cap([RESISTOR; 2]);
    is31fl3207::Display(Wire, is31fl3207::Address::Gnd), identity => deep(RESISTOR);
    is31fl3719::Display(Wire, is31fl3719::Address::Gnd), identity => pictures();
    is31fl3742::Display(Wire, is31fl3742::Address::Gnd), identity => led_test();
    is31fl3737b::Chip(Wire, is31fl3737b::Address::Gnd), identity => breathing();
    is31fl3741::Chip(Wire, is31fl3741::Address::Gnd), identity => planes();
};
