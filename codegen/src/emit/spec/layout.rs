//! The constants of a display.

use proc_macro2::TokenStream;
use quote::quote;

use super::{plane, script, value};
use crate::emit::display::Home;
use crate::emit::plan::{Frame, Screen, ScreenPart, Script, Slots, Startup, Wiring, runs};
use crate::emit::tokens::{bytes, constant, hex, number, option};
use crate::model::{Role, Segment};

pub fn layout(screen: &Screen, home: &Home, root: &TokenStream) -> TokenStream {
    let slots: Vec<_> = screen
        .parts
        .iter()
        .map(|part| Slots::new(part.chip))
        .collect();
    let with_slots = || screen.parts.iter().zip(&slots);
    let startup: Vec<_> = with_slots()
        .flat_map(|(part, slots)| slots.contents(&part.startup))
        .collect();
    let scripts = with_slots().map(|(part, slots)| {
        script::script(&Script::new(part.chip, slots, |led| {
            part.fitted.contains(&led)
        }))
    });
    let mut copies_end = 0;
    let parts = with_slots().enumerate().map(|(index, (part, slots))| {
        copies_end += slots.len;
        let (chip, copies, frame) = (
            home.constants(index),
            range(copies_end - slots.len, copies_end),
            &part.frame.range,
        );
        let frame = range(frame.start, frame.end);
        quote!(__rt::Part { chip: #chip CHIP, copies: #copies, frame: #frame })
    });
    let spans = screen.parts.iter().enumerate().flat_map(|(index, part)| {
        part.frame
            .spans
            .iter()
            .map(move |&span| plane::span(span, index, part.frame.offset(span.first)))
    });
    let segments = screen.parts.iter().map(|part| segments(&part.frame, root));

    let (copies, count) = (number(startup.len()), number(screen.parts.len()));
    let (led, reset) = if screen.parts.len() == 1 {
        (quote!(#root::Led), None)
    } else {
        let reset = bytes(
            &slots
                .iter()
                .flat_map(|slots| slots.contents(&Startup::default()))
                .collect::<Vec<_>>(),
        );
        (
            quote!(super::BoardLed),
            Some(quote!(pub const RESET: [u8; #copies] = #reset;)),
        )
    };
    let (pixel, frame, startup) = (
        screen.pixel_type(),
        number(screen.frame_len()),
        bytes(&startup),
    );
    let (width, height, wiring) = (
        number(screen.width),
        number(screen.height),
        wiring(&screen.wiring),
    );
    let optional = [on_off(screen), paged(screen), frames(screen, home)]
        .into_iter()
        .chain(lists(screen, home))
        .flatten();
    quote! {
        pub enum Layout {}

        impl __rt::Layout for Layout {
            type Pixel = #pixel;
            type Frame = [u8; #frame];
            type Led = #led;
            type Copies = [u8; #copies];
            type Resistors = [Option<#root::Ohms>; #count];

            const WIDTH: usize = #width;
            const HEIGHT: usize = #height;
            const WIRING: __rt::Wiring = __rt::Wiring::#wiring;
            const SPANS: &'static [__rt::Span] = &[#(#spans),*];
            const STARTUP: Self::Copies = #startup;
            const PARTS: &'static [__rt::Part] = &[#(#parts),*];
            const SEGMENTS: &'static [&'static [__rt::Segment]] = &[#(#segments),*];
            const SCRIPTS: &'static [__rt::Script] = &[#(#scripts),*];
            #(#optional)*
        }

        #reset
    }
}

fn range(start: usize, end: usize) -> TokenStream {
    let (start, end) = (number(start), number(end));
    quote!(::core::ops::Range { start: #start, end: #end })
}

/// Neighbours that continue each other become one, which saves a branch in every `set_pixel`.
fn segments(frame: &Frame, root: &TokenStream) -> TokenStream {
    let mut joined: Vec<(Segment, usize)> = Vec::new();
    for segment in &frame.plane.segments {
        let Some((_, first)) = segment.cells().next() else {
            continue;
        };
        let position = frame.position(first);
        match joined.last_mut() {
            Some((left, start))
                if continues(left, segment, position as isize - *start as isize) =>
            {
                left.cs = *left.cs.start()..=*segment.cs.end();
            }
            _ => joined.push((segment.clone(), position)),
        }
    }
    let segments = joined
        .iter()
        .map(|(segment, position)| plane::segment(segment, Some(0), *position, root));
    quote!(&[#(#segments),*])
}

/// `distance` is in bits, between the first LEDs of the two.
fn continues(left: &Segment, right: &Segment, distance: isize) -> bool {
    let shape = |segment: &Segment| {
        (
            segment.sw.clone(),
            segment.bits,
            segment.sw_step,
            segment.cs_step,
        )
    };
    shape(left) == shape(right)
        && left.cs.end().checked_add(1) == Some(*right.cs.start())
        && distance == left.cs.len() as isize * isize::from(left.cs_step)
}

fn wiring(wiring: &Wiring) -> TokenStream {
    let counts_from_one = |lines: &[u8]| {
        lines
            .iter()
            .map(|&line| usize::from(line))
            .eq(1..=lines.len())
    };
    match wiring {
        Wiring::Shape(shape) if counts_from_one(&shape.sw) && counts_from_one(&shape.cs) => {
            quote!(Grid)
        }
        Wiring::Shape(shape) => {
            let (sw, cs) = (
                shape.sw.iter().copied().map(number),
                shape.cs.iter().copied().map(number),
            );
            quote!(Lines { sw: &[#(#sw),*], cs: &[#(#cs),*] })
        }
        Wiring::Table(cells) if cells.iter().flatten().all(|cell| cell.1 == 8) => {
            let offsets = cells.iter().map(|cell| cell.map_or(0, |cell| cell.0 / 8));
            let kind = if offsets.clone().all(|offset| offset <= 0xFF) {
                quote!(Narrow)
            } else {
                quote!(Wide)
            };
            let offsets = offsets.map(number);
            quote!(#kind(&[#(#offsets),*]))
        }
        Wiring::Table(cells) => {
            let positions = cells.iter().map(|cell| match cell.unwrap_or((0, 8)) {
                (position, 8) => hex(position as u32),
                (position, _) => {
                    let position = hex(position as u32);
                    quote!(__rt::Wiring::ON_OFF | #position)
                }
            });
            quote!(Positions(&[#(#positions),*]))
        }
    }
}

fn on_off(screen: &Screen) -> Option<TokenStream> {
    let offsets = screen.parts.iter().flat_map(|ScreenPart { frame, .. }| {
        frame
            .plane
            .cells()
            .filter(|(_, cell)| cell.bits == 1)
            .map(|(_, cell)| frame.position(cell) as u32 / 8)
    });
    let ranges: Vec<_> = runs(offsets)
        .into_iter()
        .map(|run| range(*run.start() as usize, *run.end() as usize + 1))
        .collect();
    (!ranges.is_empty())
        .then(|| quote!(const ON_OFF: &'static [::core::ops::Range<u16>] = &[#(#ranges),*];))
}

fn paged(screen: &Screen) -> Option<TokenStream> {
    let changes_page = |part: &ScreenPart| {
        part.frame
            .spans
            .iter()
            .any(|span| span.first.page != part.frame.spans[0].first.page)
    };
    screen.parts.iter().any(changes_page).then(|| {
        quote!(
            const PAGED: bool = true;
        )
    })
}

fn frames(screen: &Screen, home: &Home) -> Option<TokenStream> {
    let (frames, chip, constants) = (screen.frames()?, screen.parts[0].chip, home.constants(0));
    let (repeat, _) = chip.plane_repeat(chip.plane_with(Role::Brightness)?)?;
    let (last, page_stride) = (number(repeat.count - 1), number(repeat.stride));
    let show = value::field(chip, frames.show, &constants);
    let showing = option(
        frames
            .showing
            .map(|field| value::field(chip, field, &constants)),
    );
    Some(quote! {
        const FRAMES: Option<&'static __rt::FramesSpec> =
            Some(&__rt::FramesSpec { last: #last, page_stride: #page_stride, show: #show, showing: #showing });
    })
}

/// The lists with an entry for each chip that only some displays need.
fn lists(screen: &Screen, home: &Home) -> [Option<TokenStream>; 4] {
    let chips = || {
        screen
            .parts
            .iter()
            .enumerate()
            .map(|(index, part)| (part.chip, home.constants(index)))
    };
    let brightness = |chip: &crate::model::Chip| chip.plane_with(Role::Brightness);
    let latches = chips()
        .filter_map(|(chip, constants)| Some(plane::latch(chip, brightness(chip)?, &constants)));
    let currents = chips().map(|(_, constants)| quote!(#constants CURRENT));
    let tests = chips()
        .map(|(chip, constants)| option(chip.detections.first().map(|_| quote!(#constants TEST))));
    let scalings = chips().filter_map(|(chip, constants)| {
        let name = constant("PLANE", &chip[chip.plane_with(Role::Scaling)?].about.name);
        Some(quote!(#constants #name))
    });
    [
        chips()
            .any(|(chip, _)| brightness(chip).and_then(|id| chip.latch_of(id)).is_some())
            .then(|| quote!(const LATCHES: &'static [Option<__rt::Trigger>] = &[#(#latches),*];)),
        chips().all(|(chip, _)| chip.current.is_some()).then(
            || quote!(const CURRENTS: &'static [&'static __rt::CurrentSpec] = &[#(#currents),*];),
        ),
        chips().any(|(chip, _)| !chip.detections.is_empty()).then(
            || quote!(const TESTS: &'static [Option<&'static __rt::LedTest>] = &[#(#tests),*];),
        ),
        screen.has_white_balance().then(
            || quote!(const SCALINGS: &'static [&'static __rt::PlaneSpec] = &[#(#scalings),*];),
        ),
    ]
}
