//! The constants for the set resistors and the supply limit that a board's file gives.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::number;
use crate::model::Board;

pub fn emit(board: &Board, root: &TokenStream) -> TokenStream {
    let parts = board.parts.iter().filter(|part| part.takes_resistor());
    let resistors: Option<Vec<_>> = parts
        .map(|part| Some(ohms(part.resistor_ohms?, root)))
        .collect();
    let resistors = match resistors.as_deref() {
        None | Some([]) => quote!(),
        Some([only]) => quote! {
            /// The resistor that sets the LED current. Pass it to `supply_current` and `set_power_cap`.
            pub const RESISTOR: #root::Ohms = #only;
        },
        Some(all) => {
            let count = number(all.len());
            quote! {
                /// The resistors that set the LED currents. Pass them to `supply_current` and `set_power_cap`.
                pub const RESISTORS: [#root::Ohms; #count] = [#(#all),*];
            }
        }
    };
    let limit = board.supply_limit_ua.map(number).map(|limit| {
        quote! {
            /// The power cap that a new display has.
            pub const SUPPLY_LIMIT: #root::Microamps = #root::Microamps(#limit);
        }
    });
    quote!(#resistors #limit)
}

pub fn ohms(ohms: u32, root: &TokenStream) -> TokenStream {
    let ohms = number(ohms);
    quote!(#root::Ohms::new::<#ohms>())
}
