//! The keys of the format, as types: a description as it is written, before any check.
//!
//! Each table of the format is declared once, with `record!`:
//!
//! ```ignore
//! record! {
//!     /// The hardware shutdown pin.
//!     Sdb {
//!         /// Microseconds of bus silence before and after the rising edge. Default: 0.
//!         quiet_us: Option<u32>,
//!         /// The chip does not listen while the pin is low.
//!         ignores_bus: bool,
//!     }
//! }
//! ```
//!
//! That gives a struct with these fields, its conversion from the tree with errors for unknown and
//! missing keys, and its part of the JSON Schema. The doc comments are what TOML editors show, so
//! every key needs one, written for users. `keyword!` and `forms!` do the same for values that are
//! not tables.
//!
//! A field's type says whether its key may be left out; [`crate::convert`] has the rules. Wrap the
//! type in [`At`] if a check has to point at the key. A new key does nothing until a function in
//! [`crate::check`] copies it to the model.

/// Declares a table with fixed keys. `Name + about` adds `doc`, `alias` and `unverified`, which
/// every named item takes.
macro_rules! record {
    ($(#[$meta:meta])* $name:ident + about { $($fields:tt)* }) => {
        record! {
            $(#[$meta])*
            $name {
                /// What it is or does, as plain text.
                doc: Option<String>,
                /// The datasheet's abbreviation, or a list of them, which rustdoc's search finds.
                alias: Option<$crate::raw::OneOrMany<$crate::convert::At<String>>>,
                /// Why it is in doubt.
                unverified: Option<String>,
                $($fields)*
            }
        }

        impl $crate::raw::Documented for $name {
            fn docs(&self) -> $crate::raw::Docs<'_> {
                $crate::raw::Docs {
                    doc: self.doc.as_deref(),
                    aliases: self.alias.as_ref().map_or(&[], |aliases| aliases.as_slice()),
                    unverified: self.unverified.as_deref(),
                }
            }
        }
    };
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), serde(deny_unknown_fields))]
        $(#[$meta])*
        pub struct $name {
            $($(#[$field_meta])* pub $field: $type,)*
        }

        impl $crate::convert::Convert for $name {
            fn convert(cursor: $crate::convert::Cursor<'_>) -> Self {
                const KEYS: &[&str] = &[$($crate::convert::key_of(stringify!($field))),*];
                let [$($field),*] = cursor.fields(KEYS)[..] else {
                    unreachable!("there is one for each key")
                };
                Self { $($field: $crate::convert::Convert::convert($field)),* }
            }
        }
    };
}

/// Declares a string that is one of a few words: the variants' names in snake case. `Ro or "r"`
/// gives a variant a second spelling.
macro_rules! keyword {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident $(or $short:literal)?,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "snake_case"))]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $crate::convert::Convert for $name {
            fn convert(cursor: $crate::convert::Cursor<'_>) -> Self {
                [$(Self::$variant),*][cursor.keyword(&[$(&[$($short,)? stringify!($variant)]),*])]
            }
        }
    };
}

/// Declares a value that may be written in several forms. A variant is named for the TOML type that
/// picks it: `Bool`, `Integer`, `Text`, `List` or `Table`, or `One` for any other.
macro_rules! forms {
    ($(#[$meta:meta])* $name:ident $(<$parameter:ident>)? { $($(#[$doc:meta])* $variant:ident($type:ty),)* }) => {
        $(#[$meta])*
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(untagged, inline))]
        pub enum $name $(<$parameter>)? { $($(#[$doc])* $variant($type),)* }

        impl $(<$parameter: $crate::convert::Convert>)? $crate::convert::Convert for $name $(<$parameter>)? {
            fn convert(cursor: $crate::convert::Cursor<'_>) -> Self {
                let (form, content) = cursor.form(&[$(stringify!($variant)),*]);
                match form {
                    $(stringify!($variant) => Self::$variant($crate::convert::Convert::convert(content)),)*
                    _ => unreachable!("it is one of those given"),
                }
            }
        }
    };
}

mod behavior;
mod board;
mod chip;
mod effects;
mod plane;
mod register;
mod sequence;
mod value;

pub use behavior::*;
pub use board::*;
pub use chip::*;
pub use effects::*;
pub use plane::*;
pub use register::*;
pub use sequence::*;
pub use value::*;

use crate::convert::At;

/// The keys that every named item takes.
#[derive(Default)]
pub struct Docs<'a> {
    pub doc: Option<&'a str>,
    pub aliases: &'a [At<String>],
    pub unverified: Option<&'a str>,
}

/// A record that was declared with `+ about`.
pub trait Documented {
    fn docs(&self) -> Docs<'_>;
}
