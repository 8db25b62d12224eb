//! The methods that put all chips of a board to sleep, wake them or dim them.
//!
//! A board has such a method if each of its chips has a sequence of that name. The method does not call
//! the sequences. It hands the runtime a list of changes for each chip, so that a chip that does not
//! answer can get its changes later. So a sequence counts only if it does nothing but change settings
//! and latch them.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::docs::Doc;
use crate::emit::flavor::bus_result;
use crate::emit::sequence::may_break;
use crate::emit::spec;
use crate::emit::tokens::{constant, ident, number};
use crate::model::{Assignment, Change, Chip, Effect, FieldKind, FieldRef, Operand, Step};

struct BoardMethod {
    /// The name of the method, and of each chip's sequence.
    name: &'static str,
    takes_level: bool,
    doc: &'static str,
}

const METHODS: [BoardMethod; 4] = [
    BoardMethod {
        name: "sleep",
        takes_level: false,
        doc: "Puts every chip into software shutdown. The settings and the picture stay, and flushes go on working.",
    },
    BoardMethod {
        name: "wake",
        takes_level: false,
        doc: "Lets every chip run again.",
    },
    BoardMethod {
        name: "set_global_current",
        takes_level: true,
        doc: "Sets the global current of every chip. A level of 0 is a chip's least and 255 is its most, however many steps it has.",
    },
    BoardMethod {
        name: "set_global_pwm",
        takes_level: true,
        doc: "Sets the duty that all LEDs of a chip share, on every chip. A level of 0 is a chip's least and 255 is its most, however many steps it has.",
    },
];

impl Display<'_> {
    pub(super) fn whole_board_methods(&self) -> Option<TokenStream> {
        if self.context.parts.is_empty() {
            return None;
        }
        let methods: TokenStream = METHODS
            .iter()
            .filter_map(|method| self.board_method(method))
            .collect();
        (!methods.is_empty()).then_some(methods)
    }

    fn board_method(&self, method: &BoardMethod) -> Option<TokenStream> {
        let mut changes = Vec::new();
        for (index, chip) in self.plan.descriptions().enumerate() {
            changes.push(change_list(
                chip,
                method,
                &self.context.constants_from_module(index),
            )?);
        }
        let doc = Doc::new()
            .markdown(method.doc)
            .markdown(
                "A chip that does not answer gets the change from a later flush. A chip that is due a refresh or its \
                 start-up gets that first, with the picture as drawn, so that no chip is woken with garbage.",
            );
        let async_keyword = self.flavor.async_keyword();
        let name = ident(method.name);
        let (parameter, level) = if method.takes_level {
            (quote!(, level: u8), quote!(level))
        } else {
            (quote!(), quote!(0))
        };
        let result = bus_result(quote!(()), self.root);
        let call = self
            .flavor
            .call(quote!(change_all(&mut self.panel, const { &[#(#changes),*] }, #level)));
        Some(quote! {
            #doc
            pub #async_keyword fn #name(&mut self #parameter) -> #result {
                #call
            }
        })
    }
}

/// A chip's sequence for `method` as a slice of the runtime's `Change`, or `None` if it does not count.
fn change_list(chip: &Chip, method: &BoardMethod, constants: &TokenStream) -> Option<TokenStream> {
    let mut sequences = chip.sequences.iter();
    let sequence = sequences.find(|sequence| sequence.about.name.snake() == method.name)?;
    let is_plain = sequence.parameters.len() == usize::from(method.takes_level)
        && sequence.save.is_empty()
        && !sequence.reselect
        && !sequence.always_ends;
    if !is_plain {
        return None;
    }
    let mut changes = Vec::new();
    for step in &sequence.steps {
        if chip.rules.iter().any(|rule| may_break(chip, step, rule)) {
            return None;
        }
        changes.push(match step {
            Step::Set(change) => setting_change(chip, change, false, constants)?,
            Step::Write(change) => setting_change(chip, change, true, constants)?,
            Step::Trigger(id) if matches!(chip[*id].effect, Some(Effect::Latch { .. })) => {
                let latch = constant("TRIGGER", &chip[*id].about.name);
                quote!(__rt::Change::Latch(#constants #latch))
            }
            _ => return None,
        });
    }
    Some(quote!(&[#(#changes),*]))
}

/// A `set` step, or with `from_reset` a `write` step, as the runtime's `Change`. The result is `None`
/// unless the step changes one setting that `restore` writes, with the level in one integer at most.
fn setting_change(
    chip: &Chip,
    change: &Change,
    from_reset: bool,
    constants: &TokenStream,
) -> Option<TokenStream> {
    let register = &chip[change.register];
    let is_restored = register.is_setting() && chip.is_restored(change.register);
    if !is_restored || change.index.is_some() || chip.register_count(change.register) > 1 {
        return None;
    }
    let mut values = Vec::new();
    let mut level_fields = Vec::new();
    for (index, field) in register.fields.iter().enumerate() {
        let code = match change.fields.iter().find(|&&(given, _)| given == index) {
            Some((_, Operand::Code(code))) => *code,
            Some((_, Operand::Parameter(_))) => {
                level_fields.push(field);
                0
            }
            None if from_reset && field.access.writable() => {
                field.extract(register.reset & !register.one_shot_bits())
            }
            None => continue,
        };
        let field = FieldRef {
            register: change.register,
            index,
        };
        values.push(Assignment { field, code });
    }
    if values.is_empty() {
        return None;
    }
    let edit = spec::edit(chip, &values, constants);
    let field = match level_fields[..] {
        [] => return Some(quote!(__rt::Change::Set(#edit))),
        [field] if field.repeat.is_none() => field,
        _ => return None,
    };
    let FieldKind::Integer { range, .. } = &field.kind else {
        return None;
    };
    let shift = number(field.offset);
    let least = number(u8::try_from(*range.start()).ok()?);
    let most = number(u8::try_from(*range.end()).ok()?);
    Some(quote!(__rt::Change::Level { edit: #edit, shift: #shift, least: #least, most: #most }))
}
