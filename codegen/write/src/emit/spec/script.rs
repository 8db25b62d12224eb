//! A script as constants.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::tokens::{bytes, hex, location, number, range};
use crate::plan::{Action, Script, ScriptStep};

pub fn script(script: &Script, constants: &TokenStream) -> TokenStream {
    let steps = script.steps.iter().map(step);
    let startup = bytes(without_final_zeros(&script.startup));
    let spreads = bytes(&script.spreads);
    let gated = range(&script.gated);
    quote! {
        &__rt::Script { steps: &[#(#steps),*], startup: &#startup, spreads: &#spreads, needs: #constants NEEDS, gated: #gated }
    }
}

/// Drops the zeros at the end of a long table, which the runtime fills in again.
fn without_final_zeros(table: &[u8]) -> &[u8] {
    const LONGEST_KEPT_WHOLE: usize = 32;
    if table.len() <= LONGEST_KEPT_WHOLE {
        return table;
    }
    let zeros = table.iter().rev().take_while(|&&byte| byte == 0).count();
    &table[..table.len() - zeros]
}

fn step(step: &ScriptStep) -> TokenStream {
    let slot = number(step.slot);
    if step.action == Action::Wait {
        return quote!(__rt::wait(#slot));
    }
    let flags = step.when.iter().map(|due| {
        let due = format_ident!("{}", format!("{due:?}").to_uppercase());
        quote!(__rt::Due::#due)
    });
    let when = flags.reduce(|all, due| quote!(#all.and(#due)));
    let action = action(step.action);
    let at = location(step.at);
    let len = number(step.len);
    let byte = hex(step.byte);
    quote!(__rt::step(#when, #action, #at, #len, #slot, #byte))
}

pub fn action(action: Action) -> TokenStream {
    let action = format_ident!("{}", format!("{action:?}"));
    quote!(__rt::Action::#action)
}
