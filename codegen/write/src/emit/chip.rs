//! A chip's module.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::DisplayContext;
use super::docs::{self, Doc, Overview};
use super::tokens::{ident, snake};
use super::{address, display, driver, enums, numbers, plane, register, spec};
use crate::model::{Bus, Chip, EnumId, Layout};
use crate::plan::DisplayPlan;

pub fn module(chip: &Chip, root: &TokenStream, overview: Overview) -> TokenStream {
    let (module_doc, type_doc) = overview.place(docs::chip(chip, overview.module_path()));
    let items = items_for_bus(chip, root, type_doc.as_ref());
    let enums = (0..chip.enums.len()).map(|id| enums::emit(chip, EnumId(id), root));
    let numbers = numbers::emit(chip);
    let spi = chip.on_spi().map(|chip| spi_module(&chip, root, overview));
    quote! {
        #module_doc
        #items
        #(#enums)*
        #numbers
        #spi
    }
}

/// The module `spi` of a chip that has both buses. It shares the types of fields with its parent.
fn spi_module(chip: &Chip, root: &TokenStream, overview: Overview) -> TokenStream {
    let path = overview.module_path().map(|path| format!("{path}::spi"));
    let doc = docs::spi_module(chip, path.as_deref());
    let enums = chip.enums.iter().map(|item| item.about.name.pascal());
    let numbers = chip.number_types().into_iter().map(|item| item.name(chip));
    let shared = enums.chain(numbers).map(|name| ident(&name));
    let items = items_for_bus(chip, root, None);
    quote! {
        #doc
        pub mod spi {
            #(#[doc(no_inline)] pub use super::#shared;)*
            #items
        }
    }
}

/// The items that a chip with both buses has once for each.
fn items_for_bus(chip: &Chip, root: &TokenStream, overview: Option<&Doc>) -> TokenStream {
    let plan = DisplayPlan::of_chip(chip, None);
    let context = DisplayContext::of_chip(quote!());

    let address = match &chip.bus {
        Bus::I2c { addresses, .. } => Some(address::emit(addresses, root)),
        Bus::Spi { .. } => None,
    };
    let drivers = driver::emit(chip, root, overview);
    let displays = plan
        .as_ref()
        .map(|plan| display::emit(plan, &context, root, None));
    let layouts = chip
        .layouts
        .iter()
        .map(|layout| layout_module(chip, layout, root));
    let registers = chip.register_ids().map(|id| register::emit(chip, id, root));
    let planes = plane::module(chip, root);
    let mut constants = spec::chip(chip, root);
    constants.extend(plan.map(|plan| spec::layout(&plan, &context, root)));
    let constants = spec::module(root, constants);
    quote! {
        use #root::__private as __rt;

        #address
        #drivers
        #displays
        #(#layouts)*
        #(#registers)*
        #planes
        #constants
    }
}

fn layout_module(chip: &Chip, layout: &Layout, root: &TokenStream) -> Option<TokenStream> {
    let plan = DisplayPlan::of_chip(chip, Some(layout))?;
    let context = DisplayContext::of_chip(quote!(super::));

    let doc = docs::layout(layout);
    let name = snake(&layout.about.name);
    let displays = display::emit(&plan, &context, root, None);
    let constants = spec::module(root, spec::layout(&plan, &context, root));
    Some(quote! {
        #doc
        pub mod #name {
            use super::__rt;
            #displays
            #constants
        }
    })
}
