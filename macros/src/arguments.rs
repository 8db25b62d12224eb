//! Parses a macro's input: the path of the `is31fl` crate, a comma, then the user's own arguments.

use litrs::StringLit;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree, token_stream};

/// A message for `compile_error!`, and the place in the user's code that it points to.
pub type MacroError = (Span, String);

pub struct Arguments {
    /// The path of the `is31fl` or `is31fl-lean` crate, which its macro passes as `$crate`.
    pub root: TokenStream,
    rest: token_stream::IntoIter,
}

impl Arguments {
    pub fn new(input: TokenStream) -> Self {
        let mut rest = input.into_iter();
        let root = rest.by_ref().take_while(|token| !is_comma(token)).collect();
        Self { root, rest }
    }

    /// Takes one string literal, which a comma may follow.
    pub fn only_path(&mut self) -> Result<(String, Span), MacroError> {
        let token = self.rest.next().map(unwrapped);
        let span = token.as_ref().map_or_else(Span::call_site, TokenTree::span);
        let Some(Ok(path)) = token.map(|token| StringLit::parse(token.to_string())) else {
            let help = "expected the path of a description, as in `device!(\"my_chip.toml\")`";
            return Err((span, help.to_owned()));
        };
        let after = self.rest.next().filter(|token| !is_comma(token));
        match after.or_else(|| self.rest.next()) {
            Some(extra) => Err((extra.span(), "unexpected token".to_owned())),
            None => Ok((path.value().to_owned(), span)),
        }
    }

    /// Takes a list of identifiers with commas between them.
    pub fn names(&mut self) -> Result<Vec<(String, Span)>, MacroError> {
        let mut names = Vec::new();
        while let Some(token) = self.rest.next().map(unwrapped) {
            let after = self.rest.next().filter(|token| !is_comma(token));
            let (TokenTree::Ident(name), None) = (&token, after) else {
                let help = "expected bare names from `is31fl list`, with commas between them";
                return Err((token.span(), help.to_owned()));
            };
            names.push((name.to_string(), name.span()));
        }
        Ok(names)
    }
}

/// Takes a token out of the invisible group in which another macro's `$path:literal` or
/// `$path:expr` arrives.
fn unwrapped(token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
    {
        let mut inside = group.stream().into_iter();
        if let (Some(only), None) = (inside.next(), inside.next()) {
            return unwrapped(only);
        }
    }
    token
}

fn is_comma(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',')
}
