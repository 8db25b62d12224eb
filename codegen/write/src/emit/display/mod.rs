//! `Display` and `DisplayAsync`, for a chip, a layout or a board.
//!
//! The calls that every display has, such as `set_pixel` and `flush`, are not generated: they are in
//! the macro in runtime/src/display/methods.rs. This module writes the calls that depend on the
//! description.
//!
//! To add one, write a method that returns its tokens, or `None` for a display that lacks it, and list
//! that method in [`Display::methods_without_bus`] or [`Display::methods_with_bus`].

mod chips;
mod construction;
mod drawing;
mod frames;
mod led_test;
mod power;
mod signature;
mod whole_board;

use proc_macro2::TokenStream;
use quote::quote;

pub use chips::answering_type;

use super::context::DisplayContext;
use super::docs::{self, Doc};
use super::flavor::Flavor;
use super::shutdown_pin;
use super::tokens::{number, pixel_type};
use crate::plan::DisplayPlan;

/// The emitter of one display, blocking or async.
struct Display<'a> {
    plan: &'a DisplayPlan<'a>,
    context: &'a DisplayContext<'a>,
    root: &'a TokenStream,
    flavor: Flavor,
}

/// Both displays, and their size. An `overview` is added to the docs of the blocking one.
pub fn emit(
    plan: &DisplayPlan,
    context: &DisplayContext,
    root: &TokenStream,
    overview: Option<&Doc>,
) -> TokenStream {
    let width = number(plan.width);
    let height = number(plan.height);
    let displays = Flavor::BOTH.map(|flavor| {
        Display {
            plan,
            context,
            root,
            flavor,
        }
        .emit(overview)
    });
    // The constants come in by a glob, which gives way to a description's own type of either name.
    quote! {
        mod __size {
            /// The number of columns of [`Display`](super::Display), before any rotation.
            pub const WIDTH: usize = #width;
            /// The number of rows of [`Display`](super::Display), before any rotation.
            pub const HEIGHT: usize = #height;
        }
        pub use self::__size::*;

        #(#displays)*
    }
}

impl Display<'_> {
    fn emit(&self, overview: Option<&Doc>) -> TokenStream {
        let mut items = self.definition(overview);
        items.extend(self.constructors());
        items.extend(self.common_methods());
        items.extend(self.methods_without_bus());
        items.extend(self.methods_with_bus());
        items.extend(self.shutdown_pin());
        items
    }

    fn definition(&self, overview: Option<&Doc>) -> TokenStream {
        let root = self.root;
        let doc = docs::display(self.plan, self.flavor, overview);
        let name = self.name();
        let buffering = self.buffering_argument();
        let buffering_with_default = self
            .can_double_buffer()
            .then(|| quote!(, F: #root::Buffering = #root::SingleBuffered));
        let chips = self.chips_type();
        quote! {
            #doc
            pub struct #name<B #buffering_with_default> {
                panel: __rt::Panel<#chips, __spec::Layout #buffering>,
            }
        }
    }

    fn constructors(&self) -> TokenStream {
        let buses = self.bus_parameters();
        let name = self.name();
        let bus = self.bus_type();
        let constructors = if self.has_one_chip() {
            self.one_chip_constructors()
        } else {
            self.several_chips_constructors()
        };
        let double_buffered = self.double_buffered();
        quote! {
            impl<#buses> #name<#bus> {
                #constructors
                #double_buffered
            }
        }
    }

    /// The call of the runtime's macro that defines the methods and traits of every display.
    fn common_methods(&self) -> TokenStream {
        let name = self.name();
        let buffering = self.buffering_argument();
        let chips = self.chips_type();
        let pixel = pixel_type(self.plan.color);
        let led = self.led_type();
        let bus = self.bus_bound();
        let delay = self.flavor.named("DelayNs");
        let io = self.flavor.module();
        let keywords = (self.flavor == Flavor::Async).then(|| quote!(, async await));
        quote! {
            __rt::display! {
                #name<B #buffering>,
                chips: #chips,
                layout: __spec::Layout,
                pixel: #pixel,
                led: #led,
                bus: #bus,
                delay: #delay,
                io: #io #keywords
            }
        }
    }

    /// The methods that send nothing, and so ask for no bus trait.
    fn methods_without_bus(&self) -> TokenStream {
        let methods = [
            Some(self.chip_accessors()),
            self.answering(),
            self.set_color_order(),
            self.deep_drawing(),
            self.power(),
        ];
        let buses = self.bus_parameters();
        let buffering_parameter = self.buffering_parameter();
        let name = self.name();
        let bus = self.bus_type();
        let buffering = self.buffering_argument();
        quote! {
            impl<#buses #buffering_parameter> #name<#bus #buffering> {
                #(#methods)*
            }
        }
    }

    /// The methods that use the bus, if this display has any beyond the common ones.
    fn methods_with_bus(&self) -> Option<TokenStream> {
        let methods = [
            self.whole_board_methods(),
            self.set_white_balance(),
            self.test_leds(),
            self.store_frame(),
            self.stream_frame(),
            self.store_frame_beside_picture(),
        ];
        if methods.iter().all(Option::is_none) {
            return None;
        }
        let bus_bound = self.bus_bound();
        let buffering_parameter = self.buffering_parameter();
        let name = self.name();
        let buffering = self.buffering_argument();
        Some(quote! {
            impl<B: #bus_bound #buffering_parameter> #name<B #buffering> {
                #(#methods)*
            }
        })
    }

    fn shutdown_pin(&self) -> Option<TokenStream> {
        if self.plan.descriptions().any(|chip| chip.sdb.is_none()) {
            return None;
        }
        let root = self.root;
        let buffering_parameter = self.buffering_parameter();
        let name = self.name();
        let buffering = self.buffering_argument();
        let state = quote!(__rt::Driver::chips(&mut self.panel.chips));
        let method = shutdown_pin::method(state, self.plan.descriptions());
        Some(quote! {
            impl<B #buffering_parameter> #root::HasShutdownPin for #name<B #buffering> {
                #method
            }
        })
    }
}
