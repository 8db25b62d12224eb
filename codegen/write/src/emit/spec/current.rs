//! A chip's current formula as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::tokens::{constant, number, table};
use crate::model::{ByField, Chip, CurrentSource, Factor, Ratio, Role};
use crate::plan::Slots;

pub fn emit(chip: &Chip, slots: &Slots) -> Option<TokenStream> {
    let current = chip.current.as_ref()?;
    let (source, has_resistor) = match current.source {
        CurrentSource::Resistor { reference_mv } => (number(reference_mv), true),
        CurrentSource::Fixed { microamps } => (number(microamps), false),
    };
    let peak = current.peak.iter().map(|item| factor(chip, item, slots));
    let duty = current.duty.iter().map(|item| factor(chip, item, slots));
    let full_scale = number(current.full_scale);
    let quiescent_ua = number(current.quiescent_ua);
    let brightness = chip.plane_with(Role::Brightness);
    let leds = number(brightness.map_or(0, |id| chip[id].cells().count()));
    Some(quote! {
        pub const CURRENT: &__rt::CurrentSpec = &__rt::CurrentSpec {
            source: #source,
            has_resistor: #has_resistor,
            peak: &[#(#peak),*],
            duty: &[#(#duty),*],
            full_scale: #full_scale,
            quiescent_ua: #quiescent_ua,
            leds: #leds,
        };
    })
}

fn factor(chip: &Chip, factor: &Factor, slots: &Slots) -> TokenStream {
    match *factor {
        Factor::Ratio(ByField::Fixed(ratio)) => {
            let ratio = ratio_tuple(ratio);
            quote!(__rt::Factor::Fixed #ratio)
        }
        Factor::Ratio(ref ratios) => {
            let magnitude =
                |ratio: Ratio| (u64::from(ratio.numerator) << 32) / u64::from(ratio.denominator);
            let ratios = value::by_field(chip, ratios, &quote!(), magnitude, ratio_tuple);
            quote!(__rt::Factor::Ratio(&#ratios))
        }
        Factor::Field { field, over } => {
            let field = value::field(chip, field, &quote!());
            let over = number(over);
            quote!(__rt::Factor::Field { field: #field, over: #over })
        }
        Factor::Scaling { over } => {
            let over = number(over);
            if let Some(slot) = slots.highest_scaling.map(number) {
                quote!(__rt::Factor::Scaling { slot: #slot, over: #over })
            } else {
                // A scaling plane that is a field has every LED's value among the copies.
                let scaling = field_scaling(chip);
                quote!(__rt::Factor::Computed { numerator: |copies| const { &#scaling }.highest(copies), over: #over })
            }
        }
    }
}

fn ratio_tuple(ratio: Ratio) -> TokenStream {
    let numerator = number(ratio.numerator);
    let denominator = number(ratio.denominator);
    quote!((#numerator, #denominator))
}

/// The runtime's `FieldScaling`, if the scaling plane is a field of a register.
fn field_scaling(chip: &Chip) -> Option<TokenStream> {
    let id = chip[chip.plane_with(Role::Scaling)?].field?;
    let field = &chip[id];
    let register = constant("REGISTER", &chip[id.register].about.name);
    let last = number(chip.register_count(id.register) - 1);
    let shifts = table(&field.offsets().collect::<Vec<_>>());
    let amounts = (0..=field.max_code()).map(|code| chip.scaling_of(code as u8));
    let amounts = table(&amounts.collect::<Vec<_>>());
    Some(quote! {
        __rt::FieldScaling { register: #register, last: #last, shifts: #shifts, amounts: #amounts }
    })
}
