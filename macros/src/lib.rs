//! The procedural macros behind `is31fl` and `is31fl-lean`. Use them through those crates.

mod arguments;

use is31fl_codegen::model::Device;
use is31fl_codegen::{BuiltIn, Error, Loaded, Source, emit, load};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use arguments::{Arguments, MacroError};

/// `device!($crate, "path.toml")`, where the path is relative to the caller's Cargo.toml.
#[doc(hidden)]
#[proc_macro]
pub fn device(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    code_or_error(expand_device(Arguments::new(input.into()), |_| {}))
}

/// `device!` for `is31fl-lean`. That crate has no chips, so a board gets modules for its own.
#[doc(hidden)]
#[proc_macro]
pub fn lean_device(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    code_or_error(expand_device(Arguments::new(input.into()), |device| {
        if let Device::Board(board) = device {
            for part in &mut board.parts {
                part.built_in = None;
            }
        }
    }))
}

/// `built_in!($crate, name, ...)`, which generates the modules of these built-in chips and boards.
#[doc(hidden)]
#[proc_macro]
pub fn built_in(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    code_or_error(expand_built_in(Arguments::new(input.into())))
}

/// The lists of chips and boards, as a string of Markdown.
#[doc(hidden)]
#[proc_macro]
pub fn catalog(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let text = BuiltIn::all().map(|all| emit::catalog(&all.chips, &all.boards));
    let text = text.map_err(|error| macro_error(Span::call_site(), &error));
    code_or_error(text.map(|text| quote!(#text)))
}

/// Generates the driver for a file. `adapt` may change the model before the code is written.
fn expand_device(
    mut arguments: Arguments,
    adapt: fn(&mut Device),
) -> Result<TokenStream, MacroError> {
    let (path, span) = arguments.only_path()?;
    let Loaded {
        mut device,
        files,
        warnings,
    } = load(&Source::InCrate(path.into())).map_err(|error| macro_error(span, &error))?;
    adapt(&mut device);
    let tokens = emit::device(&device, &arguments.root);
    // A stable macro can only warn through a lint, which `-D warnings` makes an error. Cargo shows
    // what rustc prints, also when the build is fresh.
    for warning in warnings {
        eprintln!("{warning}\n");
    }
    // rustc rebuilds when an included file changes. Constants without a name take no space.
    let files = files.iter().map(|file| file.to_string_lossy());
    Ok(quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #tokens
    })
}

fn expand_built_in(mut arguments: Arguments) -> Result<TokenStream, MacroError> {
    let mut chosen = BuiltIn::default();
    for (name, span) in arguments.names()? {
        chosen
            .add(&name)
            .map_err(|error| macro_error(span, &error))?;
    }
    Ok(emit::selection(
        &chosen.chips,
        &chosen.boards,
        &arguments.root,
    ))
}

fn macro_error(span: Span, error: &Error) -> MacroError {
    // rustc puts its own "error: " in front.
    let text = error.to_string();
    (span, text.strip_prefix("error: ").unwrap_or(&text).into())
}

fn code_or_error(outcome: Result<TokenStream, MacroError>) -> proc_macro::TokenStream {
    outcome
        .unwrap_or_else(|(span, text)| quote_spanned!(span=> ::core::compile_error! { #text }))
        .into()
}
