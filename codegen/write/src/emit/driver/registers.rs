//! `Registers` and `RegistersAsync`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::accessors::Accessors;
use crate::emit::flavor::Flavor;
use crate::emit::tokens::ident;
use crate::emit::{address, docs, plane, shutdown_pin};
use crate::model::{Chip, generated};

pub fn emit(chip: &Chip, flavor: Flavor, root: &TokenStream) -> TokenStream {
    let name = free_name(chip, flavor, "Registers");
    let doc = docs::registers(chip, flavor);
    let (address, endpoint) = address::parameter_and_endpoint(chip);
    let bus = flavor.bus_bound(chip, root);
    let async_keyword = flavor.async_keyword();
    let delay = flavor.delay_parameter();

    let init = flavor.call(quote! {
        init_registers::<B, __spec::Description>(&mut self.device, __spec::SCRIPT, delay)
    });
    let module = flavor.module();
    let accessors = Accessors {
        chip,
        driver: name.clone(),
        hazardous: free_name(chip, flavor, "HazardousRegisters"),
        handles: quote!(#root::#module::registers),
        field: quote!(device),
        field_type: quote!(__rt::Device<B>),
    };
    let accessors = accessors.emit(plane::accessible(chip).filter(|&id| !chip.needs_copies(id)));
    let sdb = chip.sdb.map(|_| {
        let method = shutdown_pin::method(quote!(self.device), [chip]);
        quote!(impl<B> #root::HasShutdownPin for #name<B> { #method })
    });
    quote! {
        #doc
        pub struct #name<B> {
            device: __rt::Device<B>,
        }

        impl<B> #name<B> {
            /// Creates the driver from its bus, and sends nothing.
            #[inline(always)]
            pub const fn new(bus: B #address) -> Self {
                Self { device: __rt::Device::new(bus, #endpoint) }
            }
        }

        __rt::registers!(#name);

        impl<B: #bus> #name<B> {
            /// Takes the chip from any state to its start-up settings: running, with every LED dark
            /// and ready to be lit. Each setting then holds its `STARTUP` value.
            pub #async_keyword fn init(&mut self, #delay) -> ::core::result::Result<(), B::Error> {
                #init
            }
        }

        #accessors
        #sdb
    }
}

/// The name `base` in this flavour, with a `_` at its end if the description has a type of that
/// name.
fn free_name(chip: &Chip, flavor: Flavor, base: &str) -> Ident {
    ident(&generated::unless_taken(
        chip,
        flavor.named(base).to_string(),
    ))
}
