// The `main` of the programs that count a keyboard's instructions. Each defines `board`, `SIZE`,
// `CHIPS` and `LAST_LED`, and includes this file.

use core::hint::black_box;

use is31fl::Led;
use programs::count::{animate, count, require};
use programs::keyboard::scene::{Look, RESISTOR, STEP_BYTES, draw};
use programs::probe::{begin, exit, note};
use programs::{Delay, Dma};

type Display = board::Display<Dma>;

fn start(display: &mut Display, look: Look) {
    // A plain keyboard never makes these calls, and one without a cap never makes the second.
    if let Some(gamma) = look.gamma() {
        display.set_gamma(Some(gamma));
    }
    if let Some(cap) = look.cap(SIZE.0 * SIZE.1) {
        display.set_power_cap([RESISTOR; CHIPS], Some(cap));
    }
    require(display.init(&mut Delay).is_ok());
}

#[inline(never)]
fn frames(look: Look) {
    let mut display = Display::new(Dma);
    start(&mut display, look);
    animate(
        look,
        &mut display,
        |display, frame| draw(SIZE, frame, |x, y, color| display.set_pixel(x, y, color)),
        |display| Some(display.flush_step(STEP_BYTES).ok()?.is_done()),
    );
    if let Some(cap) = look.cap(SIZE.0 * SIZE.1) {
        require(display.supply_current([RESISTOR; CHIPS]).0 > cap.0);
    }
}

#[inline(never)]
fn single_calls() {
    let mut display = Display::new(Dma);
    start(&mut display, Look::Plain);
    let (x, y, led) = black_box((SIZE.0 - 1, SIZE.1 - 1, LAST_LED));
    let (ground, color, blue) = black_box(([10, 20, 30], [40, 50, 60], 70));

    count("fill", || display.fill(ground));
    require(display.flush().is_ok());
    count("set_pixel", || display.set_pixel(x, y, color));
    count("flush_pixel", || require(display.flush().is_ok()));
    count("set_led", || display.set_led(led, blue));
    require(display.pixel(x, y) == Some([color[0], color[1], blue]));

    let mut found = 0;
    count("test_leds", || {
        if let Ok(faults) = display.test_leds(&mut Delay) {
            found = faults.iter().map(black_box).fold(0, |found, _| found + 1);
        }
    });
    require(found > 0);
    note("faults", found);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    begin();
    Look::ALL.into_iter().for_each(frames);
    single_calls();
    exit()
}
