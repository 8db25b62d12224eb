//! Identifiers and literals, spelt as a person would.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::{Color, Location, Name};

/// An identifier, which is raw if `name` is a keyword in any edition.
pub fn ident(name: &str) -> Ident {
    if is_keyword(name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    matches!(
        name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
            | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen"
            | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod" | "move" | "mut"
            | "override" | "priv" | "pub" | "ref" | "return" | "static" | "struct" | "trait"
            | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use" | "virtual"
            | "where" | "while" | "yield"
    )
}

pub fn snake(name: &Name) -> Ident {
    ident(&name.snake())
}

pub fn pascal(name: &Name) -> Ident {
    ident(&name.pascal())
}

/// The name of a constant in `__spec`, such as `REGISTER_UPDATE`. The prefix keeps a register and a
/// plane of one name apart.
pub fn constant(prefix: &str, name: &Name) -> Ident {
    ident(&format!("{prefix}_{}", name.snake().to_uppercase()))
}

/// The path of a type in the chip's module. A type named `B` or `F` needs `self::`, since the
/// drivers have type parameters of those names.
pub fn own_type(name: &str) -> TokenStream {
    let type_name = ident(name);
    if matches!(name, "B" | "F") {
        quote!(self::#type_name)
    } else {
        quote!(#type_name)
    }
}

pub fn hex(value: impl Into<u32>) -> TokenStream {
    let value = value.into();
    let literal: Result<Literal, _> = format!("0x{value:02X}").parse();
    literal
        .unwrap_or_else(|_| Literal::u32_unsuffixed(value))
        .into_token_stream()
}

/// A decimal literal without a suffix.
pub fn number(value: impl TryInto<i64>) -> TokenStream {
    let value = value.try_into().unwrap_or(i64::MAX);
    let magnitude = Literal::u64_unsuffixed(value.unsigned_abs());
    if value < 0 {
        quote!(-#magnitude)
    } else {
        quote!(#magnitude)
    }
}

pub fn bytes(values: &[u8]) -> TokenStream {
    let values = values.iter().map(|&value| hex(value));
    quote!([#(#values),*])
}

/// A table that no person needs to read, as one byte string, which compiles faster than an array.
pub fn table(values: &[u8]) -> TokenStream {
    Literal::byte_string(values).into_token_stream()
}

pub fn range(range: &std::ops::Range<usize>) -> TokenStream {
    let start = number(range.start);
    let end = number(range.end);
    quote!(::core::ops::Range { start: #start, end: #end })
}

pub fn page(page: Option<u8>) -> TokenStream {
    page.map_or_else(|| quote!(__rt::ANY_PAGE), hex)
}

pub fn location(location: Location) -> TokenStream {
    let page = page(location.page);
    let address = hex(location.address);
    quote!(__rt::at(#page, #address))
}

/// `Some(value)` or `None` without a path. Use it only where no name from a chip's description can
/// hide `Some`, as in `__spec`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

pub fn result(ok: impl ToTokens, error: impl ToTokens) -> TokenStream {
    quote!(::core::result::Result<#ok, #error>)
}

pub fn pixel_type(color: Color) -> TokenStream {
    match color {
        Color::Mono => quote!(u8),
        Color::Rgb => quote!([u8; 3]),
    }
}
