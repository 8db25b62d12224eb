//! From a raw board to the checked model.
//!
//! The parts come first, since wiring names them and needs their chips' shapes. Then panels and
//! wiring groups connect LEDs to pixels, one at a time, in `Pixels`. What can only be judged of the
//! whole board comes last: LEDs that are used twice, incomplete pixels, and the supply limit.

mod address;
mod bus;
mod complete;
mod grid;
mod leds;
mod list;
mod named;
mod numbers;
mod panel_keys;
mod panels;
mod part;
mod parts;
mod pixels;
mod places;
mod supply;
mod wiring;

use std::collections::{BTreeMap, BTreeSet};

use super::naming::about;
use super::or_default;
use crate::convert::At;
use crate::limits;
use crate::model::{Board, Color, Header};
use crate::raw;
use crate::report::Report;
use crate::text::Files;
use parts::Parts;
use pixels::Pixels;

/// A board's wiring as far as it has been checked.
struct BoardChecker<'r> {
    report: &'r Report,
    parts: Parts,
    color: Color,
    size: Size,
    pixels: Pixels,
}

#[derive(Clone, Copy)]
enum Size {
    Grid {
        width: u16,
        height: u16,
    },
    /// One row, as long as the pixels that have been listed.
    List {
        length: u16,
    },
}

pub fn board(raw: &At<raw::Board>, files: &mut Files, report: &Report) -> Option<Board> {
    board_at_depth(raw, 0, files, report)
}

/// Checks a board that is a part of `depth` others.
fn board_at_depth(
    raw: &At<raw::Board>,
    depth: usize,
    files: &mut Files,
    report: &Report,
) -> Option<Board> {
    let header = Header {
        name: about::title(&raw.name, report),
        doc: raw.doc.clone().unwrap_or_default(),
        evidence: None,
        sources: raw.sources.clone(),
        unverified: raw.unverified.clone(),
    };
    let size = size(&raw.board, report);
    let parts = Parts::check(raw, depth, files, report);
    let color = match or_default(&raw.board.color, raw::Color::Mono)? {
        raw::Color::Mono => Color::Mono,
        raw::Color::Rgb => Color::Rgb,
    };
    let mut checker = BoardChecker {
        report,
        parts: parts?,
        color,
        size: size?,
        pixels: Pixels::default(),
    };
    checker.add_panels();
    checker.add_wiring(raw);
    checker.report_reuses();

    let (width, height) = match checker.size {
        Size::Grid { width, height } => (width, height),
        Size::List { length } => (length, 1),
    };
    // What is missing after another mistake is most likely its consequence.
    if report.error_count() == 0 {
        checker.check_complete(raw.board.key);
    }
    let supply_limit_ua = checker.parts.supply_limit(&raw.board, report)?;
    let mut board = Board {
        supply_limit_ua,
        header,
        width,
        height,
        color,
        pixels: Vec::new(),
        lacking: BTreeSet::new(),
        places: BTreeMap::new(),
        parts: checker.parts.into_model()?,
    };
    checker.pixels.fill_in(&mut board);
    Some(board)
}

fn size(raw: &At<raw::Screen>, report: &Report) -> Option<Size> {
    raw.get()?;
    let (width, height) = match (&raw.width, &raw.height) {
        (Some(width), height) => (width, height.as_ref()),
        (None, None) => return Some(Size::List { length: 0 }),
        (None, Some(height)) => {
            return report
                .error(height.key, "the board has a height, but no width")
                .help("add `width`, or leave out both for a plain list of LEDs")
                .fail();
        }
    };
    if let Some(zero) = [Some(width), height]
        .into_iter()
        .flatten()
        .find(|length| length.value == 0)
    {
        return report
            .error(zero.span, "the board has no pixels")
            .help("write 1 or more")
            .fail();
    }
    let span = width.span;
    let width = width.value;
    let height = height.map_or(1, |height| height.value);
    if usize::from(width) * usize::from(height) > limits::PIXELS {
        return report
            .error(span, format!("{width}×{height} pixels are too many"))
            .help(format!(
                "a board has at most {}, gaps included",
                limits::PIXELS
            ))
            .fail();
    }
    Some(Size::Grid { width, height })
}
