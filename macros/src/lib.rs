//! The procedural macro behind `is31fl::device!`. Use it through that crate.

use is31fl_codegen::{Compiled, Source, compile};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

/// `device!($crate, "path.toml")`, where the path is relative to the caller's Cargo.toml.
#[doc(hidden)]
#[proc_macro]
pub fn device(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand
        .parse(input)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

fn expand(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut root = TokenStream::new();
    while !input.peek(Token![,]) {
        root.extend([input.parse::<TokenTree>()?]);
    }
    input.parse::<Token![,]>()?;
    let path: LitStr = input.parse().map_err(|error| {
        syn::Error::new(
            error.span(),
            "expected the path of a description, as in `device!(\"my_chip.toml\")`",
        )
    })?;
    input.parse::<Option<Token![,]>>()?;

    let Compiled { tokens, files } = compile(&Source::InCrate(path.value().into()), &root)
        .map_err(|error| {
            // rustc puts its own "error: " in front.
            let text = error.to_string();
            syn::Error::new(path.span(), text.strip_prefix("error: ").unwrap_or(&text))
        })?;
    // rustc rebuilds when an included file changes. Constants without a name take no space.
    let files = files.iter().map(|file| file.to_string_lossy());
    Ok(quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #tokens
    })
}
