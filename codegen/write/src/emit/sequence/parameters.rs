//! The types of a sequence's parameters, and the codes that they become.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::emit::expression::{Expression, Repr};
use crate::emit::field::{element_shift, index_type};
use crate::emit::tokens::{constant, number, snake};
use crate::emit::types::ValueType;
use crate::model::{ByField, Chip, FieldKind, FieldRef, Operand, Parameter, ParameterKind};

/// The parameters of a sequence. A duration's code can depend on a setting, so this type also
/// follows what the steps do to the settings.
pub struct Parameters<'a> {
    chip: &'a Chip,
    list: &'a [Parameter],
    conversions: Vec<TokenStream>,
    /// The codes that steps have given to fields since the last reset.
    assigned: BTreeMap<FieldRef, Expression>,
    after_reset: bool,
}

impl<'a> Parameters<'a> {
    pub fn new(chip: &'a Chip, list: &'a [Parameter]) -> Self {
        Self {
            chip,
            list,
            conversions: Vec::new(),
            assigned: BTreeMap::new(),
            after_reset: false,
        }
    }

    pub fn declarations(&self) -> impl Iterator<Item = TokenStream> {
        (0..self.list.len()).map(|position| {
            let name = self.name(position);
            match self.value_type(position) {
                Some(value) => quote!(#name: #value),
                None => quote!(#name: ::core::time::Duration),
            }
        })
    }

    /// The statements that turn durations into codes.
    pub fn conversions(&self) -> &[TokenStream] {
        &self.conversions
    }

    pub fn note_reset(&mut self) {
        self.assigned.clear();
        self.after_reset = true;
    }

    /// The expression for an index or a plane's value, as a `u8`.
    pub fn byte(&self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Code(code) => number(code),
            Operand::Parameter(position) => {
                let name = self.name(position);
                self.value_type(position)
                    .map(|value| value.encode(quote!(#name), Repr::U8))
                    .into_token_stream()
            }
        }
    }

    /// The expression for the lowest bit of the element of `field` that a parameter picks.
    pub fn shift(&self, field: FieldRef, position: usize) -> Option<TokenStream> {
        let name = self.name(position);
        let element = self.value_type(position)?.encode(quote!(#name), Repr::U8);
        Some(element_shift(&self.chip[field], element).operand())
    }

    /// The argument by which the getter of a repeated `field` picks an element.
    pub fn element(&self, field: FieldRef, operand: Operand) -> Option<TokenStream> {
        let index = index_type(self.chip, field)?;
        let repeat = self.chip[field].repeat?;
        Some(match operand {
            Operand::Code(code) => index.index_value(self.chip, repeat, code as u16),
            Operand::Parameter(position) => self.name(position).into_token_stream(),
        })
    }

    /// Notes that a step gives `operand` to `field`, and returns the expression for its code.
    pub fn assign(&mut self, field: FieldRef, operand: Operand) -> Expression {
        let code = match operand {
            Operand::Code(code) => Expression::atom(number(code)),
            Operand::Parameter(position) => self.code(position, field),
        };
        self.assigned.insert(field, code.clone());
        code
    }

    /// The expression for a parameter's code in `field`. A duration is converted ahead of all
    /// steps.
    fn code(&mut self, position: usize, field: FieldRef) -> Expression {
        let name = self.name(position);
        let FieldKind::Unit(id) = self.chip[field].kind else {
            return ValueType::of_field(self.chip, field).encode(quote!(#name), Repr::U32);
        };
        let unit = &self.chip[id];
        let [scale, step] = ["SCALE", "STEP"].map(|prefix| constant(prefix, &unit.about.name));
        let step = match &unit.step_us {
            ByField::Fixed(_) => quote!(__spec::#step.otherwise),
            ByField::Table { field, .. } => match self.assigned.get(field) {
                Some(code) => quote!(__spec::#step.for_code(#code)),
                None => {
                    let copies = copies(self.after_reset);
                    quote!(__spec::#step.get(#copies))
                }
            },
        };
        let code = format_ident!("__code_{}", self.conversions.len());
        self.conversions
            .push(quote!(let #code = __spec::#scale.code(#name, #step)?;));
        Expression::atom(quote!(#code))
    }

    fn name(&self, position: usize) -> Ident {
        snake(&self.list[position].about.name)
    }

    /// The type of a parameter, or `None` if it is a `Duration`.
    fn value_type(&self, position: usize) -> Option<ValueType> {
        let chip = self.chip;
        Some(match self.list[position].kind {
            ParameterKind::Field(field) if is_duration(chip, field) => return None,
            ParameterKind::Field(field) => ValueType::of_field(chip, field),
            ParameterKind::PlaneValue(id) => ValueType::of_plane(chip, id, &quote!()),
            ParameterKind::RegisterIndex(id) => {
                ValueType::of_instance(chip, chip.register_repeat(id)?)
            }
            ParameterKind::FieldIndex(field) => index_type(chip, field)?,
            ParameterKind::PlaneIndex(id) => ValueType::of_instance(chip, chip.plane_repeat(id)?),
        })
    }
}

pub fn is_duration(chip: &Chip, field: FieldRef) -> bool {
    matches!(chip[field].kind, FieldKind::Unit(_))
}

/// The expression for the settings that steps start from: the driver's copies, or after a reset the
/// reset values.
pub fn copies(after_reset: bool) -> TokenStream {
    if after_reset {
        quote!(&__spec::RESET)
    } else {
        quote!(self.chip.copies())
    }
}
