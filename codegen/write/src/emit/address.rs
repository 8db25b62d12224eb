//! A chip's `Address`.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Doc;
use super::tokens::{hex, pascal};
use crate::model::{Bus, Chip, Strap};

pub fn emit(straps: &[Strap], root: &TokenStream) -> TokenStream {
    let names: Vec<_> = straps.iter().map(|strap| pascal(&strap.name)).collect();
    let addresses = straps.iter().map(|strap| hex(strap.address));
    let docs = straps
        .iter()
        .map(|strap| Doc::new().markdown(format!("The address `0x{:02X}`.", strap.address)));
    let labels = straps.iter().map(|strap| strap.name.pascal());

    quote! {
        /// The chip's I2C address, named for what its address pins are tied to.
        ///
        /// If the chip has two address pins, a name gives ADDR2 first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Address {
            #(#docs #names,)*
            /// Any other address, made by [`Address::custom`].
            Custom(#root::CustomAddress),
        }

        impl Address {
            /// Takes any 7-bit address, such as that of a clone. The 8-bit form, above 0x7F, is refused.
            pub const fn custom(address: u8) -> ::core::result::Result<Self, #root::OutOfRange> {
                match #root::CustomAddress::new(address) {
                    ::core::result::Result::Ok(address) => ::core::result::Result::Ok(Self::Custom(address)),
                    ::core::result::Result::Err(error) => ::core::result::Result::Err(error),
                }
            }

            /// Returns the 7-bit address.
            #[inline]
            pub const fn get(self) -> u8 {
                match self {
                    #(Self::#names => #addresses,)*
                    Self::Custom(address) => address.get(),
                }
            }

            #[doc(hidden)]
            #[inline]
            pub const fn __endpoint(self) -> __rt::Endpoint {
                __rt::Endpoint::new(self.get(), ::core::matches!(self, Self::Custom(_)))
            }
        }

        __rt::format_with_defmt!(
            Address, |value| #(Self::#names => (#labels),)* Self::Custom(address) => ("Custom({})", address)
        );
    }
}

/// The parameter of a driver's `new` that follows the bus, and the runtime's `Endpoint` that it gives.
pub fn parameter_and_endpoint(chip: &Chip) -> (TokenStream, TokenStream) {
    match chip.bus {
        Bus::I2c { .. } => (quote!(, address: Address), quote!(address.__endpoint())),
        Bus::Spi { .. } => (quote!(), quote!(__rt::Endpoint::SPI)),
    }
}
