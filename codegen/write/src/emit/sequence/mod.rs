//! A description's sequence as a method of `Chip`.
//!
//! The method converts its arguments and checks the rules first, so that a refused call sends
//! nothing. Then it makes one call of the runtime's `Link` for each step. In outline:
//!
//! ```text
//! pub fn set_fade(&mut self, time: Duration) -> Result<(), Error<B::Error>> {
//!     let __code_0 = __spec::SCALE_FADE.code(time, ..)?;            parameters.rs
//!     __spec::RULE_SHORT_FADE.check_edits(.., &[..])?;              rules.rs
//!     let mut __link = Link::to(&mut self.chip);
//!     __link.set(__spec::REGISTER_FADE.edit(0, 0x07, __code_0))?;   steps.rs, bits.rs
//!     __link.trigger(__spec::TRIGGER_UPDATE)
//! }
//! ```

mod bits;
mod parameters;
mod rules;
mod steps;

use proc_macro2::TokenStream;
use quote::quote;

use super::docs;
use super::flavor::{Flavor, bus_result};
use super::tokens::{constant, number, snake};
use crate::model::{Chip, Sequence, Step};
pub use rules::may_break;
use steps::{Call, Repetition, Steps};

/// A sequence whose steps have been turned into calls, ready to be written in either flavour.
pub struct Method<'a> {
    chip: &'a Chip,
    sequence: &'a Sequence,
    root: &'a TokenStream,
    steps: Steps<'a>,
}

impl<'a> Method<'a> {
    pub fn new(chip: &'a Chip, sequence: &'a Sequence, root: &'a TokenStream) -> Self {
        Self {
            chip,
            sequence,
            root,
            steps: Steps::new(chip, sequence, root),
        }
    }

    pub fn emit(&self, flavor: Flavor) -> TokenStream {
        let Self { chip, sequence, .. } = *self;
        let doc = docs::sequence(chip, sequence);
        let async_keyword = flavor.async_keyword();
        let name = snake(&sequence.about.name);
        let mut parameters: Vec<_> = self.steps.parameters.declarations().collect();
        if sequence
            .steps
            .iter()
            .any(|step| matches!(step, Step::Wait(_)))
        {
            parameters.push(flavor.delay_parameter());
        }
        let result = self.result_type();
        let conversions = self.steps.parameters.conversions();
        let checks = rules::checks(chip, sequence, &self.steps.edits_by_reset);
        let link = flavor.link(quote!(self));
        let reselect = sequence.reselect.then(|| quote!(__link.forget_page();));
        let calls = if sequence.save.is_empty() {
            self.all_calls(flavor, &quote!(__link))
        } else {
            self.calls_with_saving(flavor)
        };
        quote! {
            #doc
            pub #async_keyword fn #name(&mut self #(, #parameters)*) -> #result {
                #(#conversions)*
                #checks
                let mut __link = #link;
                #reselect
                #calls
            }
        }
    }

    fn result_type(&self) -> TokenStream {
        match &self.steps.reading {
            Some(reading) => bus_result(reading.value_type.clone(), self.root),
            None => bus_result(quote!(()), self.root),
        }
    }

    /// Saves registers before the calls, and puts them back however the calls end.
    fn calls_with_saving(&self, flavor: Flavor) -> TokenStream {
        let saved = self
            .sequence
            .save
            .iter()
            .map(|&id| constant("REGISTER", &self.chip[id].about.name));
        let await_suffix = flavor.await_suffix();
        let calls = self.catch(flavor, self.all_calls(flavor, &quote!(__saved.link)));
        quote! {
            let __saved = __link.save(&[#(__spec::#saved),*]) #await_suffix?;
            #calls
            __saved.put_back(__result) #await_suffix
        }
    }

    /// Makes every call. With `always_ends`, the last one is made even after an error.
    fn all_calls(&self, flavor: Flavor, link: &TokenStream) -> TokenStream {
        let calls = self.steps.calls.as_slice();
        let Some((last, others)) = calls.split_last().filter(|_| self.sequence.always_ends) else {
            return self.calls(calls, flavor, link);
        };
        let others = self.catch(flavor, self.calls(others, flavor, link));
        let edit = &last.arguments;
        let await_suffix = flavor.await_suffix();
        quote! {
            #others
            #link.set_after(__result, #edit) #await_suffix
        }
    }

    /// Makes the sequence's first `calls`, stops at an error, and ends with the method's result.
    fn calls(&self, calls: &[Call], flavor: Flavor, link: &TokenStream) -> TokenStream {
        let await_suffix = flavor.await_suffix();
        let reading = self.steps.reading.as_ref();
        let mut body = TokenStream::new();
        for (
            position,
            Call {
                function,
                arguments,
                repetition,
            },
        ) in calls.iter().enumerate()
        {
            let call = quote!(#link.#function(#arguments) #await_suffix);
            if let Repetition::UpTo(last) = *repetition {
                let last = number(last);
                body.extend(quote!(for __instance in 0..=#last { #call?; }));
            } else if reading.is_some_and(|reading| reading.call == position) {
                body.extend(quote!(let __bits = #call?;));
            } else if reading.is_none() && position + 1 == calls.len() {
                return quote!(#body #call);
            } else {
                body.extend(quote!(#call?;));
            }
        }
        let value = reading.map_or(quote!(()), |reading| reading.value.clone());
        quote!(#body ::core::result::Result::Ok(#value))
    }

    /// Wraps `calls` so that their result, even an error, ends up in `__result`.
    fn catch(&self, flavor: Flavor, calls: TokenStream) -> TokenStream {
        let result = self.result_type();
        match flavor {
            Flavor::Blocking => quote! {
                let mut __steps = || { #calls };
                let __result: #result = __steps();
            },
            Flavor::Async => quote!(let __result: #result = async { #calls }.await;),
        }
    }
}
