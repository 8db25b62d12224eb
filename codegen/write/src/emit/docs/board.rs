//! The overview of a board.

use super::example;
use super::markdown::{Doc, bullets, escape, grid, table};
use super::overview::{opening, sources};
use super::phrases::{self, hex};
use crate::emit::svg;
use crate::model::{Board, Color, Name, Part, generated};

/// A picture of more pixels than this is of no use on a page, and slows every build.
const MOST_DRAWN: usize = 400;

/// A board's overview. `path` is the path of its module, if the board is built in.
pub fn board(board: &Board, path: Option<&str>) -> Doc {
    let parts = board.parts.iter().map(|part| {
        let accessor = match board.parts.len() {
            1 => "chip".to_owned(),
            _ => generated::of_part(&part.about.name, "chip"),
        };
        vec![
            format!("`{}`", part.about.name.snake()),
            // A user's crate may know `is31fl` by any name; there, the accessor leads to the chip.
            path.map_or(escape(&part.chip.header.name), |_| built_in_link(part)),
            address_and_bus(board, part),
            format!("[`Display::{accessor}`]"),
        ]
    });
    let unverified = board.header.unverified.iter().map(|why| escape(why));
    opening(&board.header)
        .section("Example", example::board(board, path))
        .section(
            "Chips",
            table(&["Name", "Chip", "Address", "Reached by"], parts),
        )
        .section("Start-up", start_up(board))
        .section("Wiring", wiring(board))
        .section("Unverified", bullets(unverified))
        .section("Sources", sources(&board.header))
}

fn address_and_bus(board: &Board, part: &Part) -> String {
    let address = part.address.map_or("SPI".to_owned(), hex);
    let bus = (board.buses().len() > 1).then(|| format!(" on `{}`", part.bus().snake()));
    let optional = if part.is_optional { ", optional" } else { "" };
    format!("{address}{}{optional}", bus.unwrap_or_default())
}

/// The name of a part's chip, as a link if the chip is built in. The link works only on pages of
/// the `is31fl` crate.
pub fn built_in_link(part: &Part) -> String {
    let name = escape(&part.chip.header.name);
    match &part.built_in {
        Some(module) => format!("[{name}](crate::{})", Name(module.clone()).snake()),
        None => name,
    }
}

/// What the board adds to the start-up of its chips.
fn start_up(board: &Board) -> String {
    let mut settings = Vec::new();
    for part in &board.parts {
        let chip = &part.chip;
        let mut add =
            |setting: String| settings.push(format!("`{}`: {setting}", part.about.name.snake()));
        if let Some(id) = part.layout {
            add(format!("the layout `{}`", chip[id].about.name.snake()));
        }
        for value in &part.values {
            let code = phrases::code(chip, value.field, value.code);
            add(format!(
                "`{} = {code}`",
                phrases::field_name(chip, value.field)
            ));
        }
        for &(id, code) in &part.fills {
            add(format!(
                "`{}` at {code} for each LED",
                chip[id].about.name.snake()
            ));
        }
    }
    let mut blocks = Vec::new();
    if !settings.is_empty() {
        blocks.push("`init` sets these on top of the chip's own start-up values.".to_owned());
        blocks.push(bullets(settings));
    }
    if let Some(limit) = board.supply_limit_ua {
        let milliamps = limit / 1000;
        blocks.push(format!(
            "The display has a power cap of {milliamps} mA from the start."
        ));
    }
    blocks.join("\n\n")
}

/// The wiring, shown once: as a picture if pixels have positions, which a table cannot show, and
/// otherwise as a table, which can be searched and copied.
fn wiring(board: &Board) -> String {
    let size = format!("The board has {}×{} pixels", board.width, board.height);
    let notation = notation(board);
    let has_positions = board.places.values().any(|place| place.position.is_some());
    if has_positions && board.wired().count() <= MOST_DRAWN {
        let dashes = svg::dashes_note(board).unwrap_or_default();
        let picture = svg::inline(board);
        format!(
            "{size}, drawn here at their positions. Each box has its pixel, then its LEDs as {notation} {dashes}\n\n\
             <div style=\"overflow-x:auto\">{picture}</div>"
        )
    } else {
        let table = wiring_table(board);
        format!("{size}, with x0, y0 at the top left. Each LED is given as {notation}\n\n{table}")
    }
}

/// The end of the sentence that says how an LED is written, and for RGB the order of the three.
fn notation(board: &Board) -> String {
    let mut notation = "SW/CS".to_owned();
    if board.parts.len() > 1 {
        let parts = board.parts.iter().enumerate();
        let letters: Vec<_> = parts
            .map(|(index, part)| {
                format!("{} for `{}`", svg::letter(index), part.about.name.snake())
            })
            .collect();
        notation += &format!(", after {}", letters.join(" or "));
    }
    notation += ".";
    if board.color == Color::Rgb {
        notation += " Red is on top, then green, then blue.";
    }
    notation
}

fn wiring_table(board: &Board) -> String {
    let columns: Vec<_> = (0..board.width).map(|x| format!("x{x}")).collect();
    let rows: Vec<_> = (0..board.height).map(|y| format!("y{y}")).collect();
    grid(&columns, &rows, |x, y| {
        let pixel = y * usize::from(board.width) + x;
        if board.pixels[pixel].is_empty() {
            return String::new();
        }
        let label = |channel| match board.wire(pixel, channel) {
            Some(wire) => svg::label(board, wire),
            None => "–".to_owned(),
        };
        let labels: Vec<_> = (0..board.channels()).map(label).collect();
        labels.join("<br>")
    })
}
