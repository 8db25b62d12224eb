//! The methods that lend a display's chips, and that tell which of them answer.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::docs::Doc;
use crate::emit::tokens::{ident, number, snake};
use crate::model::{Board, Part, generated};

/// Whether a display goes on, or even succeeds, when one of these chips does not answer.
fn survives_a_missing_chip(parts: &[&Part]) -> bool {
    parts.len() > 1 || parts.iter().any(|part| part.is_optional)
}

/// The struct `Answering`, with a field for each chip in the order of the board's file.
pub fn answering_type(board: &Board) -> Option<TokenStream> {
    let parts: Vec<_> = board.parts.iter().collect();
    if !survives_a_missing_chip(&parts) {
        return None;
    }
    let names: Vec<_> = parts.iter().map(|part| snake(&part.about.name)).collect();
    let docs = parts.iter().map(|part| {
        let chip = &part.chip.header.name;
        Doc::new().text(&format!(
            "Whether the {chip} named {} answers.",
            part.about.name
        ))
    });
    let placeholders: Vec<_> = parts
        .iter()
        .map(|part| format!("{}: {{}}", part.about.name.snake()))
        .collect();
    let template = format!("Answering {{{{ {} }}}}", placeholders.join(", "));
    Some(quote! {
        /// Which of the board's chips answer. [`Display::answering`] returns it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Answering {
            #(#docs pub #names: bool,)*
        }

        impl Answering {
            /// Returns whether every chip answers.
            pub const fn all(self) -> bool {
                #(self.#names)&&*
            }
        }

        __rt::format_with_defmt!(Answering, |value| _ => (#template #(, value.#names)*));
    })
}

impl Display<'_> {
    pub(super) fn answering(&self) -> Option<TokenStream> {
        let parts = self.context.parts;
        if !survives_a_missing_chip(parts) {
            return None;
        }
        let names = parts.iter().map(|part| snake(&part.about.name));
        let indices = (0..parts.len()).map(number);
        Some(quote! {
            /// Tells which chips answer, without using the bus.
            ///
            /// A chip counts as answering until one of the display's messages to it fails, and
            /// again once a flush has got a message through.
            pub fn answering(&self) -> Answering {
                Answering { #(#names: self.panel.is_answering(#indices)),* }
            }
        })
    }

    /// `chip`, or on a board with several chips a method such as `left_chip` for each.
    pub(super) fn chip_accessors(&self) -> TokenStream {
        if !self.has_one_chip() {
            let indices = self.in_file_order().into_iter();
            return indices.map(|index| self.part_accessor(index)).collect();
        }
        let driver = self.driver(0);
        quote! {
            /// Lends the chip's registers and functions.
            ///
            /// `restore` and `refresh` bring back what you set through them.
            #[inline]
            pub fn chip(&mut self) -> &mut #driver<B> {
                self.panel.lend_only_chip()
            }
        }
    }

    fn part_accessor(&self, index: usize) -> TokenStream {
        let root = self.root;
        let part = self.context.parts[index];
        let summary = format!(
            "Lends the registers and functions of the {} named {}.",
            part.chip.header.name, part.about.name
        );
        let doc = Doc::new().text(&summary).about(&part.about);
        let name = ident(&generated::of_part(&part.about.name, "chip"));
        let driver = self.driver(index);
        let (bus_type, own_bus) = match self
            .context
            .buses
            .iter()
            .find(|bus| bus.parts.contains(&index))
        {
            Some(bus) if self.context.has_several_buses() => {
                let field = bus.field();
                (bus.type_parameter(), quote!(&mut bus.#field))
            }
            _ => (ident("B"), quote!(bus)),
        };
        let index = number(index);
        quote! {
            #doc
            pub fn #name(&mut self) -> #root::ChipGuard<'_, #driver<#root::SharedBus<'_, #bus_type>>> {
                self.panel.lend(#index, |bus| #own_bus)
            }
        }
    }
}
