//! `Display` and `DisplayAsync`, for a chip, a layout or a board.
//!
//! The calls that every display has, such as `set_pixel` and `flush`, are not generated: they are in
//! the runtime's macro `display!`. This module writes the calls that depend on the description.
//! To add one, write a method that returns its tokens, or `None` for a display that lacks it, and list
//! that method in [`Display::methods_without_bus`] or [`Display::methods_with_bus`].

mod chips;
mod construction;
mod drawing;
mod frames;
mod led_test;
mod power;
mod whole_board;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use chips::answering_type;

use super::buses::BoardBus;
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

/// The items of a display, in the order in which they are written.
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

/// The names, types and bounds that those items share.
impl Display<'_> {
    fn name(&self) -> Ident {
        self.flavor.named("Display")
    }

    fn has_one_chip(&self) -> bool {
        self.plan.chips.len() == 1
    }

    /// Whether the display has the type parameter `F`, which says how it is buffered.
    fn can_double_buffer(&self) -> bool {
        self.plan.frames().is_some()
    }

    fn buffering_parameter(&self) -> Option<TokenStream> {
        let root = self.root;
        self.can_double_buffer()
            .then(|| quote!(, F: #root::Buffering))
    }

    fn buffering_argument(&self) -> Option<TokenStream> {
        self.can_double_buffer().then(|| quote!(, F))
    }

    /// `B`, or on a board with several buses a type parameter for each.
    fn bus_parameters(&self) -> TokenStream {
        if !self.context.has_several_buses() {
            return quote!(B);
        }
        let parameters = self.context.buses.iter().map(BoardBus::type_parameter);
        quote!(#(#parameters),*)
    }

    /// The type of the display's bus, in terms of the `bus_parameters`.
    fn bus_type(&self) -> TokenStream {
        let parameters = self.bus_parameters();
        if self.context.has_several_buses() {
            quote!(Buses<#parameters>)
        } else {
            parameters
        }
    }

    /// The trait that `B` must implement for the display to send anything.
    fn bus_bound(&self) -> TokenStream {
        let root = self.root;
        if self.context.has_several_buses() {
            let bus = self.flavor.named("Bus");
            quote!(#root::#bus<#root::protocol::Several>)
        } else {
            self.flavor.bus_bound(self.plan.chips[0].chip, root)
        }
    }

    /// The path of `Chip` or `ChipAsync` for one chip of the plan.
    fn driver(&self, index: usize) -> TokenStream {
        let module = self.context.chip_module(index);
        let name = self.flavor.named("Chip");
        quote!(#module #name)
    }

    /// The type that holds the bus and the state of the chips.
    fn chips_type(&self) -> TokenStream {
        if self.has_one_chip() {
            let driver = self.driver(0);
            quote!(#driver<B>)
        } else {
            let count = number(self.plan.chips.len());
            let copies_len = number(self.plan.copies_len());
            quote!(__rt::SeveralChips<B, #count, #copies_len>)
        }
    }

    fn led_type(&self) -> TokenStream {
        let root = self.root;
        if self.has_one_chip() {
            quote!(#root::Led)
        } else {
            quote!(BoardLed)
        }
    }

    /// The indices of the plan's chips, in the order of the board's file.
    fn in_file_order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.plan.chips.len()).collect();
        order.sort_by_key(|&index| self.plan.chips[index].file_index);
        order
    }
}
