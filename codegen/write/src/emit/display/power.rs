//! A display's estimate of its supply current, and its power cap.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::tokens::number;
use crate::model::CurrentSource;

impl Display<'_> {
    /// `supply_current` and `set_power_cap`, which need a current formula for every chip.
    pub(super) fn power(&self) -> Option<TokenStream> {
        let root = self.root;
        let mut with_resistor = Vec::new();
        for index in self.in_file_order() {
            let current = self.plan.chips[index].chip.current.as_ref()?;
            if matches!(current.source, CurrentSource::Resistor { .. }) {
                with_resistor.push(index);
            }
        }

        let parameter_doc = match with_resistor.len() {
            0 => quote!(),
            1 => quote! {
                ///
                /// `resistor` is the resistor that sets the LED current.
            },
            _ => quote! {
                ///
                /// `resistors` are the resistors that set the LED currents. Give one for each chip that
                /// takes one, in the order of the board's file.
            },
        };
        let parameter = match with_resistor.len() {
            0 => quote!(),
            1 => quote!(, resistor: #root::Ohms),
            count => {
                let count = number(count);
                quote!(, resistors: [#root::Ohms; #count])
            }
        };
        let resistors: Vec<_> = (0..self.plan.chips.len())
            .map(|index| resistor_argument(index, &with_resistor))
            .collect();
        Some(quote! {
            /// Estimates the current that the picture in RAM would draw from the supply, before any cap.
            ///
            /// The estimate follows the datasheet's typical figures, the gamma, the brightness and the
            /// settings last written. It counts the lines that are scanned, and takes every LED to have
            /// the highest scaling that any LED was given.
            #parameter_doc
            pub fn supply_current(&self #parameter) -> #root::Microamps {
                self.panel.supply_current([#(__rt::Gauge::new(#resistors)),*])
            }

            /// Keeps [`supply_current`](Self::supply_current) within `cap`. `None` removes the cap.
            ///
            /// Each flush dims a picture that needs more, and darkens LEDs before it brightens
            /// others, so that the cap holds half-way too. A picture that dimming cannot fit, as
            /// with too many on/off LEDs, is refused with `Error::OverBudget`. The cap acts at a
            /// flush, so flush after you raise the current. It does not count what the chip lights
            /// by itself.
            ///
            /// The cap can be exceeded for a moment in two cases: while a flush writes back the
            /// settings after a failed write or a power loss, and between the two bytes of an LED with
            /// more than 8 bits on a chip that has no latch.
            #parameter_doc
            pub fn set_power_cap(&mut self #parameter, cap: ::core::option::Option<#root::Microamps>) {
                self.panel.set_power_cap([#(__rt::Gauge::new(#resistors)),*], cap)
            }
        })
    }
}

/// The expression for one chip's resistor. `with_resistor` lists the chips that the parameter covers.
fn resistor_argument(index: usize, with_resistor: &[usize]) -> TokenStream {
    match with_resistor.iter().position(|&other| other == index) {
        None => quote!(::core::option::Option::None),
        Some(_) if with_resistor.len() == 1 => quote!(::core::option::Option::Some(resistor)),
        Some(position) => {
            let position = number(position);
            quote!(::core::option::Option::Some(resistors[#position]))
        }
    }
}
