//! A picture of a board: a box for each pixel, in its place and labelled with its LEDs' lines.

pub mod placement;

use std::fmt::Write;

use crate::model::{Board, Color, PixelKind, Wire};
use placement::{Placement, Point};

/// The width of every character of the monospace font.
const CHARACTER_WIDTH: i32 = 6;
const LINE_HEIGHT: i32 = 11;
const PADDING: i32 = 4;
const MARGIN: i32 = 8;

/// The colours of the labels of red, green and blue LEDs. The picture has its own white background,
/// since no such colours are legible on a dark page.
const CHANNEL_COLORS: [&str; 3] = ["#c62828", "#1b7f3b", "#1d5fd1"];
const GREY: &str = "#767676";

/// Draws a board as an SVG file, with a title and a key.
pub fn svg(board: &Board) -> String {
    let (size, shapes) = shapes(board);
    let mut lines = vec![board.header.name.clone()];
    lines.extend(board.parts.iter().enumerate().map(|(position, part)| {
        let letter = (board.parts.len() > 1).then(|| format!("{}: ", letter(position)));
        let bus = part
            .address
            .map_or("on SPI".to_owned(), |address| format!("at {address:#04X}"));
        let name = &part.about.name;
        let chip = &part.chip.header.name;
        format!("{}{name}, {chip} {bus}", letter.unwrap_or_default())
    }));
    lines.push("Each box has its pixel, then its LEDs as SW/CS.".to_owned());
    lines.extend(dashes_note(board).map(str::to_owned));

    let mut key = String::new();
    let mut width = size.x;
    let mut height = size.y;
    for line in &lines {
        height += LINE_HEIGHT + 2;
        width = width.max(line.chars().count() as i32 * CHARACTER_WIDTH + 2 * MARGIN);
        let _ = write!(
            key,
            r#"<text x="{MARGIN}" y="{height}">{}</text>"#,
            escape(line)
        );
    }
    height += MARGIN;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {} color=\"#222\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{shapes}\n{key}\n</svg>\n",
        attributes(Point::new(width, height))
    )
}

/// Draws a board as one line of HTML, for a page whose text explains the picture.
pub fn inline(board: &Board) -> String {
    let (size, shapes) = shapes(board);
    format!(
        "<svg {} color=\"#222\" style=\"background:#fff\">{shapes}</svg>",
        attributes(size)
    )
}

/// The sentence that explains dashed boxes, if the picture has any.
pub fn dashes_note(board: &Board) -> Option<&'static str> {
    let has_any = board.wired().any(|pixel| is_underglow(board, pixel));
    has_any.then_some("A dashed box is underglow.")
}

/// The letter that stands for one of a board's chips, whose name would be too wide for a box.
pub fn letter(part: usize) -> char {
    char::from(b'A' + part as u8)
}

/// An LED as SW/CS: "3/12", or "B3/12" on a board with several chips.
pub fn label(board: &Board, Wire { part, led }: Wire) -> String {
    let part = (board.parts.len() > 1).then(|| letter(part).to_string());
    format!("{}{}/{}", part.unwrap_or_default(), led.sw, led.cs)
}

fn attributes(Point { x, y }: Point) -> String {
    format!(
        r#"width="{x}" height="{y}" viewBox="0 0 {x} {y}" font-family="monospace" font-size="10""#
    )
}

/// The picture's size and its elements. Elements of one style share a path or a group, to keep the
/// text short.
fn shapes(board: &Board) -> (Point, String) {
    let pixels: Vec<_> = board.wired().collect();
    let labels: Vec<_> = pixels.iter().map(|&pixel| labels(board, pixel)).collect();
    let longest = labels.iter().flatten().map(String::len).max().unwrap_or(0);
    let width = longest as i32 * CHARACTER_WIDTH + PADDING;
    let height = (board.channels() as i32 + 1) * LINE_HEIGHT + PADDING;
    let placement = Placement::of(board, &pixels, Point::new(width + 2, height + 2));

    // The solid outlines, then the dashed ones.
    let mut outlines = [String::new(), String::new()];
    let mut texts = vec![String::new(); board.channels() + 1];
    for ((&pixel, labels), corner) in pixels.iter().zip(&labels).zip(&placement.corners) {
        let x = corner.x + MARGIN;
        let y = corner.y + MARGIN;
        let outline = &mut outlines[usize::from(is_underglow(board, pixel))];
        let _ = write!(outline, "M{x} {y}h{width}v{height}h-{width}z");
        for ((text, label), line) in texts.iter_mut().zip(labels).zip(1..) {
            if !label.is_empty() {
                let x = x + width / 2;
                let y = y + line * LINE_HEIGHT;
                let _ = write!(text, r#"<text x="{x}" y="{y}">{label}</text>"#);
            }
        }
    }

    let mut shapes = String::new();
    for (outline, dashes) in outlines.iter().zip(["", r#" stroke-dasharray="3 2""#]) {
        if !outline.is_empty() {
            let _ = write!(
                shapes,
                r#"<path fill="none" stroke="{GREY}"{dashes} d="{outline}"></path>"#
            );
        }
    }
    let colors = match board.color {
        Color::Mono => &["currentColor"][..],
        Color::Rgb => &CHANNEL_COLORS,
    };
    for (text, color) in texts.iter().zip([GREY].iter().chain(colors)) {
        let _ = write!(
            shapes,
            r#"<g fill="{color}" text-anchor="middle">{text}</g>"#
        );
    }
    let size = Point::new(placement.size.x + 2 * MARGIN, placement.size.y + 2 * MARGIN);
    (size, shapes)
}

/// The lines of a pixel's box: its coordinates, then each channel's LED, or nothing for a missing
/// LED.
fn labels(board: &Board, pixel: usize) -> Vec<String> {
    let own = match board.coordinates(pixel) {
        (x, _) if board.height == 1 => x.to_string(),
        (x, y) => format!("{x},{y}"),
    };
    let wires = (0..board.channels()).map(|channel| board.wire(pixel, channel));
    let wires = wires.map(|wire| wire.map(|wire| label(board, wire)).unwrap_or_default());
    [own].into_iter().chain(wires).collect()
}

fn is_underglow(board: &Board, pixel: usize) -> bool {
    let place = board.places.get(&pixel);
    place.is_some_and(|place| place.kinds.iter().eq([&PixelKind::Underglow]))
}

fn escape(text: &str) -> String {
    let text = text.replace(
        |c: char| c.is_control() || c == '\u{FFFE}' || c == '\u{FFFF}',
        " ",
    );
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
