//! Each step of a sequence as a call of the runtime, the same for both flavours.

use proc_macro2::TokenStream;
use quote::quote;

use super::bits::mask_and_bits;
use super::parameters::Parameters;
use super::rules::Edit;
use crate::emit::expression::Repr;
use crate::emit::spec;
use crate::emit::tokens::{constant, hex, location, number, own_type, snake};
use crate::emit::types::ValueType;
use crate::model::{Change, Chip, Effect, FieldRef, Operand, RegisterId, Sequence, Step};

pub struct Steps<'a> {
    chip: &'a Chip,
    pub parameters: Parameters<'a>,
    /// The edits that the rules are checked against. A new list begins after each reset.
    pub edits_by_reset: Vec<Vec<Edit>>,
    pub calls: Vec<Call>,
    pub reading: Option<Reading>,
}

/// A call of a method of the runtime's `Link`.
pub struct Call {
    pub function: TokenStream,
    pub arguments: TokenStream,
    pub repetition: Repetition,
}

#[derive(Clone, Copy)]
pub enum Repetition {
    Once,
    /// The call is in a loop, with `__instance` from zero to this number.
    UpTo(u16),
}

/// The value that a sequence with a `read` step returns.
pub struct Reading {
    /// The position of the call that gives `__bits`.
    pub call: usize,
    pub value_type: TokenStream,
    /// The expression that decodes `__bits`.
    pub value: TokenStream,
}

impl Call {
    fn once(function: TokenStream, arguments: TokenStream) -> Self {
        Self {
            function,
            arguments,
            repetition: Repetition::Once,
        }
    }
}

impl<'a> Steps<'a> {
    pub fn new(chip: &'a Chip, sequence: &'a Sequence, root: &TokenStream) -> Self {
        let mut steps = Self {
            chip,
            parameters: Parameters::new(chip, &sequence.parameters),
            edits_by_reset: vec![Vec::new()],
            calls: Vec::new(),
            reading: None,
        };
        for step in &sequence.steps {
            let call = steps.lower(step, root);
            steps.calls.push(call);
        }
        steps
    }

    fn lower(&mut self, step: &Step, root: &TokenStream) -> Call {
        let chip = self.chip;
        match *step {
            Step::Set(ref change) => self.change(change, false),
            Step::Write(ref change) => self.change(change, true),
            Step::Trigger(id) => {
                let resets = !matches!(chip[id].effect, Some(Effect::Latch { .. }));
                if resets {
                    self.edits_by_reset.push(Vec::new());
                    self.parameters.note_reset();
                }
                let trigger = constant("TRIGGER", &chip[id].about.name);
                Call::once(quote!(trigger), quote!(__spec::#trigger))
            }
            Step::Fill {
                plane,
                index,
                value,
            } => {
                let name = constant("PLANE", &chip[plane].about.name);
                let (instance, repetition) = self.instances(index, chip.plane_count(plane));
                let value = self.parameters.byte(value);
                Call {
                    function: quote!(fill),
                    arguments: quote!(__spec::#name, #instance, #value),
                    repetition,
                }
            }
            Step::Wait(ref micros) => {
                let micros = spec::micros_by_field(chip, micros, &quote!(__spec::));
                Call::once(quote!(wait_for), quote!(&#micros, delay))
            }
            Step::Read {
                register,
                index,
                field,
                element,
            } => {
                self.reading = Some(self.reading_of(register, field, element, root));
                let name = constant("REGISTER", &chip[register].about.name);
                let (instance, _) = self.instances(index, 1);
                Call::once(quote!(read), quote!(__spec::#name, #instance))
            }
            Step::Check(id) if chip[id].effect.is_none() => {
                let at = location(chip.register_location(id, 0));
                let expected = hex(chip[id].reset);
                Call::once(quote!(check_constant), quote!(#at, #expected))
            }
            Step::Check(id) => {
                let at = location(chip.register_location(id, 0));
                let straps = chip.straps().iter().map(|strap| hex(strap.address));
                Call::once(quote!(check_identity), quote!(#at, &[#(#straps),*]))
            }
        }
    }

    /// The argument that picks one of `count` instances. A step without an `index` loops over them
    /// all.
    fn instances(&self, index: Option<Operand>, count: u16) -> (TokenStream, Repetition) {
        match index {
            Some(index) => (self.parameters.byte(index), Repetition::Once),
            None if count > 1 => (quote!(__instance), Repetition::UpTo(count - 1)),
            None => (number(0), Repetition::Once),
        }
    }

    /// The call for a `set` step, or with `from_reset` a `write` step. Its edits are noted for the rules.
    fn change(&mut self, change: &Change, from_reset: bool) -> Call {
        let register = change.register;
        let name = constant("REGISTER", &self.chip[register].about.name);
        let (instance, repetition) =
            self.instances(change.index, self.chip.register_count(register));
        let (mask, bits) = mask_and_bits(self.chip, change, from_reset, &mut self.parameters);
        let edit = |instance: &TokenStream| quote!(__spec::#name.edit(#instance, #mask, #bits));

        let instances = match repetition {
            Repetition::Once => vec![instance.clone()],
            Repetition::UpTo(last) => (0..=last).map(number).collect(),
        };
        if let Some(edits) = self.edits_by_reset.last_mut() {
            for instance in &instances {
                edits.push(Edit {
                    register,
                    tokens: edit(instance),
                });
            }
        }
        Call {
            function: quote!(set),
            arguments: edit(&instance),
            repetition,
        }
    }

    fn reading_of(
        &self,
        id: RegisterId,
        field: Option<usize>,
        element: Option<Operand>,
        root: &TokenStream,
    ) -> Reading {
        let register = &self.chip[id];
        let mut value_type = own_type(&register.about.name.pascal());
        let bits = Repr::U32.cast(quote!(__bits), Repr::holding(register.size * 8));
        let mut value = quote!(#value_type::from_bits(#bits));
        if let Some(index) = field {
            let field = FieldRef {
                register: id,
                index,
            };
            let getter = snake(&self.chip[field].about.name);
            value_type = ValueType::of_field(self.chip, field).reading(root);
            let element = element.and_then(|element| self.parameters.element(field, element));
            value = quote!(#value.#getter(#element));
        }
        Reading {
            call: self.calls.len(),
            value_type,
            value,
        }
    }
}
