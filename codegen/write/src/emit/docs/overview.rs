//! The *overview* is the long page of a chip or a board. This file has what the two kinds share.

use proc_macro2::TokenStream;

use super::markdown::{Doc, bullets, escape};
use crate::model::Header;

/// Where a module's overview goes.
#[derive(Clone, Copy)]
pub enum Overview<'a> {
    /// On the module, which `is31fl` has at this path.
    OnModule(&'a str),
    /// On the module's main type, since a macro cannot document the module that it is called in.
    OnType,
}

impl<'a> Overview<'a> {
    /// The module's path, which is known only for a built-in module.
    pub fn module_path(self) -> Option<&'a str> {
        match self {
            Self::OnModule(path) => Some(path),
            Self::OnType => None,
        }
    }

    /// Returns `doc` either as the inner attribute of the module, or as the docs of its main type.
    pub fn place(self, doc: Doc) -> (Option<TokenStream>, Option<Doc>) {
        match self {
            Self::OnModule(_) => (Some(doc.inner_attribute()), None),
            Self::OnType => (None, Some(doc)),
        }
    }
}

pub fn opening(header: &Header) -> Doc {
    Doc::new()
        .text(&header.doc)
        .if_empty(escape(&header.name))
        .if_empty("A generated driver.")
}

pub fn sources(header: &Header) -> String {
    bullets(header.sources.iter().map(|source| escape(source)))
}
