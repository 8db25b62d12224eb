//! Range-checked integers: field values, indices and units of time.

use std::ops::RangeInclusive;

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{self, Doc};
use super::expression::Repr;
use super::tokens::{constant, ident, number, pascal, snake};
use super::types::{ValueType, unit_repr};
use crate::model::{About, ByField, Chip, FieldKind, FieldRef, NumberType, Repeat, UnitId};

/// Defines the type `name`, which holds a number in `range`.
pub fn integer(name: &str, repr: Repr, range: RangeInclusive<i64>, doc: Doc) -> TokenStream {
    let reason = format!("{name} goes from {} to {}", range.start(), range.end());
    let doc = doc.markdown(format!(
        "The value goes from {} to {last}. Write a constant as `{name}::new::<{last}>()`, and check any other \
         number with [`Self::try_new`].",
        range.start(),
        last = range.end(),
    ));
    let name = ident(name);
    let min = number(*range.start());
    let max = number(*range.end());
    // The docs stay out of the macro call, which rustc quotes when a constant is out of range.
    quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct #name(#repr);
        __rt::integer!(#name(#repr), #min, #max, #reason);
    }
}

pub fn emit(chip: &Chip) -> TokenStream {
    let define = |number: NumberType| {
        let name = number.name(chip);
        match number {
            NumberType::PageIndex(id) => index(&name, chip[id].repeat, &chip[id].about),
            NumberType::PlaneIndex(id) => index(&name, chip[id].repeat, &chip[id].about),
            NumberType::RegisterIndex(id) => index(&name, chip[id].repeat, &chip[id].about),
            NumberType::FieldIndex(id) => index(&name, chip[id].repeat, &chip[id].about),
            NumberType::FieldValue(id) => field_value(&name, chip, id),
            NumberType::Unit(id) => Some(unit(chip, id)),
        }
    };
    chip.number_types().into_iter().filter_map(define).collect()
}

fn index(name: &str, repeat: Option<Repeat>, owner: &About) -> Option<TokenStream> {
    let count = repeat?.count;
    let owner = owner.name.snake();
    let doc = Doc::new().markdown(format!(
        "An index that picks one of the {count} instances of `{owner}`."
    ));
    Some(integer(name, Repr::U8, 0..=i64::from(count) - 1, doc))
}

fn field_value(name: &str, chip: &Chip, id: FieldRef) -> Option<TokenStream> {
    let FieldKind::Integer { range, .. } = &chip[id].kind else {
        return None;
    };
    let field = docs::field_link(&chip[id.register], &chip[id]);
    let doc = Doc::new().markdown(format!("A value for {field}."));
    let repr = ValueType::of_field(chip, id).repr;
    Some(integer(name, repr, range.clone(), doc))
}

fn unit(chip: &Chip, id: UnitId) -> TokenStream {
    let unit = &chip[id];
    let repr = unit_repr(chip, id);
    let definition = integer(
        &unit.about.name.pascal(),
        repr,
        0..=unit.max_code.into(),
        docs::unit(chip, id),
    );
    let name = pascal(&unit.about.name);
    let scale = constant("SCALE", &unit.about.name);
    let step = constant("STEP", &unit.about.name);
    // If the length of a step depends on a field, the conversions take that field's value too.
    let step = match unit.step_us {
        ByField::Fixed(_) => quote!(__spec::#step.otherwise),
        ByField::Table { field, .. } => {
            let parameter = snake(&chip[field].about.name);
            let value = ValueType::of_field(chip, field);
            let code = value.encode(quote!(#parameter), Repr::U32);
            quote!(__spec::#step.for_code(#code), #parameter: #value)
        }
    };
    quote! {
        #definition
        __rt::unit!(#name(#repr), __spec::#scale, #step);
    }
}
