//! A display's implementation of the runtime's trait `Layout`.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{chip, leds, plane, script, value, wiring};
use crate::emit::context::DisplayContext;
use crate::emit::tokens::{bytes, constant, hex, number, option, pixel_type, range};
use crate::model::{Chip, Role};
use crate::plan::{DisplayChip, DisplayPlan, Script, Slots, runs};

pub fn layout(plan: &DisplayPlan, context: &DisplayContext, root: &TokenStream) -> TokenStream {
    let constants: Vec<_> = (0..plan.chips.len())
        .map(|index| context.constants_from_spec(index))
        .collect();

    let protocol = if context.has_several_buses() {
        quote!(#root::protocol::Several)
    } else {
        chip::protocol(plan.chips[0].chip, root)
    };
    let pixel = pixel_type(plan.color);
    let frame_len = number(plan.frame_len());
    let led = if plan.chips.len() == 1 {
        quote!(#root::Led)
    } else {
        quote!(super::BoardLed)
    };
    let copies_len = number(plan.copies_len());
    let chip_count = number(plan.chips.len());
    let one_if_deep = number(u8::from(plan.is_deep()));
    let width = number(plan.width);
    let height = number(plan.height);
    let Scripts {
        parts,
        actions,
        definitions,
    } = scripts(plan, &constants);
    let latches = plan.descriptions().any(|chip| {
        chip.plane_with(Role::Brightness)
            .is_some_and(|id| chip.latch_of(id).is_some())
    });
    let wiring = wiring::wiring(plan);
    let leds = leds::constants(plan, context, root);
    // The trait has a default for each of these, which stands where a display has no need of it.
    let optional_constants = [
        on_off(plan),
        depths(plan, &constants),
        twins(plan),
        frames(plan, &constants),
        optional_parts(context),
        buses(context),
        currents(plan, &constants),
        scans(plan, &constants),
        led_tests(plan, &constants),
    ];
    let resets = resets(plan);
    quote! {
        pub enum Layout {}

        impl __rt::Layout for Layout {
            type Protocol = #protocol;
            type Pixel = #pixel;
            type Frame = [u8; #frame_len];
            type Led = #led;
            type Copies = [u8; #copies_len];
            type Each<T: __rt::Zero> = [T; #chip_count];
            type IfDeep<T: __rt::Zero> = [T; #one_if_deep];

            const WIDTH: usize = #width;
            const HEIGHT: usize = #height;
            const PARTS: &'static [__rt::Part] = &[#(#parts),*];
            const ACTIONS: u16 = #(#actions.bit())|*;
            const RESTARTED: &'static [&'static [__rt::Restarted]] = &[#(#constants RESTARTED),*];
            const SPARED: &'static [&'static [__rt::Spared]] = &[#(#constants SPARED),*];
            const LATCHES: bool = #latches;
            const WIRING: __rt::Wiring = __rt::Wiring::#wiring;
            #leds
            #(#optional_constants)*
        }

        #(#definitions)*
        #resets
    }
}

/// The code that depends on the scripts of a display's chips.
struct Scripts {
    /// The runtime's `Part` for each chip, which names the chip's script.
    parts: Vec<TokenStream>,
    /// Every action that some script has.
    actions: Vec<TokenStream>,
    /// The constants for the scripts that differ from their chip's own, as under another start-up.
    definitions: Vec<TokenStream>,
}

fn scripts(plan: &DisplayPlan, constants: &[TokenStream]) -> Scripts {
    let mut parts = Vec::new();
    let mut actions = BTreeSet::new();
    let mut definitions = Vec::new();
    for (index, (planned, constants)) in plan.chips.iter().zip(constants).enumerate() {
        let slots = Slots::new(planned.chip);
        let script = Script::new(planned.chip, &slots, &planned.startup, |led| {
            planned.fitted.contains(&led)
        });
        actions.extend(script.steps.iter().map(|step| step.action));
        let script = if script == chip::own_script(planned.chip, &slots) {
            quote!(#constants SCRIPT)
        } else {
            let name = format_ident!("SCRIPT_{index}");
            let script = script::script(&script, constants);
            definitions.push(quote!(const #name: &__rt::Script = #script;));
            quote!(#name)
        };
        let frame = range(&planned.region.range);
        parts.push(quote!(__rt::Part { chip: #constants CHIP, script: #script, frame: #frame }));
    }
    Scripts {
        parts,
        actions: actions.into_iter().map(script::action).collect(),
        definitions,
    }
}

/// The copies of each of several chips after a reset, padded to one length.
fn resets(plan: &DisplayPlan) -> Option<TokenStream> {
    if plan.chips.len() == 1 {
        return None;
    }
    let copies_len = plan.copies_len();
    let resets = plan.descriptions().map(|chip| {
        let mut reset = Slots::new(chip).contents(None);
        reset.resize(copies_len, 0);
        bytes(&reset)
    });
    let len = number(copies_len);
    let count = number(plan.chips.len());
    Some(quote!(pub const RESETS: [[u8; #len]; #count] = [#(#resets),*];))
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
