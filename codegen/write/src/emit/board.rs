//! A board's module.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::{ChipPath, DisplayContext};
use super::docs::{self, Doc, Overview};
use super::tokens::{number, pascal, snake};
use super::{buses, chip, display, places, spec, supply};
use crate::model::{Board, Bus, Name, Part};
use crate::plan::DisplayPlan;

/// Where a board's module finds the modules of built-in chips.
#[derive(Clone, Copy)]
pub enum BuiltInChips {
    /// At the root of the `is31fl` crate.
    InRoot,
    /// In the parent of the board's module.
    InParent,
    /// Beside the module `boards`, which the board is in.
    BesideBoards,
}

pub fn module(
    board: &Board,
    root: &TokenStream,
    chips: BuiltInChips,
    overview: Overview,
) -> TokenStream {
    let plan = DisplayPlan::of_board(board);
    let parts: Vec<_> = plan
        .chips
        .iter()
        .map(|planned| &board.parts[planned.file_index])
        .collect();
    let chip_paths = parts.iter().map(|part| chip_path(board, part, root, chips));
    let context = DisplayContext::of_board(board, &parts, chip_paths.collect());
    let (module_doc, type_doc) = overview.place(docs::board(board, overview.module_path()));

    let addressing = match parts.as_slice() {
        [only] if matches!(only.chip.bus, Bus::Spi { .. }) => quote!(),
        [_] => {
            let chip_module = context.chip_module(0);
            quote!(#[doc(no_inline)] pub use #chip_module Address;)
        }
        _ => board_led(&parts, root),
    };
    let buses = buses::emit(&context.buses, &parts);
    let answering = display::answering_type(board);
    let supply = supply::emit(board, root);
    let displays = display::emit(&plan, &context, root, type_doc.as_ref());
    let places = places::emit(board, root);
    let own_chips = own_chips(board, root);
    let constants = spec::module(root, spec::layout(&plan, &context, root));
    quote! {
        #module_doc
        use #root::__private as __rt;

        #addressing
        #buses
        #answering
        #supply
        #displays
        #places
        #own_chips
        #constants
    }
}

/// A module for each of the board's chips that is not built in.
fn own_chips(board: &Board, root: &TokenStream) -> TokenStream {
    let mut modules = TokenStream::new();
    for part in &board.parts {
        if part.built_in.is_none() && std::ptr::eq(part, first_with_same_chip(board, part)) {
            let doc = Doc::new().text(&format!("The board's {}.", part.chip.header.name));
            let name = snake(&part.about.name);
            let items = chip::module(&part.chip, root, Overview::OnType);
            modules.extend(quote!(#doc pub mod #name { #items }));
        }
    }
    modules
}

/// Parts with one description share the module of the first, so that their types are the same.
fn first_with_same_chip<'a>(board: &'a Board, part: &'a Part) -> &'a Part {
    board
        .parts
        .iter()
        .find(|other| other.built_in.is_none() && other.chip == part.chip)
        .unwrap_or(part)
}

fn chip_path(board: &Board, part: &Part, root: &TokenStream, chips: BuiltInChips) -> ChipPath {
    match &part.built_in {
        Some(name) => {
            let name = snake(&Name(name.clone()));
            let spi = part.chip.is_on_second_bus().then(|| quote!(spi::));
            match chips {
                BuiltInChips::InRoot => ChipPath::Absolute(quote!(#root::#name::#spi)),
                BuiltInChips::InParent => ChipPath::Relative(quote!(super::#name::#spi)),
                BuiltInChips::BesideBoards => ChipPath::Relative(quote!(super::super::#name::#spi)),
            }
        }
        None => {
            let name = snake(&first_with_same_chip(board, part).about.name);
            ChipPath::Relative(quote!(#name::))
        }
    }
}

/// `BoardLed`, which names an LED on a board with several chips.
fn board_led(parts: &[&Part], root: &TokenStream) -> TokenStream {
    let names: Vec<_> = parts.iter().map(|part| pascal(&part.about.name)).collect();
    let docs = parts.iter().map(|part| {
        Doc::new().text(&format!(
            "An LED of the {} named {}.",
            part.chip.header.name, part.about.name
        ))
    });
    let labels = parts
        .iter()
        .map(|part| format!("{}({{}})", part.about.name.pascal()));
    let numbers: Vec<_> = (0..parts.len()).map(number).collect();
    // The last pattern is `_`, which makes the `match` complete.
    let mut patterns = numbers.clone();
    patterns.splice(parts.len() - 1.., [quote!(_)]);
    quote! {
        /// An LED, named by its chip and its SW and CS lines.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum BoardLed {
            #(#docs #names(#root::Led),)*
        }

        #[doc(hidden)]
        impl __rt::LedAddress for BoardLed {
            fn split(self) -> (usize, #root::Led) {
                match self {
                    #(Self::#names(led) => (#numbers, led),)*
                }
            }

            fn join(part: usize, led: #root::Led) -> Self {
                match part {
                    #(#patterns => Self::#names(led),)*
                }
            }
        }

        __rt::format_with_defmt!(BoardLed, |value| #(Self::#names(led) => (#labels, led)),*);
    }
}
