//! The constants of a plane.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::docs;
use crate::emit::tokens::{self, constant, location, number, option};
use crate::model::{ByteOrder, Chip, Packing, Plane, PlaneId, Role, Segment};
use crate::plan::{PlaneMap, Slots};

/// The most bytes that the runtime puts together for one message. It equals the runtime's constant.
const WINDOW: usize = 32;

/// The name of a plane's variant of the runtime's `Packing`. With `Code` appended, it also names
/// the runtime's type for an LED's code.
pub fn packing(plane: &Plane) -> &'static str {
    match plane.packing() {
        Packing::Byte => "Byte",
        Packing::Word(ByteOrder::Little) => "Little",
        Packing::Word(ByteOrder::Big) => "Big",
        Packing::Pairs => "Pairs",
    }
}

/// The runtime's `Depth`, if the plane has more than 8 bits for an LED.
pub fn depth(chip: &Chip, plane: &Plane, constants: &TokenStream) -> Option<TokenStream> {
    let width = value::by_field(chip, plane.width.as_ref()?, constants, u64::from, number);
    let packing = tokens::ident(packing(plane));
    let shift = number(plane.segments[0].position % 8);
    let register = option(led_register(chip, constants));
    Some(
        quote!(&__rt::Depth { packing: __rt::Packing::#packing, shift: #shift, width: #width, register: #register }),
    )
}

/// The constant of the register that holds each LED's brightness, if that is a field.
pub fn led_register(chip: &Chip, constants: &TokenStream) -> Option<TokenStream> {
    let register = &chip[chip.brightness_field()?.register];
    let name = constant("REGISTER", &register.about.name);
    Some(quote!(#constants #name))
}

fn led(sw: u8, cs: u8, root: &TokenStream) -> TokenStream {
    let [sw, cs] = [sw, cs].map(number);
    quote!(#root::Led::new(#sw, #cs))
}

/// The runtime's `Segment`. `position` is that of the segment's first LED, in bits.
pub fn segment(
    segment: &Segment,
    page: Option<u8>,
    position: usize,
    root: &TokenStream,
) -> TokenStream {
    let first = led(*segment.sw.start(), *segment.cs.start(), root);
    let last = led(*segment.sw.end(), *segment.cs.end(), root);
    let page = tokens::page(page);
    let bits = number(segment.bits);
    let position = number(position);
    let sw_step = number(segment.sw_step);
    let cs_step = number(segment.cs_step);
    quote! {
        __rt::Segment { page: #page, first: #first, last: #last, bits: #bits, position: #position, sw_step: #sw_step, cs_step: #cs_step }
    }
}

fn segment_on_chip(chip: &Chip, item: &Segment, root: &TokenStream) -> TokenStream {
    segment(
        item,
        chip.page_value(item.page, 0),
        item.position.into(),
        root,
    )
}

/// For a plane with twins, a `PlaneSpec` that has only the first place of each LED.
pub fn without_twins(chip: &Chip, plane: &Plane, root: &TokenStream) -> Option<TokenStream> {
    if plane.twins().is_empty() {
        return None;
    }
    let segments = plane
        .segments
        .iter()
        .map(|item| segment_on_chip(chip, item, root));
    let whole = constant("PLANE", &plane.about.name);
    Some(quote!(&__rt::PlaneSpec { segments: &[#(#segments),*], ..*__spec::#whole }))
}

/// The runtime's `Span`s, each with its range in a copy of the plane.
fn spans(plane: &Plane, map: &PlaneMap) -> Vec<TokenStream> {
    // The runtime cuts a span into windows, which must not come between the bytes of a group.
    let longest = match WINDOW % usize::from(plane.packing().group_len()) {
        0 => usize::MAX,
        rest => WINDOW - rest,
    };
    let mut spans = Vec::new();
    let mut offset = 0;
    for span in map.spans.iter().flat_map(|span| span.pieces(longest)) {
        let at = location(span.first);
        let start = number(offset);
        offset += span.len;
        let end = number(offset);
        spans.push(quote!(__rt::Span { at: #at, start: #start, end: #end }));
    }
    spans
}

/// The fields of a `PlaneSpec` that say where the plane's LEDs are.
pub fn geometry(chip: &Chip, plane: &Plane, map: &PlaneMap, root: &TokenStream) -> TokenStream {
    let layers = plane.segments.iter().flat_map(Segment::layers);
    let segments = layers.map(|item| segment_on_chip(chip, &item, root));
    let spans = spans(plane, map);
    let highest = |line: fn(&Segment) -> u8| plane.segments.iter().map(line).max().unwrap_or(0);
    let corner = led(
        highest(|segment| *segment.sw.end()),
        highest(|segment| *segment.cs.end()),
        root,
    );
    quote!(segments: &[#(#segments),*], spans: &[#(#spans),*], corner: #corner)
}

/// The constant with a plane's `PlaneSpec`.
pub fn emit(chip: &Chip, id: PlaneId, slots: &Slots, root: &TokenStream) -> TokenStream {
    let plane = &chip[id];
    let map = PlaneMap::new(chip, plane);

    let name = constant("PLANE", &plane.about.name);
    let geometry = geometry(chip, plane, &map, root);
    let [pages, addresses] = <[u8; 2]>::from(chip.plane_stride(id)).map(number);
    let is_brightness = plane.role == Some(Role::Brightness);
    let packed = map.is_packed();
    let always_readable = plane.is_always_readable();
    let read_needs = plane.read_needs.iter().map(|need| {
        let condition = value::condition(chip, need);
        let reason = format!(
            "{} can be read only while {}",
            plane.about.name.snake(),
            docs::condition(chip, need)
        );
        quote!((#condition, #root::Forbidden::__new(&#reason)))
    });
    let slot = option(slots.plane(id).map(number));
    let skipped_fill = option(slots.skipped_fill(id).map(number));
    let ceiling_slot = slots
        .highest_scaling
        .filter(|_| plane.role == Some(Role::Scaling));
    let ceiling_slot = option(ceiling_slot.map(number));
    let latch = option(
        chip.latch_of(id)
            .map(|id| constant("TRIGGER", &chip[id].about.name)),
    );
    quote! {
        pub const #name: &__rt::PlaneSpec = &__rt::PlaneSpec {
            #geometry,
            stride: __rt::at(#pages, #addresses),
            is_brightness: #is_brightness,
            packed: #packed,
            always_readable: #always_readable,
            read_needs: &[#(#read_needs),*],
            slot: #slot,
            skipped_fill: #skipped_fill,
            ceiling_slot: #ceiling_slot,
            latch: #latch,
        };
    }
}
