//! The entry points, which wrap the items of chips and boards in modules.

use proc_macro2::TokenStream;
use quote::quote;

use super::board::{self, BuiltInChips};
use super::chip;
use super::docs::{Doc, Overview};
use super::tokens::snake;
use crate::model::{Device, Name};

/// Built-in devices, each with the name of its module.
type Named<'a> = [(&'a str, Device)];

/// The items of a user's module. `root` is the path of the `is31fl` crate.
pub fn device(device: &Device, root: &TokenStream) -> TokenStream {
    user_module(device, root, BuiltInChips::InRoot)
}

/// The items of a user's module that also contains the modules of a board's built-in chips.
pub fn device_beside_chips(device: &Device, root: &TokenStream) -> TokenStream {
    user_module(device, root, BuiltInChips::InParent)
}

/// The built-in modules as `is31fl` has them. The chips that the `boards` use must be among `chips`,
/// or be imported beside them.
pub fn library(chips: &Named, boards: &Named) -> TokenStream {
    let root = quote!(::is31fl_runtime);
    let module = |parent: &str, (name, device): &(&str, Device)| {
        let path = format!("{parent}::{name}");
        let name = snake(&Name(name.to_string()));
        let items = items(
            device,
            &root,
            BuiltInChips::BesideBoards,
            Overview::OnModule(&path),
        );
        quote!(pub mod #name { #items })
    };
    chips_and_boards(
        chips.iter().map(|chip| module("is31fl", chip)).collect(),
        boards
            .iter()
            .map(|board| module("is31fl::boards", board))
            .collect(),
    )
}

/// Built-in modules for a user's crate, which reaches the runtime through `root`.
pub fn selection(chips: &Named, boards: &Named, root: &TokenStream) -> TokenStream {
    let module = |(name, device): &(&str, Device)| {
        let doc = Doc::new().text(&device.header().name);
        let allow = allow_lints();
        let name = snake(&Name(name.to_string()));
        let items = items(device, root, BuiltInChips::BesideBoards, Overview::OnType);
        quote!(#doc #allow pub mod #name { #items })
    };
    chips_and_boards(
        chips.iter().map(module).collect(),
        boards.iter().map(module).collect(),
    )
}

fn chips_and_boards(chips: TokenStream, boards: TokenStream) -> TokenStream {
    if boards.is_empty() {
        return chips;
    }
    quote! {
        #chips
        /// Retail boards, each with its own coordinates and colours.
        pub mod boards { #boards }
    }
}

/// The items go in an inner module, because a macro cannot put `allow` on the module that calls it.
fn user_module(device: &Device, root: &TokenStream, chips: BuiltInChips) -> TokenStream {
    let allow = allow_lints();
    let items = items(device, root, chips, Overview::OnType);
    quote! {
        #allow
        mod __generated { #items }
        #[allow(unused_imports)]
        pub use self::__generated::*;
    }
}

/// A program uses a small part of a driver, and Clippy's lints here judge names that the user chose.
fn allow_lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code,
            unused_imports,
            clippy::disallowed_names,
            clippy::enum_variant_names,
            clippy::len_without_is_empty,
            clippy::module_inception,
            clippy::new_ret_no_self,
            clippy::self_named_constructors,
            clippy::should_implement_trait,
            clippy::too_many_arguments,
            clippy::upper_case_acronyms,
            clippy::wrong_self_convention
        )]
    }
}

fn items(
    device: &Device,
    root: &TokenStream,
    chips: BuiltInChips,
    overview: Overview,
) -> TokenStream {
    match device {
        Device::Chip(chip) => chip::module(chip, root, overview),
        Device::Board(board) => board::module(board, root, chips, overview),
    }
}
