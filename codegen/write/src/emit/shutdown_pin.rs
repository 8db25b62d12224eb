//! The body of a driver's `impl HasShutdownPin`.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::number;
use crate::model::Chip;

/// The trait's one method. `state` is the expression for what the driver keeps of its `chips`.
pub fn method<'a>(state: TokenStream, chips: impl IntoIterator<Item = &'a Chip>) -> TokenStream {
    let quiet_times = chips
        .into_iter()
        .filter_map(|chip| Some(chip.sdb?.quiet_us));
    let quiet_us = number(quiet_times.max().unwrap_or(0));
    quote! {
        fn __sdb(&mut self) -> (&mut dyn __rt::OnSdb, u32) {
            (#state.on_sdb(), #quiet_us)
        }
    }
}
