//! A start-up script as constants.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::plan::{Script, ScriptStep, Source};
use crate::emit::tokens::{bytes, hex, location, number};

pub fn script(script: &Script) -> TokenStream {
    let (timed, waits): (Vec<_>, Vec<_>) = script
        .timed
        .iter()
        .map(|(list, micros)| (steps(list), number(*micros)))
        .unzip();
    let (prepare, start, spreads) = (
        steps(&script.prepare),
        steps(&script.start),
        bytes(&script.spreads),
    );
    let (slots, resets): (Vec<_>, Vec<_>) = script
        .forgotten
        .iter()
        .map(|&(slot, reset)| (number(slot), hex(reset)))
        .unzip();
    quote! {
        __rt::Script {
            timed: &[#((#timed, #waits)),*],
            prepare: #prepare,
            start: #start,
            spreads: &#spreads,
            forgotten: &[#((#slots, #resets)),*],
        }
    }
}

pub fn steps(steps: &[ScriptStep]) -> TokenStream {
    let steps = steps.iter().map(|step| match *step {
        ScriptStep::Send(at, len, from) => {
            let (at, len, from) = (location(at), number(len), source(from));
            quote!(Send(#at, #len, __rt::Source::#from))
        }
        ScriptStep::ReadToReset(at) => {
            let at = location(at);
            quote!(ReadToReset(#at))
        }
        ScriptStep::WriteToReset(at, key) => {
            let (at, key) = (location(at), hex(key));
            quote!(WriteToReset(#at, #key))
        }
        ScriptStep::SkipIf { slot, holds, steps } => {
            let (slot, holds, steps) = (number(slot), hex(holds), number(steps));
            quote!(SkipIf { slot: #slot, holds: #holds, steps: #steps })
        }
    });
    quote!(&[#(__rt::Step::#steps),*])
}

fn source(source: Source) -> TokenStream {
    match source {
        Source::Constant(byte) => {
            let byte = hex(byte);
            quote!(Constant(#byte))
        }
        Source::Copies { slot } => {
            let slot = number(slot);
            quote!(Copies { slot: #slot })
        }
        Source::Spread { slot, spread } => {
            let (slot, spread) = (number(slot), hex(spread));
            quote!(Spread { slot: #slot, spread: #spread })
        }
        Source::Spreads { slot, first } => {
            let (slot, first) = (number(slot), number(first));
            quote!(Spreads { slot: #slot, first: #first })
        }
    }
}
