//! The runtime's `Wiring`, which leads from a pixel to its bytes in the frame.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{hex, number};
use crate::model::Shape;
use crate::plan::{DisplayPlan, FrameCell, Strips, Wiring};

/// The bytes of code that a program needs for strips, beyond what it needs for a table.
const STRIPS_CODE: usize = 32;

/// The variant of the runtime's `Wiring` that fits the display and takes the least flash.
pub fn wiring(plan: &DisplayPlan) -> TokenStream {
    let is_whole_bytes = |cell: &FrameCell| cell.bits >= 8 && cell.position.is_multiple_of(8);
    match &plan.wiring {
        Wiring::Shape(shape) => by_lines(shape),
        Wiring::Table(cells) if cells.iter().flatten().all(is_whole_bytes) => {
            by_offsets(plan, cells)
        }
        Wiring::Table(cells) => by_positions(cells),
    }
}

fn by_lines(shape: &Shape) -> TokenStream {
    let counts_from_one = |lines: &[u8]| {
        lines
            .iter()
            .map(|&line| usize::from(line))
            .eq(1..=lines.len())
    };
    if counts_from_one(&shape.sw) && counts_from_one(&shape.cs) {
        return quote!(Grid);
    }
    let sw = shape.sw.iter().copied().map(number);
    let cs = shape.cs.iter().copied().map(number);
    quote!(Lines { sw: &[#(#sw),*], cs: &[#(#cs),*] })
}

/// Strips, or else a table of byte offsets in which a missing LED has the frame's spare byte.
fn by_offsets(plan: &DisplayPlan, cells: &[Option<FrameCell>]) -> TokenStream {
    let offsets: Vec<_> = cells
        .iter()
        .map(|cell| cell.map(|cell| cell.position / 8))
        .collect();
    let is_narrow = offsets.iter().flatten().all(|&offset| offset <= 0xFF);
    let table_bytes = offsets.len() * if is_narrow { 1 } else { 2 };
    if let Some(strips) = Strips::best(&offsets, plan.width, plan.channels())
        && strips.flash_bytes() + STRIPS_CODE < table_bytes
    {
        return by_strips(&strips);
    }
    let offsets = offsets.iter().map(|offset| number(offset.unwrap_or(0)));
    if is_narrow {
        quote!(Narrow(&[#(#offsets),*]))
    } else {
        quote!(Wide(&[#(#offsets),*]))
    }
}

fn by_strips(
    Strips {
        are_rows,
        strips,
        patterns,
    }: &Strips,
) -> TokenStream {
    let strips = strips.iter().map(|strip| {
        let starts = strip.starts.map(number);
        let pattern = number(strip.pattern);
        quote!(__rt::Strip([#(#starts),*], #pattern))
    });
    let patterns = patterns.iter().copied().map(number);
    quote!(Strips { are_rows: #are_rows, strips: &[#(#strips),*], patterns: &[#(#patterns),*] })
}

/// A table of positions in bits, for a board on which some value does not begin at a byte.
fn by_positions(cells: &[Option<FrameCell>]) -> TokenStream {
    let spare_byte = FrameCell {
        position: 0,
        bits: 8,
    };
    let positions = cells.iter().map(|cell| {
        let cell = cell.unwrap_or(spare_byte);
        let position = hex(cell.position as u32);
        if cell.bits >= 8 {
            position
        } else {
            quote!(__rt::Wiring::ON_OFF | #position)
        }
    });
    quote!(Positions(&[#(#positions),*]))
}
