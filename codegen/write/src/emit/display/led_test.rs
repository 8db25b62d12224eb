//! A display's `test_leds`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::flavor::bus_result;
use crate::emit::tokens::number;
use crate::emit::{docs, spec};

impl Display<'_> {
    pub(super) fn test_leds(&self) -> Option<TokenStream> {
        if !self.plan.has_led_test() {
            return None;
        }
        let root = self.root;
        let chips: Vec<_> = self.plan.descriptions().collect();
        let doc = docs::test_leds(
            &chips,
            "Finds the open and the shorted LEDs of the display.",
        );
        let async_keyword = self.flavor.async_keyword();
        let delay = self.flavor.delay_parameter();
        let fault_bytes = number(spec::fault_bytes(chips));
        let led = self.led_type();
        let result = bus_result(quote!(#root::Faults<#fault_bytes, #led>), root);
        let call = self.flavor.call(quote!(test_leds(&mut self.panel, delay)));
        Some(quote! {
            #doc
            pub #async_keyword fn test_leds(&mut self, #delay) -> #result {
                #call
            }
        })
    }
}
