//! Regular wiring: each column of pixels has its lines, and so has each row.

use super::BoardChecker;
use super::numbers::{LineKind, lines};
use super::pixels::{Channel, Pixel, Usage};
use super::places::of_group;
use crate::check::wording::count;
use crate::convert::At;
use crate::model::{Led, Wire};
use crate::raw;
use crate::span::Span;

/// The lines of a group's columns, or of its rows.
struct Axis {
    kind: LineKind,
    lines: Vec<u8>,
    /// The lines for each pixel: one, or one for each channel.
    per_pixel: usize,
    span: Span,
}

impl Axis {
    fn line(&self, pixel: usize, channel: usize) -> u8 {
        self.lines[pixel * self.per_pixel + channel % self.per_pixel]
    }
}

impl BoardChecker<'_> {
    pub(super) fn add_grid(
        &mut self,
        raw: &At<raw::Wiring>,
        columns: &At<raw::Axis>,
        rows: &At<raw::Axis>,
        channels: &[Channel],
    ) -> Option<()> {
        let part = match &raw.part {
            Some(name) => self.parts.find(name, self.report),
            None => self.parts.implied(raw.key, self.report),
        };
        let area = self.area(raw)?;
        let columns = self.axis(columns, "column", area.x.len(), channels.len());
        let rows = self.axis(rows, "row", area.y.len(), channels.len());
        let part = part?;
        let columns = columns?;
        let rows = rows?;
        self.check_crossing(&columns, &rows, channels.len())?;

        let place = of_group(raw)?;
        let usage = Usage {
            span: raw.key,
            is_shared: raw.shared,
        };
        for (row, &y) in area.y.iter().enumerate() {
            for (column, &x) in area.x.iter().enumerate() {
                for (nth, &channel) in channels.iter().enumerate() {
                    let across = (columns.line(column, nth), columns.span);
                    let down = (rows.line(row, nth), rows.span);
                    let ((sw, sw_span), (cs, cs_span)) = match columns.kind {
                        LineKind::Sw => (across, down),
                        LineKind::Cs => (down, across),
                    };
                    let wire = Wire {
                        part,
                        led: Led { sw, cs },
                    };
                    self.check_led(wire, sw_span, cs_span)?;
                    self.connect(Pixel { x, y }, channel, wire, usage)?;
                }
                self.pixels.describe(Pixel { x, y }, &place);
            }
        }
        Some(())
    }

    fn axis(
        &self,
        raw: &At<raw::Axis>,
        noun: &str,
        pixels: usize,
        channels: usize,
    ) -> Option<Axis> {
        let (kind, given) = match (&raw.get()?.sw, &raw.cs) {
            (Some(sw), None) => (LineKind::Sw, sw),
            (None, Some(cs)) => (LineKind::Cs, cs),
            _ => {
                return self
                    .report
                    .error(
                        raw.key,
                        format!("{noun}s are on either SW lines or CS lines"),
                    )
                    .help("give one of `sw` and `cs`")
                    .fail();
            }
        };
        let lines = lines(given, kind, self.report)?;
        if ![pixels, pixels * channels].contains(&lines.len()) {
            let or_channels = match channels {
                1 => String::new(),
                _ => format!(", or {} for their channels", pixels * channels),
            };
            return self
                .report
                .error(
                    given.span,
                    format!("{} for {}", count(lines.len(), "line"), count(pixels, noun)),
                )
                .help(format!(
                    "give {pixels}{or_channels}, or choose the group's pixels with `x` and `y`"
                ))
                .fail();
        }
        Some(Axis {
            kind,
            per_pixel: lines.len() / pixels,
            lines,
            span: given.span,
        })
    }

    /// Checks that the columns and the rows cross in an LED of its own for each channel.
    fn check_crossing(&self, columns: &Axis, rows: &Axis, channels: usize) -> Option<()> {
        let (title, help) = if columns.kind == rows.kind {
            (
                "columns and rows are on the same kind of line",
                "an LED sits between an SW line and a CS line; give one to each".to_owned(),
            )
        } else if columns.per_pixel.max(rows.per_pixel) < channels {
            (
                "a pixel's channels would all be one LED",
                format!("give the columns or the rows {channels} lines for each pixel"),
            )
        } else {
            return Some(());
        };
        self.report
            .error(rows.span, title)
            .label("the rows")
            .also(columns.span, "the columns")
            .help(help)
            .fail()
    }
}
