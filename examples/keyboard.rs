//! A keyboard on two simulated IS31FL3733s, whose lights never hold up the scan of its keys.
//!
//! A whole picture takes milliseconds to send, so it goes in steps, one after each scan.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::time::Duration;

use is31fl_sim::{Bus, Picture};

mod lights {
    is31fl::device!("examples/keyboard.toml");
}

const SCAN_PERIOD: Duration = Duration::from_millis(1);
/// Nine clocks at 400 kHz.
const BYTE_TIME: Duration = Duration::from_nanos(22_500);
/// 720 µs on the bus, which leaves the rest of the period to the scan.
const STEP_BYTES: usize = 32;
const SCANS_PER_FRAME: usize = 20;
const SCANS: usize = 400;

/// A column and a row.
type Key = (usize, usize);

/// Stands in for reading the switches: someone types "hi " and holds the space bar.
fn scan_keys(scan: usize) -> Option<Key> {
    match scan {
        50..120 => Some((6, 2)),
        170..240 => Some((8, 1)),
        300.. => Some((7, 4)),
        _ => None,
    }
}

/// Bands of colour that drift to the right, with the pressed key in white.
fn draw(display: &mut lights::Display<Bus>, frame: usize, pressed: Option<Key>) {
    for y in 0..display.height() {
        for x in 0..display.width() {
            let hue = (x + y) * 48 + 768 - frame * 16 % 768;
            let (band, rise) = (hue / 256, (hue % 256) as u8);
            let mut color = [0; 3];
            (color[band % 3], color[(band + 1) % 3]) = (255 - rise, rise);
            display.set_pixel(x, y, color);
        }
    }
    if let Some((x, y)) = pressed {
        display.set_pixel(x, y, [255; 3]);
    }
}

fn show(picture: &Picture) {
    if io::stdout().is_terminal() {
        println!("{}\n", picture.ansi());
    } else {
        println!("{}\n", picture.rows().join("\n"));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let bus = Bus::new();
    let board = bus.attach_board(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/keyboard.toml"
    ))?;
    bus.set_byte_time(BYTE_TIME);

    let mut display = lights::Display::new(bus.clone());
    display.init(&mut bus.delay())?;

    let (mut pressed, mut longest_step) = (None, Duration::ZERO);
    for scan in 0..SCANS {
        let start = bus.now();
        let now_pressed = scan_keys(scan);
        if now_pressed != pressed || scan % SCANS_PER_FRAME == 0 {
            pressed = now_pressed;
            draw(&mut display, scan / SCANS_PER_FRAME, pressed);
        }
        display.flush_step(STEP_BYTES)?;

        let step = bus.now() - start;
        longest_step = longest_step.max(step);
        bus.advance(SCAN_PERIOD.saturating_sub(step));
        if scan % 100 == 99 {
            println!("After {} scans, with {pressed:?} down:", scan + 1);
            show(&board.picture());
        }
    }

    let start = bus.now();
    draw(&mut display, SCANS / SCANS_PER_FRAME, None);
    display.flush()?;
    println!("Longest step between two scans: {longest_step:?}");
    println!("One frame in a single flush:    {:?}", bus.now() - start);

    match bus.warnings().first() {
        Some(warning) => Err(format!("the simulator objects: {warning}").into()),
        None => Ok(()),
    }
}
