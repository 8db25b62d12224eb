//! A start-up script as constants.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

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
        ScriptStep::Send(at, len, source) => send(location(at), number(len), source),
        ScriptStep::ReadToReset(at) => {
            let at = location(at);
            quote!(read_to_reset(#at))
        }
        ScriptStep::WriteToReset(at, key) => {
            let (at, key) = (location(at), hex(key));
            quote!(write_to_reset(#at, #key))
        }
        ScriptStep::SkipIf { slot, holds } => {
            let (slot, holds) = (number(slot), hex(holds));
            quote!(skip_if(#slot, #holds))
        }
    });
    quote!(&[#(__rt::Step::#steps),*])
}

fn send(at: TokenStream, len: impl ToTokens, source: Source) -> TokenStream {
    let (constructor, arguments) = match source {
        Source::Constant(byte) => (quote!(constant), vec![hex(byte)]),
        Source::Copies { slot } => (quote!(copies), vec![number(slot)]),
        Source::Spread { slot, spread } => (quote!(spread), vec![number(slot), hex(spread)]),
        Source::Spreads { slot, first } => (quote!(spreads), vec![number(slot), number(first)]),
    };
    quote!(#constructor(#at, #len, #(#arguments),*))
}
