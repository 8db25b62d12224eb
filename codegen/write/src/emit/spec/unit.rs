//! The constants of a scale of durations.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::docs;
use crate::emit::tokens::{constant, number, table};
use crate::model::{Chip, Growth, Unit};

pub fn emit(chip: &Chip, unit: &Unit, root: &TokenStream) -> TokenStream {
    let by_formula = |growth| {
        let [min_code, max_code] = [unit.min_code, unit.max_code].map(number);
        let fields =
            quote!(growth: __rt::Growth::#growth, min_code: #min_code, max_code: #max_code);
        (quote!(__rt::TimeScale), fields)
    };
    let (scale_type, fields) = match unit.growth {
        Growth::Linear => by_formula(quote!(Linear)),
        Growth::LinearZeroIsMax => by_formula(quote!(LinearZeroIsMax)),
        Growth::Doubling => by_formula(quote!(Doubling)),
        Growth::DoublingFromZero => by_formula(quote!(DoublingFromZero)),
        Growth::Table(_) => (quote!(__rt::TimeTable), by_table(unit)),
    };
    let [scale, step] = ["SCALE", "STEP"].map(|prefix| constant(prefix, &unit.about.name));
    let reason = docs::unit_range(chip, unit);
    let step_us = value::micros_by_field(chip, &unit.step_us, &quote!());
    quote! {
        pub const #scale: #scale_type = #scale_type { #fields, error: #root::OutOfRange::__new(&#reason) };
        pub const #step: __rt::ByField<u32> = #step_us;
    }
}

/// The fields of the runtime's `TimeTable`.
fn by_table(unit: &Unit) -> TokenStream {
    let steps = (0..=unit.max_code).map(|code| number(unit.steps(code)));
    let choices = unit.choices();
    let gaps = choices.windows(2).map(|pair| pair[1].0 - pair[0].0);
    let least_gap = number(gaps.min().unwrap_or(0));
    let codes: Vec<_> = choices.iter().map(|&(_, code)| code as u8).collect();
    let codes = table(&codes);
    quote!(steps: &[#(#steps),*], choices: #codes, least_gap: #least_gap)
}
