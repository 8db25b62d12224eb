//! Built-in chips and boards side by side, each a module with its file's name.

use proc_macro2::TokenStream;
use quote::quote;

use super::board::Chips;
use super::docs::Doc;
use super::tokens::snake;
use super::{Overview, items, user_lints};
use crate::model::{Device, Name};

type Named<'a> = [(&'a str, Device)];

/// The modules of `is31fl`. The chips of the `boards` must be among `chips`, or be imported beside them.
pub fn library(chips: &Named, boards: &Named) -> TokenStream {
    let root = quote!(::is31fl_runtime);
    modules(chips, boards, &|name, prefix, device| {
        let path = format!("is31fl::{prefix}{name}");
        let items = items(device, &root, Chips::Beside, Overview::OnModule(&path));
        let name = snake(&Name(name.to_owned()));
        quote!(pub mod #name { #items })
    })
}

/// The same modules in a user's crate, which reaches the runtime through `root`.
pub fn selection(chips: &Named, boards: &Named, root: &TokenStream) -> TokenStream {
    modules(chips, boards, &|name, _, device| {
        let items = items(device, root, Chips::Beside, Overview::OnType);
        let (doc, lints) = (Doc::new().text(&device.header().name), user_lints());
        let name = snake(&Name(name.to_owned()));
        quote!(#doc #lints pub mod #name { #items })
    })
}

/// `module` takes a device's name, the way to its module, and the device.
fn modules(
    chips: &Named,
    boards: &Named,
    module: &dyn Fn(&str, &str, &Device) -> TokenStream,
) -> TokenStream {
    let each = |devices: &Named, prefix| {
        let mut modules = TokenStream::new();
        for (name, device) in devices {
            modules.extend(module(name, prefix, device));
        }
        modules
    };
    let (chips, boards) = (each(chips, ""), each(boards, "boards::"));
    if boards.is_empty() {
        return chips;
    }
    quote! {
        #chips
        /// Retail boards, each with its own coordinates and colours.
        pub mod boards { #boards }
    }
}
