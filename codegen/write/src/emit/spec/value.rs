//! Fields, conditions and figures as the runtime takes them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{constant, hex, number};
use crate::model::{Assignment, ByField, Chip, Condition, FieldKind, FieldRef};

pub fn field(chip: &Chip, field: FieldRef, constants: &TokenStream) -> TokenStream {
    let register = constant("REGISTER", &chip[field.register].about.name);
    let shift = number(chip[field].offset);
    let max = hex(chip[field].max_code());
    quote!(__rt::FieldSpec { register: #constants #register, shift: #shift, max: #max })
}

pub fn condition(chip: &Chip, condition: &Condition) -> TokenStream {
    let field = field(chip, condition.field, &quote!());
    let firsts = condition.codes.iter().map(|codes| number(*codes.start()));
    let lasts = condition.codes.iter().map(|codes| number(*codes.end()));
    quote!(__rt::Condition { field: #field, codes: &[#((#firsts, #lasts)),*] })
}

pub fn conditions(chip: &Chip, conditions: &[Condition]) -> TokenStream {
    let conditions = conditions.iter().map(|item| condition(chip, item));
    quote!(&[#(#conditions),*])
}

/// The runtime's `Edit` that makes these assignments. There is at least one, and all are to one register.
pub fn edit(chip: &Chip, values: &[Assignment], constants: &TokenStream) -> TokenStream {
    let register = &chip[values[0].field.register];
    let mask = values
        .iter()
        .fold(0, |mask, value| mask | chip[value.field].mask());
    // With every writable field given, the edit replaces the register and need not read it.
    let mut writable = register
        .fields
        .iter()
        .filter(|field| field.access.writable());
    let (mask, mut bits) = if writable.all(|field| field.mask() & mask != 0) {
        (quote!(__rt::Edit::WHOLE), register.reset)
    } else {
        (hex(mask), 0)
    };
    for value in values {
        bits = chip[value.field].insert_all(bits, value.code);
    }
    let name = constant("REGISTER", &register.about.name);
    let bits = hex(bits);
    quote!(#constants #name.edit(0, #mask, #bits))
}

/// The runtime's `ByField`: a figure that may depend on an enum field. If the field holds a
/// reserved code, the figure is the entry with the highest `rank`.
pub fn by_field<T: Copy>(
    chip: &Chip,
    figure: &ByField<T>,
    constants: &TokenStream,
    rank: impl Fn(T) -> u64,
    tokens: impl Fn(T) -> TokenStream,
) -> TokenStream {
    let (reference, entries) = match figure {
        ByField::Table { field, entries } => (*field, entries),
        ByField::Fixed(figure) => {
            let figure = tokens(*figure);
            return quote!(__rt::ByField::fixed(#figure));
        }
    };
    let values = match chip[reference].kind {
        FieldKind::Enum(id) => chip[id].values.as_slice(),
        _ => &[],
    };
    let pairs = values
        .iter()
        .zip(entries)
        .flat_map(|(value, &entry)| value.codes.iter().map(move |&code| (code, entry)));
    let (codes, figures): (Vec<_>, Vec<_>) = pairs
        .map(|(code, entry)| (number(code), tokens(entry)))
        .unzip();
    let otherwise = entries
        .iter()
        .copied()
        .max_by_key(|&entry| rank(entry))
        .map(&tokens);
    let field = field(chip, reference, constants);
    quote! {
        __rt::ByField { field: ::core::option::Option::Some(#field), entries: &[#((#codes, #figures)),*], otherwise: #otherwise }
    }
}

/// A time that may depend on a field. A reserved code gets the longest of the times.
pub fn micros_by_field(chip: &Chip, micros: &ByField<u32>, constants: &TokenStream) -> TokenStream {
    by_field(chip, micros, constants, u64::from, number)
}
