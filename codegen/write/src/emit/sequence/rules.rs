//! The checks for forbidden combinations that stand before a sequence's first message.

use proc_macro2::TokenStream;
use quote::quote;

use super::parameters::copies;
use crate::emit::tokens::constant;
use crate::model::{Chip, Condition, Operand, RegisterId, Rule, Sequence, Step};

/// A change to one instance of a register, as the runtime's `Edit`.
pub struct Edit {
    pub register: RegisterId,
    pub tokens: TokenStream,
}

/// The checks of a whole sequence. `edits_by_reset` has the edits up to the first reset, then those
/// up to the next, and so on.
pub fn checks(chip: &Chip, sequence: &Sequence, edits_by_reset: &[Vec<Edit>]) -> TokenStream {
    let mut checks = TokenStream::new();
    for (resets, edits) in edits_by_reset.iter().enumerate() {
        let copies = copies(resets > 0);
        for rule in &chip.rules {
            let edits: Vec<_> = edits
                .iter()
                .filter(|edit| conditions_on(rule, edit.register).next().is_some())
                .map(|edit| &edit.tokens)
                .collect();
            let at_risk = |step| may_break(chip, step, rule);
            if !edits.is_empty() && sequence.steps.iter().any(at_risk) {
                let rule = constant("RULE", &rule.about.name);
                checks.extend(quote!(__spec::#rule.check_edits(#copies, &[#(#edits),*])?;));
            }
        }
    }
    checks
}

fn conditions_on(rule: &Rule, register: RegisterId) -> impl Iterator<Item = &Condition> {
    let conditions = rule.forbid.iter();
    conditions.filter(move |condition| condition.field.register == register)
}

/// Whether `step` could make one of the rule's conditions hold. If no step could, the method leaves
/// the check out, and a program need not link it.
pub fn may_break(chip: &Chip, step: &Step, rule: &Rule) -> bool {
    let (Step::Set(change) | Step::Write(change)) = step else {
        return false;
    };
    if let Some(register) = rule.on_write {
        return register == change.register;
    }
    conditions_on(rule, change.register).any(|condition| {
        let mut fields = change.fields.iter();
        match fields.find(|(index, _)| *index == condition.field.index) {
            Some((_, Operand::Code(code))) => condition.accepts(*code),
            Some((_, Operand::Parameter(_))) => true,
            None => {
                let reset = chip[condition.field].extract(chip[change.register].reset);
                matches!(step, Step::Write(_)) && condition.accepts(reset)
            }
        }
    })
}
