//! A display's implementation of the runtime's trait `Layout`.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{chip, layout_options, leds, script, wiring};
use crate::emit::context::DisplayContext;
use crate::emit::tokens::{bytes, number, pixel_type, range};
use crate::model::Role;
use crate::plan::{DisplayPlan, Script, Slots};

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
    let optional_constants = layout_options::emit(plan, context, &constants);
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
            const REFRESH_SKIPS: &'static [&'static [__rt::RefreshSkip]] = &[#(#constants REFRESH_SKIPS),*];
            const LATCHES: bool = #latches;
            const WIRING: __rt::Wiring = __rt::Wiring::#wiring;
            #leds
            #optional_constants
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
