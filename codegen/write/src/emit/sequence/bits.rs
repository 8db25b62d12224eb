//! The bits that a `set` or a `write` changes, and what it changes them to.

use proc_macro2::TokenStream;
use quote::quote;

use super::parameters::{Parameters, is_duration};
use crate::emit::expression::Expression;
use crate::emit::tokens::hex;
use crate::model::{Change, Chip, FieldRef, Operand};

/// Bits to be ORed together: `fixed` ones that the generator knows, and `terms` that depend on
/// parameters.
#[derive(Default)]
struct Bits {
    fixed: u32,
    terms: Vec<Expression>,
}

impl Bits {
    fn union(mut self) -> Expression {
        if self.fixed != 0 {
            self.terms.push(Expression::atom(hex(self.fixed)));
        }
        let terms = self.terms.into_iter();
        let union = terms.reduce(|bits, term| bits.apply(quote!(|), term.operand()));
        union.unwrap_or_else(|| Expression::atom(hex(0u8)))
    }
}

/// The mask and the bits of the runtime's `Edit` for a `set` step, or with `from_reset` a `write`
/// step.
pub fn mask_and_bits(
    chip: &Chip,
    change: &Change,
    from_reset: bool,
    parameters: &mut Parameters,
) -> (TokenStream, Expression) {
    let register = &chip[change.register];
    let field_at = |index| FieldRef {
        register: change.register,
        index,
    };
    if from_reset {
        for (index, field) in register.fields.iter().enumerate() {
            let reset = Operand::Code(field.extract(register.reset));
            parameters.assign(field_at(index), reset);
        }
    }
    // Durations go last, since their codes may depend on another field of this change.
    let mut fields = change.fields.clone();
    fields.sort_by_key(|&(index, _)| is_duration(chip, field_at(index)));

    let mut mask = Bits::default();
    let mut bits = Bits::default();
    for (index, operand) in fields {
        let field = &register.fields[index];
        let code = parameters.assign(field_at(index), operand);
        let element = match change.element.filter(|_| field.repeat.is_some()) {
            Some(Operand::Parameter(position)) => {
                let shift = parameters.shift(field_at(index), position);
                let shifted = |bits: Expression| bits.apply(quote!(<<), &shift);
                mask.terms
                    .push(shifted(Expression::atom(hex(field.max_code()))));
                bits.terms
                    .extend((operand != Operand::Code(0)).then(|| shifted(code)));
                continue;
            }
            Some(Operand::Code(element)) => Some(element),
            None => None,
        };
        let field_mask = field.insert(0, element, field.max_code());
        mask.fixed |= field_mask;
        match operand {
            Operand::Code(code) => bits.fixed = field.insert(bits.fixed, element, code),
            Operand::Parameter(_) => {
                let offsets = field
                    .offsets()
                    .filter(|offset| field_mask >> offset & 1 != 0);
                bits.terms
                    .extend(offsets.map(|offset| code.clone().shift_left(offset)));
            }
        }
    }
    // A `set` keeps the fields that it does not give. If it gives them all, it need not read them.
    let mut writable = register
        .fields
        .iter()
        .filter(|field| field.access.writable());
    if !from_reset && writable.any(|field| field.mask() & !mask.fixed != 0) {
        let mask = mask.union();
        return (quote!(#mask), bits.union());
    }
    // The whole register is written, with the reset value in the remaining bits.
    let rest = register.reset & !mask.fixed & !register.one_shot_bits();
    if mask.terms.is_empty() || rest == 0 {
        bits.fixed |= rest;
    } else {
        let picked = Bits { fixed: 0, ..mask }.union().operand();
        bits.terms
            .push(Expression::atom(hex(rest)).apply(quote!(&), quote!(!#picked)));
    }
    (quote!(__rt::Edit::WHOLE), bits.union())
}
