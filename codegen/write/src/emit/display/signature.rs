//! The names, types and bounds that the items of a display share.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Display;
use crate::emit::buses::BoardBus;
use crate::emit::tokens::number;

impl Display<'_> {
    pub(super) fn name(&self) -> Ident {
        self.flavor.named("Display")
    }

    pub(super) fn has_one_chip(&self) -> bool {
        self.plan.chips.len() == 1
    }

    /// Whether the display has the type parameter `F`, which says how it is buffered.
    pub(super) fn can_double_buffer(&self) -> bool {
        self.plan.frames().is_some()
    }

    pub(super) fn buffering_parameter(&self) -> Option<TokenStream> {
        let root = self.root;
        self.can_double_buffer()
            .then(|| quote!(, F: #root::Buffering))
    }

    pub(super) fn buffering_argument(&self) -> Option<TokenStream> {
        self.can_double_buffer().then(|| quote!(, F))
    }

    /// `B`, or on a board with several buses a type parameter for each.
    pub(super) fn bus_parameters(&self) -> TokenStream {
        if !self.context.has_several_buses() {
            return quote!(B);
        }
        let parameters = self.context.buses.iter().map(BoardBus::type_parameter);
        quote!(#(#parameters),*)
    }

    /// The type of the display's bus, in terms of the `bus_parameters`.
    pub(super) fn bus_type(&self) -> TokenStream {
        let parameters = self.bus_parameters();
        if self.context.has_several_buses() {
            quote!(Buses<#parameters>)
        } else {
            parameters
        }
    }

    /// The trait that `B` must implement for the display to send anything.
    pub(super) fn bus_bound(&self) -> TokenStream {
        let root = self.root;
        if self.context.has_several_buses() {
            let bus = self.flavor.named("Bus");
            quote!(#root::#bus<#root::protocol::Several>)
        } else {
            self.flavor.bus_bound(self.plan.chips[0].chip, root)
        }
    }

    /// The path of `Chip` or `ChipAsync` for one chip of the plan.
    pub(super) fn driver(&self, index: usize) -> TokenStream {
        let module = self.context.chip_module(index);
        let name = self.flavor.named("Chip");
        quote!(#module #name)
    }

    /// The type that holds the bus and the state of the chips.
    pub(super) fn chips_type(&self) -> TokenStream {
        if self.has_one_chip() {
            let driver = self.driver(0);
            quote!(#driver<B>)
        } else {
            let count = number(self.plan.chips.len());
            let copies_len = number(self.plan.copies_len());
            quote!(__rt::SeveralChips<B, #count, #copies_len>)
        }
    }

    pub(super) fn led_type(&self) -> TokenStream {
        let root = self.root;
        if self.has_one_chip() {
            quote!(#root::Led)
        } else {
            quote!(BoardLed)
        }
    }

    /// The indices of the plan's chips, in the order of the board's file.
    pub(super) fn in_file_order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.plan.chips.len()).collect();
        order.sort_by_key(|&index| self.plan.chips[index].file_index);
        order
    }
}
