//! The differences between a blocking driver and an async one.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens::result;
use crate::model::{Bus, Chip};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    Blocking,
    Async,
}

impl Flavor {
    pub const BOTH: [Self; 2] = [Self::Blocking, Self::Async];

    /// The name of a type or trait in this flavour: `Chip` gives `Chip` or `ChipAsync`.
    pub fn named(self, base: &str) -> Ident {
        match self {
            Self::Blocking => format_ident!("{base}"),
            Self::Async => format_ident!("{base}Async"),
        }
    }

    /// The name of the runtime's module for this flavour. Handles are in the public module of that
    /// name, and functions in the one under `__rt`.
    pub fn module(self) -> Ident {
        match self {
            Self::Blocking => format_ident!("blocking"),
            Self::Async => format_ident!("asynch"),
        }
    }

    pub fn async_keyword(self) -> Option<TokenStream> {
        (self == Self::Async).then(|| quote!(async))
    }

    pub fn await_suffix(self) -> Option<TokenStream> {
        (self == Self::Async).then(|| quote!(.await))
    }

    /// A call of one of the runtime's functions, awaited if need be.
    pub fn call(self, function: TokenStream) -> TokenStream {
        let module = self.module();
        let await_suffix = self.await_suffix();
        quote!(__rt::#module::#function #await_suffix)
    }

    /// An expression for the runtime's `Link`, through which `owner`, a `Chip`, talks to its chip.
    pub fn link(self, owner: TokenStream) -> TokenStream {
        let module = self.module();
        quote!(__rt::#module::Link::to::<__spec::Description>(&mut #owner.chip))
    }

    pub fn delay_parameter(self) -> TokenStream {
        let delay = self.named("DelayNs");
        quote!(delay: &mut impl __rt::#delay)
    }

    /// The trait that a bus must implement to reach `chip`.
    pub fn bus_bound(self, chip: &Chip, root: &TokenStream) -> TokenStream {
        let bus = self.named("Bus");
        match chip.bus {
            Bus::I2c { .. } => quote!(#root::#bus),
            Bus::Spi { .. } => quote!(#root::#bus<#root::protocol::Spi>),
        }
    }
}

/// The return type of a method that uses the bus `B` and gives `value`.
pub fn bus_result(value: TokenStream, root: &TokenStream) -> TokenStream {
    result(value, quote!(#root::Error<B::Error>))
}
