//! The drivers of one chip that have no picture: `Registers` and `Chip`, each blocking and async.

mod accessors;
mod chip;
mod registers;

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Doc;
use super::flavor::Flavor;
use super::sequence::Method;
use crate::model::Chip;

/// All four drivers. An `overview` takes the place of the docs of `Chip`.
pub fn emit(chip: &Chip, root: &TokenStream, overview: Option<&Doc>) -> TokenStream {
    let methods: Vec<_> = chip
        .sequences
        .iter()
        .map(|sequence| Method::new(chip, sequence, root))
        .collect();
    let registers = Flavor::BOTH.map(|flavor| registers::emit(chip, flavor, root));
    let chips = Flavor::BOTH.map(|flavor| chip::emit(chip, flavor, &methods, root, overview));
    let guard = accessors::hazard_guard(chip);
    quote!(#(#registers)* #(#chips)* #guard)
}
