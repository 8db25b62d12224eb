//! A description's enums.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{self, Doc};
use super::expression::Repr;
use super::tokens::{ident, number, pascal, snake};
use super::types::{code_count, enum_has_reserved_codes, enum_repr};
use crate::model::{Chip, Enum, EnumId, Name};
use crate::plan::runs;

pub fn emit(chip: &Chip, id: EnumId, root: &TokenStream) -> TokenStream {
    let item = &chip[id];
    let doc = docs::enumeration(chip, id);
    let repr = enum_repr(chip, id);
    // A later datasheet may give a meaning to a code that is reserved today.
    let non_exhaustive = enum_has_reserved_codes(chip, id).then(|| quote!(#[non_exhaustive]));
    let name = pascal(&item.about.name);
    let variant_docs = item.values.iter().map(docs::enum_value);
    let variants = variants(item);
    let written_codes = item.values.iter().map(|value| number(value.codes[0]));
    let patterns = item.values.iter().map(|value| pattern(&value.codes));
    let reserved_arm = (code_count(chip, id) <= repr.max().into()).then(|| {
        let raw = repr.cast(quote!(bits), Repr::U32);
        quote!(_ => ::core::result::Result::Err(#root::ReservedCode(#raw)),)
    });
    let amount_methods = item
        .quantity
        .as_ref()
        .map(|quantity| amount_methods(item, quantity, root));
    let labels = item.values.iter().map(|value| value.about.name.pascal());
    quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(#repr)]
        #non_exhaustive
        pub enum #name {
            #(#variant_docs #variants = #written_codes,)*
        }

        impl #name {
            /// Every value of this enum.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];

            /// Returns the value that has this code, or an error if the code is reserved.
            #[inline]
            pub const fn from_bits(bits: #repr) -> ::core::result::Result<Self, #root::ReservedCode> {
                match bits {
                    #(#patterns => ::core::result::Result::Ok(Self::#variants),)*
                    #reserved_arm
                }
            }

            /// Returns the code that is written for this value.
            #[inline]
            pub const fn bits(self) -> #repr {
                self as #repr
            }

            #amount_methods
        }

        __rt::format_with_defmt!(#name, |value| #(Self::#variants => (#labels)),*);
    }
}

fn variants(item: &Enum) -> Vec<Ident> {
    item.values
        .iter()
        .map(|value| pascal(&value.about.name))
        .collect()
}

/// A pattern that matches these codes, such as `0 | 2..=4`.
fn pattern(codes: &[u32]) -> TokenStream {
    let alternatives = runs(codes.iter().copied()).into_iter().map(|run| {
        let first = number(*run.start());
        let last = number(*run.end());
        if run.start() == run.end() {
            first
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#alternatives)|*)
}

/// The conversions of an enum whose values are amounts, such as `milliamps` and `from_milliamps`.
fn amount_methods(item: &Enum, quantity: &Name, root: &TokenStream) -> TokenStream {
    let amounts: Vec<_> = item
        .values
        .iter()
        .map(|value| value.amount.unwrap_or(0))
        .collect();
    let to_doc = Doc::new().text(&format!("Returns this value in {quantity}."));
    let to = snake(quantity);
    let repr = if amounts.iter().any(|&amount| amount < 0) {
        quote!(i32)
    } else {
        quote!(u32)
    };
    let variants = variants(item);
    let literals: Vec<_> = amounts.iter().map(|&amount| number(amount)).collect();
    let from_doc = Doc::new().text(&format!(
        "Returns the value with exactly this many {quantity}."
    ));
    let from = ident(&format!("from_{}", quantity.snake()));

    let mut choices = amounts;
    choices.sort();
    let choices: Vec<_> = choices.iter().map(i32::to_string).collect();
    let reason = format!(
        "{} is one of {} {}",
        item.about.name.pascal(),
        choices.join(", "),
        quantity.snake()
    );
    quote! {
        #to_doc
        #[inline]
        pub const fn #to(self) -> #repr {
            match self {
                #(Self::#variants => #literals,)*
            }
        }

        #from_doc
        #[inline]
        pub const fn #from(amount: #repr) -> ::core::result::Result<Self, #root::OutOfRange> {
            match amount {
                #(#literals => ::core::result::Result::Ok(Self::#variants),)*
                _ => ::core::result::Result::Err(#root::OutOfRange::__new(&#reason)),
            }
        }
    }
}
