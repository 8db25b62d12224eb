//! A board as a part of another brings its chips and its pixels, moved and turned.

use std::collections::HashSet;
use std::mem;

use super::named::named_board;
use super::panel_keys::{addresses, check_no_settings, quarter_turns};
use super::part::{CheckedPart, apply_common_keys};
use super::pixels::{Channel, Pixel, Usage};
use super::{BoardChecker, Size, board_at_depth};
use crate::check::naming::about::about;
use crate::check::or_default;
use crate::convert::At;
use crate::limits;
use crate::model::{Board, Color, Name, Wire};
use crate::raw::{self, Documented};
use crate::report::Report;
use crate::span::Span;
use crate::text::Files;

/// A board that is a part of another.
pub struct Panel {
    /// Where the part's name is written.
    pub span: Span,
    /// The inner board. Its `parts` are empty, since they have moved to the outer board.
    board: Board,
    /// The position of the panel's first chip among those of the outer board.
    first_part: usize,
    /// The top left pixel that the panel covers on the outer board.
    corner: Pixel,
    /// How far the panel is turned clockwise.
    quarter_turns: u16,
}

impl Panel {
    /// Checks a part that is a board. The result includes its chips, with the names and addresses
    /// that they have on the outer board.
    pub fn check(
        name: &str,
        raw: &At<raw::Part>,
        reference: &At<String>,
        depth: usize,
        files: &mut Files,
        report: &Report,
    ) -> Option<(Self, Vec<CheckedPart>)> {
        let errors_before = report.error_count();
        let about = about(name, raw.key, raw.docs(), report);
        check_no_settings(raw, report);
        let quarter_turns = quarter_turns(&raw.rotation, report);
        if depth == limits::PANEL_DEPTH {
            return report
                .error(reference.span, "boards are nested too deeply")
                .help(format!(
                    "they go at most {} deep, and none can be a part of itself",
                    limits::PANEL_DEPTH
                ))
                .fail();
        }
        let inner = named_board(reference, files, report)?;
        let mut board = board_at_depth(&inner, depth + 1, files, report)?;
        let addresses = addresses(raw, &board, report)?;
        if report.error_count() != errors_before {
            return None;
        }

        let is_alone = board.parts.len() == 1;
        let parts = mem::take(&mut board.parts).into_iter().zip(addresses);
        let chips = parts.map(|(mut part, given)| {
            if is_alone {
                part.about = about.clone();
            } else {
                part.about.name = Name(format!("{name}_{}", part.about.name));
            }
            part.address = given.map(|(address, _)| address).or(part.address);
            CheckedPart {
                part,
                shape_span: reference.span,
                values_span: reference.span,
                address_span: given.map_or(reference.span, |(_, span)| span),
                bus_span: raw.key,
            }
        });
        let mut chips: Vec<_> = chips.collect();
        apply_common_keys(raw, &mut chips, report)?;
        let panel = Self {
            span: raw.key,
            board,
            first_part: 0,
            corner: Pixel {
                x: or_default(&raw.x, 0)?,
                y: or_default(&raw.y, 0)?,
            },
            quarter_turns: quarter_turns?,
        };
        Some((panel, chips))
    }

    pub fn starting_at(self, first_part: usize) -> Self {
        Self { first_part, ..self }
    }

    pub fn has_supply_limit(&self) -> bool {
        self.board.supply_limit_ua.is_some()
    }

    /// The width and the height of the panel once it is turned.
    fn size(&self) -> (u16, u16) {
        match self.quarter_turns % 2 {
            0 => (self.board.width, self.board.height),
            _ => (self.board.height, self.board.width),
        }
    }

    /// Where one of the panel's pixels lies on the outer board.
    fn moved(&self, pixel: usize) -> Pixel {
        let (x, y) = self.board.coordinates(pixel);
        let x = x as u16;
        let y = y as u16;
        let right = self.board.width - 1 - x;
        let below = self.board.height - 1 - y;
        let (x, y) = match self.quarter_turns {
            0 => (x, y),
            1 => (below, x),
            2 => (right, below),
            _ => (y, right),
        };
        Pixel {
            x: self.corner.x + x,
            y: self.corner.y + y,
        }
    }
}

impl BoardChecker<'_> {
    pub(super) fn add_panels(&mut self) {
        let panels = mem::take(&mut self.parts.panels);
        for panel in &panels {
            self.add_panel(panel);
        }
        self.parts.panels = panels;
    }

    fn add_panel(&mut self, panel: &Panel) -> Option<()> {
        self.check_fits(panel)?;
        let channels = match self.color {
            Color::Mono => &[Channel::Mono][..],
            Color::Rgb => &Channel::RGB,
        };
        let mut seen = HashSet::new();
        for pixel in panel.board.wired() {
            for (number, &channel) in channels.iter().enumerate() {
                let Some(Wire { part, led }) = panel.board.wire(pixel, number) else {
                    continue;
                };
                let part = panel.first_part + part;
                let wire = Wire { part, led };
                // The panel's own file has allowed whatever LEDs it uses twice.
                let usage = Usage {
                    span: panel.span,
                    is_shared: !seen.insert(wire),
                };
                self.connect(panel.moved(pixel), channel, wire, usage)?;
            }
        }
        Some(())
    }

    fn check_fits(&self, panel: &Panel) -> Option<()> {
        let (columns, rows) = panel.size();
        let right = u32::from(panel.corner.x) + u32::from(columns);
        let bottom = u32::from(panel.corner.y) + u32::from(rows);
        let (title, help) = match self.size {
            _ if panel.board.color != self.color => (
                "this board differs in colour from the one that it is a part of",
                "give both the same `color` in `[board]`".to_owned(),
            ),
            Size::Grid { width, height } if right <= width.into() && bottom <= height.into() => {
                return Some(());
            }
            Size::Grid { .. } => (
                "some of this part's pixels are off the board",
                format!(
                    "its {columns}×{rows} pixels need a `width` of {right} and a `height` of {bottom}"
                ),
            ),
            Size::List { .. } => (
                "a plain list of LEDs has no room for a board",
                "add `width` and `height` to `[board]`".to_owned(),
            ),
        };
        self.report.error(panel.span, title).help(help).fail()
    }
}
