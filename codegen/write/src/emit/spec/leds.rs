//! The constants of a display that have an entry for each LED or each chip's LEDs.
//!
//! The runtime numbers the LEDs of a display chip by chip, and within a chip segment by segment. A
//! *wire* is one channel of one pixel, and wires are numbered row by row.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::plane;
use crate::emit::context::DisplayContext;
use crate::emit::tokens::{bytes, constant, hex, range, table};
use crate::model::{Role, Segment};
use crate::plan::{
    DisplayChip, DisplayPlan, FrameCell, FrameRegion, PlaneMap, Wiring, location_of,
};

/// The bytes of the frame that share one entry of `CHIPS_AT`. It equals the runtime's constant.
const CHIPS_AT_STEP: usize = 32;

/// The number of the first wire of each fitted LED, by the LED's position in the frame.
type Wires = BTreeMap<usize, usize>;

pub fn constants(plan: &DisplayPlan, context: &DisplayContext, root: &TokenStream) -> TokenStream {
    let mut leds = Vec::new();
    // The position in the frame of every LED, by the LED's number.
    let mut positions = Vec::new();
    for DisplayChip { region, .. } in &plan.chips {
        let segments = joined_segments(region);
        let first_number = positions.len();
        for (led, _) in segments.iter().flat_map(|(segment, _)| segment.cells()) {
            positions.extend(region.plane.cell(led).map(|cell| region.position(cell)));
        }
        let segments = segments
            .iter()
            .map(|(segment, position)| plane::segment(segment, Some(0), *position, root));
        let numbers = range(&(first_number..positions.len()));
        leds.push(quote!(__rt::Leds { segments: &[#(#segments),*], numbers: #numbers }));
    }
    let mut constants = quote!(const LEDS: &'static [__rt::Leds] = &[#(#leds),*];);

    // Only a board has the other constants.
    if let Wiring::Table(cells) = &plan.wiring {
        let mut wires = Wires::new();
        for (wire, cell) in cells.iter().enumerate() {
            if let Some(cell) = cell {
                wires.entry(cell.position).or_insert(wire);
            }
        }
        constants.extend(fitted(&wires, &positions));
        if plan.has_led_test() {
            constants.extend(pixels(plan, &wires, &positions));
        }
        if plan.has_white_balance() {
            constants.extend(scalings(plan, context, &wires));
        }
        if plan.chips.len() > 1 {
            constants.extend(chips_at(plan, cells));
        }
    }
    constants
}

/// A bit for each LED, which is set if the LED belongs to some pixel.
fn fitted(wires: &Wires, positions: &[usize]) -> TokenStream {
    let mut fitted = vec![0; positions.len().div_ceil(8)];
    for (led, position) in positions.iter().enumerate() {
        fitted[led / 8] |= u8::from(wires.contains_key(position)) << (led % 8);
    }
    let fitted = table(&fitted);
    quote!(const FITTED: &'static [u8] = #fitted;)
}

/// The pixel of each LED, in two bytes, so that an LED test can report pixels.
fn pixels(plan: &DisplayPlan, wires: &Wires, positions: &[usize]) -> TokenStream {
    let mut pixels = Vec::new();
    for position in positions {
        let pixel = wires.get(position).map_or(0, |wire| wire / plan.channels());
        pixels.extend((pixel as u16).to_le_bytes());
    }
    let pixels = table(&pixels);
    quote!(const PIXELS: &'static [u8] = #pixels;)
}

/// For each stretch of the frame, a mask of the chips that a pixel which begins there may be on.
fn chips_at(plan: &DisplayPlan, cells: &[Option<FrameCell>]) -> TokenStream {
    let mut masks = vec![0_u16; plan.frame_len().div_ceil(CHIPS_AT_STEP)];
    for pixel in cells.chunks(plan.channels()) {
        // A wire that the pixel lacks leads to the frame's spare byte.
        let first = pixel[0].map_or(0, |cell| cell.position / 8);
        for cell in pixel.iter().flatten() {
            let mut chips = plan.chips.iter();
            let index =
                chips.position(|planned| planned.region.range.contains(&(cell.position / 8)));
            masks[first / CHIPS_AT_STEP] |= 1 << index.unwrap_or(0);
        }
    }
    let masks = masks.into_iter().map(hex);
    quote!(const CHIPS_AT: &'static [u16] = &[#(#masks),*];)
}

fn scalings(plan: &DisplayPlan, context: &DisplayContext, wires: &Wires) -> TokenStream {
    let chips = plan.chips.iter().enumerate();
    let scalings = chips.filter_map(|(index, planned)| {
        scaling(planned, &context.constants_from_spec(index), wires)
    });
    quote!(const SCALINGS: &'static [__rt::Scaling] = &[#(#scalings),*];)
}

/// The runtime's `Scaling`, which tells the white balance what colours each byte of a chip's scaling
/// plane acts on, as a mask with a bit for each channel.
fn scaling(planned: &DisplayChip, constants: &TokenStream, wires: &Wires) -> Option<TokenStream> {
    let DisplayChip { chip, region, .. } = planned;
    let plane = &chip[chip.plane_with(Role::Scaling)?];
    let mut channels_at: BTreeMap<_, u8> = BTreeMap::new();
    for (led, cell) in plane.places() {
        let position = region.plane.cell(led).map(|cell| region.position(cell));
        if let Some(wire) = position.and_then(|position| wires.get(&position)) {
            *channels_at.entry(location_of(chip, cell)).or_default() |= 1 << (wire % 3);
        }
    }
    let spans = PlaneMap::new(chip, plane).spans;
    let locations = spans.into_iter().flat_map(|span| span.locations());
    let masks: Vec<_> = locations
        .map(|at| channels_at.get(&at).copied().unwrap_or(0))
        .collect();
    let shared: BTreeSet<_> = channels_at
        .into_values()
        .filter(|mask| mask.count_ones() > 1)
        .collect();

    let name = constant("PLANE", &plane.about.name);
    let masks = table(&masks);
    let shared = bytes(&Vec::from_iter(shared));
    Some(quote!(__rt::Scaling { plane: #constants #name, wires: #masks, shared: &#shared }))
}

/// The segments of a region, each with the position of its first LED. Neighbours that continue each
/// other become one, which saves a branch in every `set_pixel`.
fn joined_segments(region: &FrameRegion) -> Vec<(Segment, usize)> {
    let mut joined: Vec<(Segment, usize)> = Vec::new();
    for segment in &region.plane.segments {
        let Some((_, first)) = segment.cells().next() else {
            continue;
        };
        let position = region.position(first);
        if let Some((left, start)) = joined.last_mut()
            && continues(left, segment, position as isize - *start as isize)
        {
            left.cs = *left.cs.start()..=*segment.cs.end();
        } else {
            joined.push((segment.clone(), position));
        }
    }
    joined
}

/// Whether `right` has the next CS lines of `left`, at the same steps. `distance` is the number of
/// bits between the first LEDs of the two.
fn continues(left: &Segment, right: &Segment, distance: isize) -> bool {
    left.sw == right.sw
        && left.bits == right.bits
        && left.sw_step == right.sw_step
        && left.cs_step == right.cs_step
        && left.cs.end().checked_add(1) == Some(*right.cs.start())
        && distance == left.cs.len() as isize * isize::from(left.cs_step)
}
