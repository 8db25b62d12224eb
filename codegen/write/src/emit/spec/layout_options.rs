//! The constants of the runtime's `Layout` that only some displays need. The trait has a default for each.

use proc_macro2::TokenStream;
use quote::quote;

use super::{plane, value};
use crate::emit::context::DisplayContext;
use crate::emit::tokens::{constant, hex, number, option, range};
use crate::model::{Chip, Role};
use crate::plan::{DisplayChip, DisplayPlan, runs};

/// `constants` has the path to the `__spec` of each chip of the plan.
pub fn emit(
    plan: &DisplayPlan,
    context: &DisplayContext,
    constants: &[TokenStream],
) -> TokenStream {
    let all = [
        on_off(plan),
        depths(plan, constants),
        twins(plan),
        frames(plan, constants),
        optional_parts(context),
        buses(context),
        currents(plan, constants),
        scans(plan, constants),
        led_tests(plan, constants),
    ];
    quote!(#(#all)*)
}

/// The ranges of the frame that hold LEDs of one bit.
fn on_off(plan: &DisplayPlan) -> Option<TokenStream> {
    let mut offsets = Vec::new();
    for DisplayChip { region, .. } in &plan.chips {
        let cells = region.plane.places().filter(|(_, cell)| cell.bits == 1);
        offsets.extend(cells.map(|(_, cell)| region.position(cell) as u32 / 8));
    }
    if offsets.is_empty() {
        return None;
    }
    let ranges = runs(offsets)
        .into_iter()
        .map(|run| range(&(*run.start() as usize..*run.end() as usize + 1)));
    Some(quote!(const ON_OFF: &'static [::core::ops::Range<u16>] = &[#(#ranges),*];))
}

fn depths(plan: &DisplayPlan, constants: &[TokenStream]) -> Option<TokenStream> {
    if !plan.is_deep() {
        return None;
    }
    let depths = plan
        .chips
        .iter()
        .zip(constants)
        .map(|(planned, constants)| {
            option(plane::depth(planned.chip, planned.region.plane, constants))
        });
    Some(quote!(const DEPTHS: &'static [Option<&'static __rt::Depth>] = &[#(#depths),*];))
}

fn twins(plan: &DisplayPlan) -> Option<TokenStream> {
    let by_chip: Vec<_> = plan
        .chips
        .iter()
        .map(|planned| planned.region.plane.twins())
        .collect();
    if by_chip.iter().all(|twins| twins.is_empty()) {
        return None;
    }
    let lists = by_chip.iter().map(|twins| {
        let twins = twins.iter().copied().map(number);
        quote!(&[#(#twins),*])
    });
    Some(quote!(const TWINS: &'static [&'static [u16]] = &[#(#lists),*];))
}

fn frames(plan: &DisplayPlan, constants: &[TokenStream]) -> Option<TokenStream> {
    let mut specs = Vec::new();
    for (chip, constants) in plan.descriptions().zip(constants) {
        specs.push(frames_spec(chip, constants)?);
    }
    Some(quote!(const FRAMES: &'static [__rt::FramesSpec] = &[#(#specs),*];))
}

fn frames_spec(chip: &Chip, constants: &TokenStream) -> Option<TokenStream> {
    let frames = chip.frames.as_ref()?;
    let brightness = chip.plane_with(Role::Brightness)?;
    let field = |field| value::field(chip, field, constants);
    let last = number(chip.plane_count(brightness) - 1);
    let plane = constant("PLANE", &chip[brightness].about.name);
    let show = field(frames.show);
    let showing = option(frames.showing.map(field));
    let shared = option(frames.shared.map(field));
    Some(quote! {
        __rt::FramesSpec { last: #last, plane: #constants #plane, show: #show, showing: #showing, shared: #shared }
    })
}

/// A mask with a bit for each chip that may be absent.
fn optional_parts(context: &DisplayContext) -> Option<TokenStream> {
    let parts = context.parts.iter().enumerate();
    let mask: u32 = parts
        .map(|(index, part)| u32::from(part.is_optional) << index)
        .sum();
    if mask == 0 {
        return None;
    }
    let mask = hex(mask);
    Some(quote!(const OPTIONAL: u16 = #mask;))
}

/// For each bus of a board with several chips, a mask with a bit for each chip on it.
fn buses(context: &DisplayContext) -> Option<TokenStream> {
    let masks = context.buses.iter().map(|bus| {
        let bits = bus.parts.iter().map(|index| 1_u32 << index);
        hex(bits.sum::<u32>())
    });
    (context.parts.len() > 1).then(|| quote!(const BUSES: &'static [u16] = &[#(#masks),*];))
}

fn currents(plan: &DisplayPlan, constants: &[TokenStream]) -> Option<TokenStream> {
    if plan.descriptions().any(|chip| chip.current.is_none()) {
        return None;
    }
    Some(
        quote!(const CURRENTS: &'static [&'static __rt::CurrentSpec] = &[#(#constants CURRENT),*];),
    )
}

fn scans(plan: &DisplayPlan, constants: &[TokenStream]) -> Option<TokenStream> {
    let mut matrices = plan.descriptions().flat_map(|chip| &chip.matrix);
    if matrices.all(|matrix| matrix.scans.is_empty()) {
        return None;
    }
    Some(quote!(const SCANS: &'static [&'static [__rt::Scan]] = &[#(#constants SCANS),*];))
}

fn led_tests(plan: &DisplayPlan, constants: &[TokenStream]) -> Option<TokenStream> {
    if !plan.has_led_test() {
        return None;
    }
    let tests = plan.descriptions().zip(constants).map(|(chip, constants)| {
        option((!chip.detections.is_empty()).then(|| quote!(#constants TEST)))
    });
    Some(quote!(const TESTS: &'static [Option<&'static __rt::LedTest>] = &[#(#tests),*];))
}
