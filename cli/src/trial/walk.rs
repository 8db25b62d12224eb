//! `--walk`: lights one LED at a time, and lets the user confirm it or note what is wrong.

use is31fl_codegen::model::{Board, Color, Led, Wire};

use super::console::Console;
use super::panel::{Panel, Pattern};
use super::pictures::{CHANNELS, LEVEL, OVER_THE_LIMIT, record_difference};
use super::report::Report;

const HELP: &str = "Enter goes on, b goes back, and a number goes to that LED. \
    y confirms the LED, n notes what is wrong with it, and q ends the walk.";

/// One LED of the walk.
struct WalkLed {
    wire: Wire,
    /// The LED's lines and its pixel, as in "SW1 CS2, pixel (1, 0)".
    label: String,
    /// Whether the user found the LED right, once they have said.
    is_right: Option<bool>,
}

impl WalkLed {
    fn new(board: &Board, wire: Wire, pixel: &str) -> Self {
        let mut label = format!("SW{} CS{}, {pixel}", wire.led.sw, wire.led.cs);
        if board.parts.len() > 1 {
            label = format!("`{}` {label}", board.parts[wire.part].about.name);
        }
        Self {
            wire,
            label,
            is_right: None,
        }
    }
}

/// The LEDs that the part can light in its layout, whether or not the board gives them a pixel.
pub fn leds_of(board: &Board, part: usize) -> Vec<Led> {
    let part = &board.parts[part];
    let of_layout = part.layout.map(|id| &part.chip[id].shape);
    let shape = of_layout.or(part.chip.matrix.as_ref().map(|matrix| &matrix.shape));
    shape.into_iter().flat_map(|shape| shape.leds()).collect()
}

/// The LEDs of the walk: first in the order of the pixels, then those that have no pixel.
fn route(board: &Board) -> Vec<WalkLed> {
    let mut route = Vec::new();
    for pixel in board.wired() {
        let (x, y) = board.coordinates(pixel);
        for (channel, color) in CHANNELS.iter().enumerate().take(board.channels()) {
            let mut words = format!("pixel ({x}, {y})");
            if board.color == Color::Rgb {
                words += &format!(", {color}");
            }
            if let Some(wire) = board.wire(pixel, channel) {
                route.push(WalkLed::new(board, wire, &words));
            }
        }
    }
    for part in 0..board.parts.len() {
        for led in leds_of(board, part) {
            let wire = Wire { part, led };
            if route.iter().all(|known| known.wire != wire) {
                route.push(WalkLed::new(board, wire, "no pixel"));
            }
        }
    }
    route
}

/// Walks the LEDs, and reports how many were confirmed even if the walk is interrupted.
pub fn run(
    panel: &mut Panel,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    let mut route = route(&panel.board);
    route.retain(|led| panel.drivers[led.wire.part].is_connected());
    console.print(&format!("\n{HELP}"));
    let outcome = walk(&mut route, panel, console, report);

    let total = route.len();
    let count = |answer| route.iter().filter(|led| led.is_right == answer).count();
    let confirmed = count(Some(true));
    let unanswered = count(None);
    if confirmed > 0 {
        report.confirm(format!("{confirmed} of {total} LEDs, one at a time."));
    }
    if unanswered > 0 {
        report.skip(format!("{unanswered} of {total} LEDs, one at a time."));
    }
    outcome
}

fn walk(
    route: &mut [WalkLed],
    panel: &mut Panel,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    let total = route.len();
    let mut position = 0;
    while let Some(led) = route.get_mut(position) {
        let label = &led.label;
        console.print(&format!("\nLED {} of {total}: {label}", position + 1));
        match panel.show(Pattern::from([(led.wire, LEVEL)]))? {
            Some(picture) => console.draw(&picture),
            None => console.print(&format!("It stays dark, since {OVER_THE_LIMIT}.")),
        }
        let answer = console.ask("Enter, [b]ack, [y]es, [n]o, a number, [q]uit:")?;
        match answer.to_lowercase().as_str() {
            "" => position += 1,
            "b" | "back" => position = position.saturating_sub(1),
            "q" | "quit" => break,
            verdict @ ("y" | "yes" | "n" | "no") => {
                // A second answer for an LED replaces the first.
                let earlier = format!("{label}. ");
                report.differed.retain(|entry| !entry.starts_with(&earlier));
                let is_right = verdict.starts_with('y');
                led.is_right = Some(is_right);
                if !is_right {
                    record_difference(label, None, console, report)?;
                }
                position += 1;
            }
            other => match other.parse::<usize>() {
                Ok(number) if (1..=total).contains(&number) => position = number - 1,
                _ => console.print(HELP),
            },
        }
    }
    Ok(())
}
