//! The plan of a display: its chips, and where its frame keeps each pixel.
//!
//! A frame is an array of bytes with a region for each chip. A region holds the chip's brightness
//! plane as it goes on the bus, so a flush sends slices of the frame. For two chips of 18 LEDs:
//!
//! ```text
//! offset  0       1 to 18       19 to 36       37 to 39
//!         spare   first chip    second chip    padding
//! ```

use std::collections::BTreeSet;

use super::frame::FrameRegion;
use super::slots::Slots;
use crate::model::{Board, Chip, Color, Frames, Layout, Led, Plane, Shape, Startup, Wire};

/// The runtime borrows the byte before a run for the register address, so byte 0 holds no LED.
const FRAME_START: usize = 1;

/// A chip, one of its layouts or a board, seen as a grid of pixels.
pub struct DisplayPlan<'a> {
    /// The chips in the order in which they are started. The runtime numbers them in this order.
    pub chips: Vec<DisplayChip<'a>>,
    pub width: usize,
    pub height: usize,
    pub color: Color,
    pub wiring: Wiring<'a>,
}

/// The way from a pixel to its LEDs.
pub enum Wiring<'a> {
    /// A chip's own display: columns are CS lines and rows are SW lines.
    Shape(&'a Shape),
    /// A board: an entry for each channel of each pixel, row by row, with `None` for a missing LED.
    Table(Vec<Option<FrameCell>>),
}

/// Where the frame keeps the value of one LED.
#[derive(Clone, Copy)]
pub struct FrameCell {
    /// The value's position, in bits from the start of the frame.
    pub position: usize,
    pub bits: u8,
}

pub struct DisplayChip<'a> {
    pub chip: &'a Chip,
    /// The chip's index in `Board::parts`, which has the order of the board's file.
    pub file_index: usize,
    pub startup: Startup,
    /// The LEDs that belong to some pixel. The start-up enables only these.
    pub fitted: BTreeSet<Led>,
    pub region: FrameRegion<'a>,
}

impl<'a> DisplayPlan<'a> {
    /// Plans a chip's display in a layout or in its power-on shape. A chip without LEDs has none.
    pub fn of_chip(chip: &'a Chip, layout: Option<&'a Layout>) -> Option<Self> {
        let shape = layout.map_or(&chip.matrix.as_ref()?.shape, |layout| &layout.shape);
        let only = DisplayChip {
            chip,
            file_index: 0,
            startup: Startup::of_layout(chip, layout),
            fitted: shape.leds().collect(),
            region: FrameRegion::new(chip, FRAME_START)?,
        };
        Some(Self {
            chips: vec![only],
            width: shape.cs.len(),
            height: shape.sw.len(),
            color: Color::Mono,
            wiring: Wiring::Shape(shape),
        })
    }

    pub fn of_board(board: &'a Board) -> Self {
        let mut parts: Vec<_> = board.parts.iter().enumerate().collect();
        // A chip that drives the others' clock starts after them.
        parts.sort_by_key(|(_, part)| drives_clock(&part.chip, &Startup::of_part(part)));

        let mut chips = Vec::new();
        let mut start = FRAME_START;
        for (file_index, part) in parts {
            let Some(region) = FrameRegion::new(&part.chip, start) else {
                continue;
            };
            start = region.range.end;
            let wires = board.pixels.iter().flatten();
            let own_wires = wires.filter(|wire| wire.part == file_index);
            chips.push(DisplayChip {
                chip: &part.chip,
                file_index,
                startup: Startup::of_part(part),
                fitted: own_wires.map(|wire| wire.led).collect(),
                region,
            });
        }

        let mut table = Vec::new();
        for pixel in 0..board.pixels.len() {
            for channel in 0..board.channels() {
                let wire = board.wire(pixel, channel);
                table.push(wire.and_then(|wire| frame_cell(&chips, wire)));
            }
        }
        Self {
            chips,
            width: board.width.into(),
            height: board.height.into(),
            color: board.color,
            wiring: Wiring::Table(table),
        }
    }

    /// The frame's length in bytes, rounded up to words, which a target clears with the least code.
    pub fn frame_len(&self) -> usize {
        let last = self.chips.last();
        last.map_or(FRAME_START, |last| last.region.range.end)
            .next_multiple_of(4)
    }

    /// The number of bytes that is enough for the copies of any one chip.
    pub fn copies_len(&self) -> usize {
        let lens = self.descriptions().map(|chip| Slots::new(chip).len);
        lens.max().unwrap_or(0)
    }

    pub fn channels(&self) -> usize {
        if self.color == Color::Rgb { 3 } else { 1 }
    }

    /// The description of each chip, in the order of `chips`.
    pub fn descriptions(&self) -> impl Iterator<Item = &'a Chip> {
        self.chips.iter().map(|planned| planned.chip)
    }

    /// The frame memory of each chip, provided that every chip has one.
    pub fn frames(&self) -> Option<Vec<&'a Frames>> {
        self.descriptions()
            .map(|chip| chip.frames.as_ref())
            .collect()
    }

    /// Whether some chip has more than 8 bits for an LED.
    pub fn is_deep(&self) -> bool {
        self.chips
            .iter()
            .any(|planned| planned.region.plane.width.is_some())
    }

    pub fn has_led_test(&self) -> bool {
        self.descriptions().any(|chip| !chip.detections.is_empty())
    }

    pub fn has_white_balance(&self) -> bool {
        let can_scale = |chip: &Chip| chip.planes.iter().any(Plane::is_fine_scaling);
        self.color == Color::Rgb && self.descriptions().all(can_scale)
    }
}

fn frame_cell(chips: &[DisplayChip], wire: Wire) -> Option<FrameCell> {
    let owner = chips
        .iter()
        .find(|planned| planned.file_index == wire.part)?;
    let cell = owner.region.plane.cell(wire.led)?;
    Some(FrameCell {
        position: owner.region.position(cell),
        bits: cell.bits,
    })
}

/// Whether a chip that starts with `startup` drives the clock of other chips.
pub(super) fn drives_clock(chip: &Chip, startup: &Startup) -> bool {
    chip.sync
        .is_some_and(|sync| startup.field(chip, sync.leader.field) == sync.leader.code)
}
