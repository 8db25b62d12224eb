//! The constants of a scale of durations.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::docs;
use crate::emit::tokens::{constant, number};
use crate::model::{Chip, Growth, Unit};

pub fn emit(chip: &Chip, unit: &Unit, root: &TokenStream) -> TokenStream {
    let growth = growth(unit);
    let min_code = number(unit.min_code);
    let max_code = number(unit.max_code);
    let least_gap = number(least_gap(unit));
    let [scale, step] = ["SCALE", "STEP"].map(|prefix| constant(prefix, &unit.about.name));
    let reason = docs::unit_range(chip, unit);
    let step_us = value::micros_by_field(chip, &unit.step_us, &quote!());
    quote! {
        pub const #scale: __rt::TimeScale = __rt::TimeScale {
            growth: __rt::Growth::#growth,
            min_code: #min_code,
            max_code: #max_code,
            least_gap: #least_gap,
            error: #root::OutOfRange::__new(&#reason),
        };
        pub const #step: __rt::ByField<u32> = #step_us;
    }
}

/// The variant of the runtime's `Growth`.
fn growth(unit: &Unit) -> TokenStream {
    match &unit.growth {
        Growth::Linear => quote!(Linear),
        Growth::LinearZeroIsMax => quote!(LinearZeroIsMax),
        Growth::Doubling => quote!(Doubling),
        Growth::DoublingFromZero => quote!(DoublingFromZero),
        Growth::Table(table) => {
            let entries = table.iter().map(|steps| match *steps {
                Some(steps) => number(steps),
                None => quote!(__rt::NO_TIME),
            });
            quote!(Table(&[#(#entries),*]))
        }
    }
}

/// The fewest steps between two times. A scale with a formula counts as having every step.
fn least_gap(unit: &Unit) -> u32 {
    if !matches!(unit.growth, Growth::Table(_)) {
        return 1;
    }
    let choices = unit.choices();
    let gaps = choices.windows(2).map(|pair| pair[1].0 - pair[0].0);
    gaps.min().unwrap_or(0)
}
