//! The getter and setter of a field.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs;
use super::expression::{Expression, Repr};
use super::tokens::{hex, ident, number, snake};
use super::types::ValueType;
use crate::model::{Chip, Field, FieldRef, generated};

/// The type that picks an element, if the field repeats.
pub fn index_type(chip: &Chip, reference: FieldRef) -> Option<ValueType> {
    let field = &chip[reference];
    Some(ValueType::of_index(
        chip,
        field.repeat?,
        &generated::field_index_type(&chip[reference.register], field),
    ))
}

/// The expression for the lowest bit of the element whose number is `element`.
pub fn element_shift(field: &Field, element: Expression) -> Expression {
    let mut shift = element;
    if let Some(repeat) = field.repeat.filter(|repeat| repeat.stride != 1) {
        shift = shift.apply(quote!(*), number(repeat.stride));
    }
    if field.offset != 0 {
        shift = shift.apply(quote!(+), number(field.offset));
    }
    shift
}

/// The getter and, if the field is writable, the setter. `repr` is the register's integer type.
pub fn accessors(chip: &Chip, reference: FieldRef, repr: Repr, root: &TokenStream) -> TokenStream {
    let field = &chip[reference];
    let value = ValueType::of_field(chip, reference);
    let index = index_type(chip, reference);
    let index_parameter = index.as_ref().map(|index| quote!(, index: #index));
    // The only element of a field as wide as its register needs no index.
    let ignore_index =
        (index.is_some() && field.width == repr.bits).then(|| quote!(let _ = index;));

    let getter_doc = docs::getter(chip, reference);
    let getter = snake(&field.about.name);
    let reading = value.reading(root);
    let decoded = value.decode(extract(field, index.as_ref(), repr), repr, root);
    let mut methods = quote! {
        #getter_doc
        #[inline]
        pub const fn #getter(self #index_parameter) -> #reading {
            #ignore_index
            #decoded
        }
    };
    if field.access.writable() {
        let setter_doc = docs::setter(chip, reference);
        let setter = ident(&generated::setter(&field.about.name));
        let inserted = insert(
            field,
            index.as_ref(),
            repr,
            value.encode(quote!(value), repr),
        );
        methods.extend(quote! {
            #setter_doc
            #[inline]
            pub const fn #setter(&mut self #index_parameter, value: #value) {
                #ignore_index
                self.0 = #inserted;
            }
        });
    }
    methods
}

/// The expression for the field's code within the register value `self.0`.
fn extract(field: &Field, index: Option<&ValueType>, repr: Repr) -> Expression {
    let bits = Expression::atom(quote!(self.0));
    let max = hex(field.max_code());
    if field.width == repr.bits {
        bits
    } else if let Some(index) = index {
        let shift = element_shift(field, index.encode(quote!(index), Repr::U8)).operand();
        Expression::compound(quote!((self.0 >> #shift) & #max))
    } else {
        bits.shift_right(field.offset).apply(quote!(&), max)
    }
}

/// The expression for the register value `self.0` with `code` in the field.
fn insert(field: &Field, index: Option<&ValueType>, repr: Repr, code: Expression) -> Expression {
    if field.width == repr.bits {
        code
    } else if let Some(index) = index {
        let max = hex(field.max_code());
        let shift = element_shift(field, index.encode(quote!(index), Repr::U8)).operand();
        let code = code.operand();
        Expression::compound(quote!((self.0 & !(#max << #shift)) | (#code << #shift)))
    } else {
        let mask = hex(field.mask());
        let code = code.shift_left(field.offset).operand();
        Expression::compound(quote!((self.0 & !#mask) | #code))
    }
}

/// The expression that `Debug` and defmt print for a field of the register value `owner`.
pub fn printable(chip: &Chip, reference: FieldRef, owner: &TokenStream) -> TokenStream {
    let field = &chip[reference];
    let getter = snake(&field.about.name);
    let gives_result = ValueType::of_field(chip, reference).has_reserved_codes;
    let element = |index: Option<TokenStream>| {
        if gives_result {
            quote!(__rt::Shown(#owner.#getter(#index)))
        } else {
            quote!(#owner.#getter(#index))
        }
    };
    match (index_type(chip, reference), field.repeat) {
        (Some(index), Some(repeat)) => {
            let elements =
                (0..repeat.count).map(|code| element(Some(index.index_value(chip, repeat, code))));
            quote!([#(#elements),*])
        }
        _ => element(None),
    }
}
