//! A sequence as a method: conversions and rules first, so that a refusal sends nothing.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::flavor::{Flavor, outcome};
use super::tokens::{Expression, Repr, constant, hex, location, number, own_type, snake};
use super::types::ValueType;
use super::{docs, spec};
use crate::model::{
    ByField, Change, Chip, Clears, Effect, FieldKind, FieldRef, Operand, ParameterKind, RegisterId,
    Sequence, Step,
};

pub struct Method<'a> {
    chip: &'a Chip,
    sequence: &'a Sequence,
    root: &'a TokenStream,
    /// Turn durations into codes.
    conversions: Vec<TokenStream>,
    /// The code that the steps so far have given to a field.
    assigned: BTreeMap<FieldRef, Expression>,
    /// The edits up to each reset, with their registers.
    edits: Vec<Vec<(RegisterId, TokenStream)>>,
    /// Calls of the runtime's functions, without the module and the target.
    calls: Vec<Call>,
    result: Option<(TokenStream, TokenStream)>,
}

struct Call {
    function: TokenStream,
    arguments: TokenStream,
    /// Repeat it with `__instance` from zero to this.
    last_instance: Option<u16>,
    gives_result: bool,
}

impl<'a> Method<'a> {
    pub fn new(chip: &'a Chip, sequence: &'a Sequence, root: &'a TokenStream) -> Self {
        let mut method = Self {
            chip,
            sequence,
            root,
            conversions: Vec::new(),
            assigned: BTreeMap::new(),
            edits: vec![Vec::new()],
            calls: Vec::new(),
            result: None,
        };
        sequence.steps.iter().for_each(|step| method.add(step));
        method
    }

    pub fn emit(&self, flavor: Flavor) -> TokenStream {
        let (name, doc) = (
            snake(&self.sequence.about.name),
            docs::sequence(self.chip, self.sequence),
        );
        let mut parameters: Vec<_> = (0..self.sequence.parameters.len())
            .map(|position| self.declaration(position))
            .collect();
        if self
            .sequence
            .steps
            .iter()
            .any(|step| matches!(step, Step::Wait(_)))
        {
            parameters.push(flavor.delay_parameter());
        }
        let returned = outcome(
            self.result
                .as_ref()
                .map_or(quote!(()), |result| result.0.clone()),
            self.root,
        );
        let (keyword, conversions, checks) = (flavor.keyword(), &self.conversions, self.checks());
        let body = if self.sequence.save.is_empty() {
            self.steps(flavor, &quote!(&mut self.link))
        } else {
            let saved = self.sequence.save.iter().map(|&id| self.register(id));
            let (lend, put_back) = (
                flavor.call(quote!(lend(&mut self.link, &[#(#saved),*]))),
                flavor.call(quote!(put_back(__loan, __result))),
            );
            let steps = self.steps(flavor, &quote!(__loan.target));
            let run = match flavor {
                Flavor::Blocking => {
                    quote!(let mut __steps = || { #steps }; let __result: #returned = __steps();)
                }
                Flavor::Async => quote!(let __result: #returned = async { #steps }.await;),
            };
            quote!(let __loan = #lend?; #run #put_back)
        };
        quote! {
            #doc
            pub #keyword fn #name(&mut self #(, #parameters)*) -> #returned {
                #(#conversions)*
                #checks
                #body
            }
        }
    }

    fn steps(&self, flavor: Flavor, target: &TokenStream) -> TokenStream {
        let mut body = TokenStream::new();
        for (
            position,
            Call {
                function,
                arguments,
                last_instance,
                gives_result,
            },
        ) in self.calls.iter().enumerate()
        {
            let call = flavor.call(quote!(#function(#target, #arguments)));
            body.extend(match last_instance.map(number) {
                Some(last) => quote!(for __instance in 0..=#last { #call?; }),
                None if *gives_result => quote!(let __bits = #call?;),
                None if position + 1 == self.calls.len() && self.result.is_none() => {
                    return quote!(#body #call);
                }
                None => quote!(#call?;),
            });
        }
        let value = self
            .result
            .as_ref()
            .map_or(quote!(()), |result| result.1.clone());
        quote!(#body ::core::result::Result::Ok(#value))
    }

    fn checks(&self) -> TokenStream {
        let mut checks = TokenStream::new();
        for (resets, edits) in self.edits.iter().enumerate() {
            let copies = if resets == 0 {
                quote!(__rt::Target::copies(&self.link))
            } else {
                quote!(&__spec::RESET)
            };
            for rule in &self.chip.rules {
                let in_rule = |id: RegisterId| {
                    rule.forbid
                        .iter()
                        .any(|condition| condition.field.register == id)
                };
                let edits: Vec<_> = edits
                    .iter()
                    .filter(|edit| in_rule(edit.0))
                    .map(|edit| &edit.1)
                    .collect();
                if !edits.is_empty() && self.may_break(rule) {
                    let rule = constant("RULE", &rule.about.name);
                    checks.extend(quote!(__spec::#rule.check_edits(#copies, &[#(#edits),*])?;));
                }
            }
        }
        checks
    }

    /// Whether a step could make one of the rule's conditions hold. Others need not link the check.
    fn may_break(&self, rule: &crate::model::Rule) -> bool {
        self.sequence.steps.iter().any(|step| {
            let (Step::Set(change) | Step::Write(change)) = step else {
                return false;
            };
            if let Some(register) = rule.on_write {
                return register == change.register;
            }
            rule.forbid
                .iter()
                .filter(|condition| condition.field.register == change.register)
                .any(|condition| {
                    match change
                        .fields
                        .iter()
                        .find(|field| field.0 == condition.field.index)
                    {
                        Some((_, Operand::Code(code))) => condition.accepts(*code),
                        Some((_, Operand::Parameter(_))) => true,
                        None => {
                            let reset = self.chip[condition.field]
                                .extract(self.chip[change.register].reset);
                            matches!(step, Step::Write(_)) && condition.accepts(reset)
                        }
                    }
                })
        })
    }

    fn register(&self, id: RegisterId) -> TokenStream {
        let name = constant("REGISTER", &self.chip[id].about.name);
        quote!(__spec::#name)
    }

    /// `None` for a duration.
    fn parameter_type(&self, position: usize) -> Option<ValueType> {
        let chip = self.chip;
        match self.sequence.parameters[position].kind {
            ParameterKind::Field(field) if matches!(chip[field].kind, FieldKind::Unit(_)) => None,
            ParameterKind::Field(field) => Some(ValueType::of_field(chip, field)),
            ParameterKind::PlaneValue(id) => Some(ValueType::of_plane(chip, id, &quote!())),
            ParameterKind::RegisterIndex(id) => {
                Some(ValueType::of_instance(chip, chip.register_repeat(id)?))
            }
            ParameterKind::PlaneIndex(id) => {
                Some(ValueType::of_instance(chip, chip.plane_repeat(id)?))
            }
        }
    }

    fn declaration(&self, position: usize) -> TokenStream {
        let name = snake(&self.sequence.parameters[position].about.name);
        let path = self
            .parameter_type(position)
            .map_or(quote!(::core::time::Duration), |value| value.path);
        quote!(#name: #path)
    }

    /// An index or a plane's value.
    fn byte(&self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Code(code) => number(code),
            Operand::Parameter(position) => {
                let name = snake(&self.sequence.parameters[position].about.name);
                self.parameter_type(position)
                    .map(|value| value.encode(quote!(#name), Repr::U8))
                    .into_token_stream()
            }
        }
    }

    /// The code that a parameter gives to `field`.
    fn parameter_code(&mut self, position: usize, field: FieldRef) -> Expression {
        let name = snake(&self.sequence.parameters[position].about.name);
        let FieldKind::Unit(id) = self.chip[field].kind else {
            return ValueType::of_field(self.chip, field).encode(quote!(#name), Repr::U32);
        };
        let unit = &self.chip[id];
        let (scale, step) = (
            constant("SCALE", &unit.about.name),
            constant("STEP", &unit.about.name),
        );
        let step = match &unit.step_us {
            ByField::Fixed(_) => quote!(__spec::#step.otherwise),
            ByField::Table { field, .. } => match self.assigned.get(field) {
                Some(code) => quote!(__spec::#step.for_code(#code)),
                None => quote!(__spec::#step.get(__rt::Target::copies(&self.link))),
            },
        };
        let code = format_ident!("__code_{}", self.conversions.len());
        self.conversions
            .push(quote!(let #code = __spec::#scale.code(#name, #step)?;));
        Expression::atom(quote!(#code))
    }

    fn call(&mut self, function: TokenStream, arguments: TokenStream) -> &mut Call {
        self.calls.push(Call {
            function,
            arguments,
            last_instance: None,
            gives_result: false,
        });
        let last = self.calls.len() - 1;
        &mut self.calls[last]
    }

    /// The index argument, and the last instance if the step applies to all of several.
    fn instances(&self, index: Option<Operand>, count: u16) -> (TokenStream, Option<u16>) {
        match index {
            Some(index) => (self.byte(index), None),
            None if count > 1 => (quote!(__instance), Some(count - 1)),
            None => (number(0), None),
        }
    }

    fn add(&mut self, step: &Step) {
        let chip = self.chip;
        match step {
            Step::Set(change) => self.add_change(change, false),
            Step::Write(change) => self.add_change(change, true),
            Step::Trigger(id) => {
                let trigger = constant("TRIGGER", &chip[*id].about.name);
                self.call(quote!(trigger), quote!(__spec::#trigger));
                if !matches!(chip[*id].effect, Some(Effect::Latch { .. })) {
                    self.edits.push(Vec::new());
                }
            }
            Step::Fill {
                plane,
                index,
                value,
            } => {
                let (name, value) = (
                    constant("PLANE", &chip[*plane].about.name),
                    self.byte(*value),
                );
                let (instance, last) = self.instances(*index, chip.plane_count(*plane));
                self.call(quote!(fill), quote!(__spec::#name, #instance, #value))
                    .last_instance = last;
            }
            Step::Wait(micros) => {
                let micros = spec::longest_by_field(chip, micros, &quote!(__spec::));
                self.call(quote!(wait_for), quote!(&#micros, delay));
            }
            Step::Read {
                register,
                index,
                field,
            } => self.add_read(*register, *index, *field),
            Step::Check(id) => {
                self.call(
                    quote!(check_identity),
                    location(chip.register_location(*id, 0)),
                );
            }
        }
    }

    fn add_change(&mut self, change: &Change, from_reset: bool) {
        let register = &self.chip[change.register];
        let (mut mask, mut fixed, mut terms) = (0, 0, Vec::new());
        for &(index, operand) in &change.fields {
            let (field, reference) = (
                &register.fields[index],
                FieldRef {
                    register: change.register,
                    index,
                },
            );
            mask |= field.mask();
            let code = match operand {
                Operand::Code(code) => {
                    fixed = field.insert_all(fixed, code);
                    Expression::atom(number(code))
                }
                Operand::Parameter(position) => {
                    let code = self.parameter_code(position, reference);
                    terms.extend(
                        field
                            .offsets()
                            .map(|offset| code.clone().shift_left(offset)),
                    );
                    code
                }
            };
            self.assigned.insert(reference, code);
        }
        // With every field given, the old value is not worth a read.
        let whole = from_reset
            || register
                .fields
                .iter()
                .all(|field| !field.access.writable() || field.mask() & mask != 0);
        if whole {
            fixed |= register.reset & !mask & !register.cleared(Clears::OnWritingOne);
        }
        if fixed != 0 || terms.is_empty() {
            terms.push(Expression::atom(hex(fixed)));
        }
        let bits = terms
            .into_iter()
            .reduce(|bits, term| bits.apply(quote!(|), term.operand()));
        let mask = if whole {
            quote!(__rt::Edit::WHOLE)
        } else {
            hex(mask)
        };

        let name = self.register(change.register);
        let edit = |instance: &TokenStream| quote!(#name.edit(#instance, #mask, #bits));
        let (instance, last) =
            self.instances(change.index, self.chip.register_count(change.register));
        let each = last.map_or(vec![instance.clone()], |last| {
            (0..=last).map(number).collect()
        });
        if let Some(edits) = self.edits.last_mut() {
            edits.extend(
                each.iter()
                    .map(|instance| (change.register, edit(instance))),
            );
        }
        self.call(quote!(set), edit(&instance)).last_instance = last;
    }

    fn add_read(&mut self, id: RegisterId, index: Option<Operand>, field: Option<usize>) {
        let register = &self.chip[id];
        let name = own_type(&register.about.name.pascal());
        let bits = Repr::U32.cast(quote!(__bits), Repr::holding(register.size * 8));
        let value = quote!(#name::from_bits(#bits));
        self.result = Some(match field {
            None => (name, value),
            Some(index) => {
                let getter = snake(&register.fields[index].about.name);
                let reading = ValueType::of_field(
                    self.chip,
                    FieldRef {
                        register: id,
                        index,
                    },
                )
                .reading(self.root);
                (reading, quote!(#value.#getter()))
            }
        });
        let (register, (instance, _)) = (self.register(id), self.instances(index, 1));
        self.call(quote!(read), quote!(#register, #instance))
            .gives_result = true;
    }
}
