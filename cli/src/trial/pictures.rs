//! The pictures that the user is asked about.

use is31fl_codegen::emit::escape;
use is31fl_codegen::model::{Board, Color};
use is31fl_sim::Picture;

use super::console::Console;
use super::panel::{Panel, Pattern};
use super::report::Report;

/// The highest level at which an LED is lit, out of 255.
pub const LEVEL: u8 = 32;
pub const CHANNELS: [&str; 3] = ["red", "green", "blue"];
pub const OVER_THE_LIMIT: &str = "it would exceed the supply limit";

/// Builds a pattern from `level`, which takes an x, a y and a colour channel.
fn pattern(board: &Board, level: impl Fn(usize, usize, usize) -> u8) -> Pattern {
    let mut pattern = Pattern::new();
    for pixel in board.wired() {
        let (x, y) = board.coordinates(pixel);
        for channel in 0..board.channels() {
            let level = level(x, y, channel);
            if level != 0
                && let Some(wire) = board.wire(pixel, channel)
            {
                pattern.insert(wire, level);
            }
        }
    }
    pattern
}

/// A pattern in which neighbours differ, so that a byte in the wrong place reads back wrong.
pub fn for_reading_back(board: &Board) -> Pattern {
    // The length of the cycle is prime, so no stride of a chip is a multiple of it.
    let levels = (1..=31)
        .cycle()
        .map(|level| if level % 3 == 0 { 0 } else { level });
    board.pixels.iter().flatten().copied().zip(levels).collect()
}

/// The test patterns for a board, each with a title that says what the user should see.
fn patterns(board: &Board) -> Vec<(String, Pattern)> {
    let width = usize::from(board.width);
    let height = usize::from(board.height);
    let lit_if = |is_lit: bool| if is_lit { LEVEL } else { 0 };
    // A wrong page, enable plane or latch leaves LEDs dark.
    let all = pattern(board, |_, _, _| LEVEL);
    // The arms are unequal, so a mirrored or transposed map shows however the board is turned.
    let corner = pattern(board, |x, y, _| {
        lit_if(y == 0 && 3 * x < 2 * width || x == 0 && 3 * y < height)
    });
    // A wrong stride or hole breaks the lines, unless the error is a multiple of their spacing.
    let spacing = if width > 7 { 7 } else { 3 };
    let diagonals = pattern(board, |x, y, _| lit_if(x % spacing == y % spacing));
    // Bytes or bits in the wrong order make the steps uneven.
    let ramp = pattern(board, |x, _, _| {
        (usize::from(LEVEL) * (x + 1)).div_ceil(width) as u8
    });

    let mut corner_title = "The top left corner, with the long arm along the top";
    let mut diagonals_title = "Diagonal lines";
    if height == 1 {
        corner_title = "The first two thirds of the row";
        diagonals_title = "Evenly spaced dots";
    }
    let mut patterns = vec![
        ("Every LED".to_owned(), all),
        (corner_title.to_owned(), corner),
        (diagonals_title.to_owned(), diagonals),
    ];
    if board.parts.iter().all(|part| part.chip.led_bits() > 1) {
        patterns.push(("Brighter from left to right".to_owned(), ramp));
    }
    if board.color == Color::Rgb {
        for (lit, name) in CHANNELS.iter().enumerate() {
            let one_color = pattern(board, |_, _, channel| lit_if(channel == lit));
            patterns.push((format!("All {name}"), one_color));
        }
    }
    // On a small board, some patterns come out empty or alike.
    let mut distinct: Vec<(String, Pattern)> = Vec::new();
    for (title, pattern) in patterns {
        if !pattern.is_empty() && distinct.iter().all(|(_, earlier)| *earlier != pattern) {
            distinct.push((title, pattern));
        }
    }
    distinct
}

/// Shows each test pattern, and records whether the user sees it.
pub fn run(
    panel: &mut Panel,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    let patterns = patterns(&panel.board);
    let count = patterns.len();
    for (number, (title, pattern)) in (1..).zip(patterns) {
        let entry = format!("Picture \"{title}\"");
        let Some(picture) = panel.show(pattern)? else {
            report.skip(format!("{entry}: {OVER_THE_LIMIT}."));
            continue;
        };
        if picture.is_dark() {
            report.skip(format!("{entry}: the description leaves it dark."));
            continue;
        }
        console.print(&format!("\nPicture {number} of {count}. {title}:"));
        console.draw(&picture);
        let question = "Do the LEDs show this? [y]es, [n]o, [s]kip, [q]uit:";
        match console.choose(question, &["yes", "no", "skip", "quit"])? {
            "yes" => report.confirm(format!("{entry}.")),
            "no" => record_difference(&entry, Some(&picture), console, report)?,
            "skip" => report.skip(format!("{entry}: skipped.")),
            _ => {
                report.skip(format!("{entry} and any after it: skipped."));
                break;
            }
        }
    }
    Ok(())
}

/// Asks what the user sees. The difference counts even if no answer comes.
pub fn record_difference(
    entry: &str,
    expected: Option<&Picture>,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    let answer = console.ask("What do you see instead?");
    let seen = match answer.as_deref() {
        Ok("") | Err(_) => "something else",
        Ok(seen) => seen,
    };
    let mut text = format!("{entry}. Seen: {}", escape(seen));
    if let Some(picture) = expected {
        text += &format!("\n```text\nExpected:\n{picture}\n```");
    }
    report.differ(text);
    answer.map(drop)
}
