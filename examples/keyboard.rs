//! A split keyboard on two simulated IS31FL3733s, where a ripple spreads from each pressed key.
//!
//! A whole picture takes milliseconds to send, so it goes in steps, one after each scan of the keys.
//! The lights keep to the supply limit in keyboard.toml, carry on while the right half is unplugged,
//! and come back by themselves when their supply has failed.
//!
//! With a path as its argument, it also saves a picture there as SVG.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::time::Duration;
use std::{env, fs, mem};

use is31fl::Gamma;
use is31fl::place::{Kind, Position};
use is31fl_sim::{Board, Bus, Picture};

mod lights {
    is31fl::device!("examples/keyboard.toml");
}

const SCAN_PERIOD: Duration = Duration::from_millis(1);
/// The time of one byte on the bus, which is nine clocks at 400 kHz.
const BYTE_TIME: Duration = Duration::from_nanos(22_500);
/// The bytes of one step. They take 720 µs, which leaves the rest of the period to the key scan.
const STEP_BYTES: usize = 32;
const SCANS_PER_FRAME: usize = 20;
/// A real keyboard would refresh every few seconds. A shorter interval keeps this run short.
const SCANS_PER_REFRESH: usize = 500;
const SCANS: usize = 1600;

/// A ripple's ring fades out over this many millimetres on either side.
const RING: u32 = 24;

/// Stands in for reading the switches. Returns the row and column of a key that has just gone down.
fn scan_keys(scan: usize) -> Option<(u8, u8)> {
    match scan {
        20 => Some((1, 4)),
        420 => Some((0, 1)),
        820 => Some((3, 5)),
        1420 => Some((1, 7)),
        _ => None,
    }
}

/// Draws a dim glow, and over it a ring that grows by a millimetre in every two scans.
fn draw(display: &mut lights::Display<Bus>, centre: Position, scans: usize) {
    for place in lights::PLACES {
        let Some(at) = place.position() else { continue };
        let [dx, dy] = [at.x.abs_diff(centre.x), at.y.abs_diff(centre.y)].map(u32::from);
        let off_ring = (dx * dx + dy * dy).isqrt().abs_diff(scans as u32 / 2);
        let level = (RING.saturating_sub(off_ring) * 255 / RING) as u8;
        let red = if place.is(Kind::Modifier) { 120 } else { 0 };
        let (x, y) = place.pixel();
        display.set_pixel(x, y, [red, level, level.max(60)]);
    }
}

fn show(picture: &Picture) {
    if io::stdout().is_terminal() {
        println!("{}\n", picture.ansi());
    } else {
        println!("{}\n", picture.rows().join("\n"));
    }
}

fn microamps(board: &Board) -> f64 {
    let chips = board.chips().iter().zip(lights::RESISTORS);
    let each = chips.filter_map(|(chip, resistor)| chip.supply_microamps(resistor.get()));
    each.sum()
}

fn ensure(holds: bool, otherwise: &str) -> Result<(), Box<dyn Error>> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn no_warnings(bus: &Bus) -> Result<(), Box<dyn Error>> {
    match bus.warnings().first() {
        Some(warning) => Err(format!("the simulator objects: {warning}").into()),
        None => Ok(()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let bus = Bus::new();
    let board = bus.attach_board(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/keyboard.toml"
    ))?;
    let (left, right) = (&board.chips()[0], &board.chips()[1]);
    bus.set_byte_time(BYTE_TIME);

    let mut display = lights::Display::new(bus.clone());
    display.set_gamma(Some(Gamma::STEPS_256));
    display.init(&mut bus.delay())?;

    let mut ripple = None;
    let mut longest_step = Duration::ZERO;
    let mut most_microamps = 0.0_f64;
    // The pictures of the left half while the right half does not answer.
    let mut shown_alone = Vec::new();
    let mut has_lost_power = false;
    for scan in 1..=SCANS {
        let start = bus.now();
        let pressed = scan_keys(scan).and_then(|(row, column)| lights::place_of_key(row, column));
        if let Some(centre) = pressed.and_then(|key| key.position()) {
            ripple = Some((centre, scan));
        }
        if let Some((centre, since)) = ripple.filter(|_| scan % SCANS_PER_FRAME == 0) {
            draw(&mut display, centre, scan - since);
        }
        // The chips cannot be asked whether they have lost power, so they are told everything again.
        if scan % SCANS_PER_REFRESH == 0 {
            display.refresh();
            // Since the power loss, pictures have gone to the page that the chips woke up on. The
            // simulator has warned of that, as expected.
            if mem::take(&mut has_lost_power) {
                bus.take_warnings();
            }
        }
        display.flush_step(STEP_BYTES)?;

        // The firmware ends here. The rest of the loop drives and observes the simulation.
        let step = bus.now() - start;
        longest_step = longest_step.max(step);
        most_microamps = most_microamps.max(microamps(&board));
        bus.advance(SCAN_PERIOD.saturating_sub(step));
        if !display.answering().right {
            shown_alone.push(left.picture());
        }
        match scan {
            135 | 255 | 535 | 935 | 1555 => {
                println!("After {scan} scans, with {:?}:", display.answering());
                show(&board.picture());
            }
            300 => {
                println!("The right half is unplugged.\n");
                right.unplug();
            }
            750 => {
                println!("It is plugged in again.\n");
                right.plug_in();
            }
            800 => ensure(!right.picture().is_dark(), "the right half stayed dark")?,
            1300 => {
                println!("The lights lose power, and the firmware is not told.\n");
                no_warnings(&bus)?;
                board.chips().iter().for_each(|chip| chip.power_cycle());
                has_lost_power = true;
            }
            _ => {}
        }
    }
    shown_alone.dedup();
    ensure(shown_alone.len() > 10, "the left half froze")?;
    ensure(
        most_microamps <= lights::SUPPLY_LIMIT.0.into(),
        "the cap was exceeded",
    )?;

    // The lights have recovered if they show the same picture as after a fresh start.
    while !display.flush_step(STEP_BYTES)?.is_done() {}
    let recovered = board.picture();
    display.restore(&mut bus.delay())?;
    let is_back = !recovered.is_dark() && recovered == board.picture();
    ensure(is_back, "the lights did not come back")?;

    println!("Longest step between two scans: {longest_step:?}");
    println!(
        "Highest supply current:         {:.1} mA, under a cap of {}",
        most_microamps / 1000.0,
        lights::SUPPLY_LIMIT
    );
    if let Some(path) = env::args_os().nth(1) {
        fs::write(path, recovered.svg())?;
    }
    no_warnings(&bus)
}
