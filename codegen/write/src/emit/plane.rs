//! The `planes` module: one marker type for each plane.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{self, Doc};
use super::expression::{Expression, Repr};
use super::tokens::{constant, ident, number, pascal};
use super::types::ValueType;
use super::{access, numbers, spec};
use crate::model::{Chip, Plane, PlaneId};
use crate::plan::PlaneMap;

/// The planes that `Chip` has a method for.
pub fn accessible(chip: &Chip) -> impl Iterator<Item = PlaneId> {
    chip.plane_ids().filter(|&id| !chip[id].is_windowed())
}

pub fn module(chip: &Chip, root: &TokenStream) -> Option<TokenStream> {
    if accessible(chip).count() == 0 {
        return None;
    }
    let planes = accessible(chip).map(|id| marker(chip, id, root));
    let integers: Vec<_> = accessible(chip)
        .filter_map(|id| integer_type(chip, id))
        .collect();
    let values = (!integers.is_empty()).then(|| {
        quote! {
            /// The values of planes that hold a small number for each LED.
            pub mod values {
                use super::__rt;
                #(#integers)*
            }
        }
    });
    Some(quote! {
        /// The chip's planes, each of which holds one value for every LED.
        ///
        /// The drivers have a method of the same name for each plane.
        pub mod planes {
            use super::{__rt, __spec};
            #(#planes)*
            #values
        }
    })
}

/// The type of a plane's values, if that is a range-checked integer.
fn integer_type(chip: &Chip, id: PlaneId) -> Option<TokenStream> {
    if !ValueType::of_plane(chip, id, &quote!()).is_integer() {
        return None;
    }
    let plane = &chip[id];
    let label = plane.about.name.pascal();
    let doc = Doc::new().markdown(format!("One LED's value in [`type@super::{label}`]."));
    let repr = Repr::holding(plane.value_bits());
    let definition = numbers::integer(&label, repr, 0..=(1 << plane.value_bits()) - 1, doc);
    let name = pascal(&plane.about.name);
    Some(quote! {
        #definition
        impl #name {
            pub(super) const fn from_code(code: #repr) -> Self {
                Self(code)
            }
        }
    })
}

/// The type that stands for a plane, and tells the runtime where it is and what its values are.
fn marker(chip: &Chip, id: PlaneId, root: &TokenStream) -> TokenStream {
    let plane = &chip[id];
    let map = PlaneMap::new(chip, plane);

    let doc = docs::plane(chip, id);
    let name = pascal(&plane.about.name);
    let access = access::of_plane(plane, &map, root);
    let value = ValueType::of_plane(chip, id, &quote!(super::));
    let reading = value.reading(root);
    let len = number(map.len());
    let spec = constant("PLANE", &plane.about.name);
    let first = spec::without_twins(chip, plane, root)
        .map(|spec| quote!(const FIRST: &'static __rt::PlaneSpec = #spec;));
    let register = plane.field.or(plane.in_register).map(|field| {
        let register = constant("REGISTER", &chip[field.register].about.name);
        quote! {
            const REGISTER: ::core::option::Option<&'static __rt::RegisterSpec> =
                ::core::option::Option::Some(__spec::#register);
        }
    });
    let Conversions {
        code,
        encode,
        decode,
    } = conversions(plane, &value, root);
    quote! {
        #doc
        #[derive(Debug)]
        pub enum #name {}

        #access

        impl #root::access::PlaneKind for #name {
            type Value = #value;
            type Reading = #reading;
            type Description = __spec::Description;
            type Code = #code;
            type Bytes = [u8; #len];
            const SPEC: &'static __rt::PlaneSpec = __spec::#spec;
            #first
            #register

            #[inline(always)]
            fn encode(value: Self::Value) -> #code {
                #encode
            }

            #[inline(always)]
            fn decode(code: #code) -> Self::Reading {
                #decode
            }
        }
    }
}

/// The type of an LED's code, and the bodies of the functions that convert to it and from it.
struct Conversions {
    code: TokenStream,
    encode: TokenStream,
    decode: TokenStream,
}

fn conversions(plane: &Plane, value: &ValueType, root: &TokenStream) -> Conversions {
    let decode = |raw: TokenStream, repr: Repr| {
        if value.is_integer() {
            // The integer is defined in `planes::values`, so its field is private here.
            let raw = repr.cast(raw, value.repr);
            quote!(#value::from_code(#raw))
        } else {
            value.decode(Expression::atom(raw), repr, root)
        }
    };
    // A code that goes to several bytes, being deep or having twins, has a type of the runtime's.
    if plane.width.is_some() || !plane.twins().is_empty() {
        let code = ident(&format!("{}Code", spec::packing(plane)));
        let raw = value.encode(quote!(value), Repr::holding(16));
        Conversions {
            code: quote!(__rt::#code),
            encode: quote!(__rt::Spread(#raw)),
            decode: decode(quote!(code.0), Repr::holding(16)),
        }
    } else {
        let raw = value.encode(quote!(value), Repr::U8);
        Conversions {
            code: quote!(u8),
            encode: quote!(#raw),
            decode: decode(quote!(code), Repr::U8),
        }
    }
}
