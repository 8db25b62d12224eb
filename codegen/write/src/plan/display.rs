//! A display's frame: each chip's brightness plane, one after another.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::plane_map::location_of;
use super::{PlaneMap, Slots, Span};
use crate::model::{
    Board, Cell, Chip, Color, Frames, Layout, Led, Location, Plane, Role, Shape, Startup,
};

/// The runtime borrows the byte before a run, so the first is no LED's.
const FRAME_START: usize = 1;

pub struct Screen<'a> {
    /// In the order in which they are started.
    pub parts: Vec<ScreenPart<'a>>,
    pub width: usize,
    pub height: usize,
    pub color: Color,
    pub wiring: Wiring<'a>,
}

pub enum Wiring<'a> {
    Shape(&'a Shape),
    /// For each channel, row by row: its position in the frame in bits, and its bits.
    Table(Vec<Option<(usize, u8)>>),
}

pub struct ScreenPart<'a> {
    pub chip: &'a Chip,
    /// Among the parts of the board's file.
    pub position: usize,
    pub startup: Startup,
    pub fitted: BTreeSet<Led>,
    pub frame: Frame<'a>,
}

/// One chip's bytes in the frame.
pub struct Frame<'a> {
    chip: &'a Chip,
    pub plane: &'a Plane,
    pub spans: Vec<Span>,
    pub range: Range<usize>,
    offsets: BTreeMap<Location, usize>,
}

impl<'a> Frame<'a> {
    pub fn new(chip: &'a Chip, start: usize) -> Option<Self> {
        let plane = &chip[chip.plane_with(Role::Brightness)?];
        let spans = PlaneMap::new(chip, plane).spans;
        // Holes within a segment get bytes too, even if never sent, so that its strides still hold.
        let mut locations: BTreeSet<_> = spans.iter().flat_map(|span| span.locations()).collect();
        for segment in &plane.segments {
            let addresses: BTreeSet<_> = segment.addresses().collect();
            let page = chip.page_value(segment.page, 0);
            locations.extend(
                (*addresses.first()?..=*addresses.last()?)
                    .map(|address| Location { page, address }),
            );
        }
        let range = start..start + locations.len();
        Some(Self {
            chip,
            plane,
            spans,
            offsets: locations.into_iter().zip(range.clone()).collect(),
            range,
        })
    }

    pub fn offset(&self, location: Location) -> usize {
        self.offsets.get(&location).copied().unwrap_or(0)
    }

    /// In bits.
    pub fn position(&self, cell: Cell) -> usize {
        self.offset(location_of(self.chip, cell)) * 8 + usize::from(cell.shift)
    }
}

impl<'a> Screen<'a> {
    /// `None` for a chip without LEDs.
    pub fn of_chip(chip: &'a Chip, layout: Option<&'a Layout>) -> Option<Self> {
        let shape = layout.map_or(&chip.matrix.as_ref()?.shape, |layout| &layout.shape);
        let startup = Startup::of_layout(chip, layout);
        let part = ScreenPart {
            chip,
            position: 0,
            startup,
            fitted: shape.leds().collect(),
            frame: Frame::new(chip, FRAME_START)?,
        };
        Some(Self {
            parts: vec![part],
            width: shape.cs.len(),
            height: shape.sw.len(),
            color: Color::Mono,
            wiring: Wiring::Shape(shape),
        })
    }

    pub fn of_board(board: &'a Board) -> Self {
        let mut startups: Vec<_> = board
            .parts
            .iter()
            .map(Startup::of_part)
            .enumerate()
            .collect();
        // A chip that drives the others' clock starts after them.
        startups.sort_by_key(|(position, startup)| leads(&board.parts[*position].chip, startup));

        let mut parts: Vec<ScreenPart> = Vec::new();
        for (position, startup) in startups {
            let chip = &board.parts[position].chip;
            let fitted = board
                .pixels
                .iter()
                .flatten()
                .filter(|wire| wire.part == position)
                .map(|wire| wire.led)
                .collect();
            let frame = Frame::new(
                chip,
                parts
                    .last()
                    .map_or(FRAME_START, |part| part.frame.range.end),
            );
            parts.extend(frame.map(|frame| ScreenPart {
                chip,
                position,
                startup,
                fitted,
                frame,
            }));
        }

        let wires = (0..board.pixels.len())
            .flat_map(|pixel| (0..board.channels()).map(move |it| board.wire(pixel, it)));
        let table = wires.map(|wire| {
            let frame = &parts
                .iter()
                .find(|part| Some(part.position) == wire.map(|wire| wire.part))?
                .frame;
            let cell = frame.plane.cell(wire?.led)?;
            Some((frame.position(cell), cell.bits))
        });
        let wiring = Wiring::Table(table.collect());
        Self {
            parts,
            width: board.width.into(),
            height: board.height.into(),
            color: board.color,
            wiring,
        }
    }

    /// In whole words, which a target clears with the least code.
    pub fn frame_len(&self) -> usize {
        let last = self.parts.last();
        last.map_or(FRAME_START, |part| part.frame.range.end)
            .next_multiple_of(4)
    }

    /// Enough for the copies of any of its chips.
    pub fn copies_len(&self) -> usize {
        let lens = self.parts.iter().map(|part| Slots::new(part.chip).len);
        lens.max().unwrap_or(0)
    }

    pub fn channels(&self) -> usize {
        if self.color == Color::Rgb { 3 } else { 1 }
    }

    pub fn pixel_type(&self) -> TokenStream {
        match self.color {
            Color::Mono => quote!(u8),
            Color::Rgb => quote!([u8; 3]),
        }
    }

    /// Those of each chip, if all have some.
    pub fn frames(&self) -> Option<Vec<&'a Frames>> {
        let frames = self.parts.iter().map(|part| part.chip.frames.as_ref());
        frames.collect()
    }

    /// Whether some chip has more than 8 bits for an LED.
    pub fn is_deep(&self) -> bool {
        self.parts.iter().any(|it| it.frame.plane.width.is_some())
    }

    pub fn has_test(&self) -> bool {
        self.parts.iter().any(|it| !it.chip.detections.is_empty())
    }

    pub fn has_white_balance(&self) -> bool {
        self.color == Color::Rgb
            && self
                .parts
                .iter()
                .all(|part| part.chip.planes.iter().any(Plane::is_fine_scaling))
    }
}

pub(super) fn leads(chip: &Chip, startup: &Startup) -> bool {
    chip.sync
        .is_some_and(|sync| startup.field(chip, sync.leader.field) == sync.leader.code)
}
