//! Item names and their Rust spellings.

use std::fmt;

use heck::{ToSnakeCase, ToUpperCamelCase};

/// A name as written in the description. Both conversions give an ASCII word that starts with a
/// letter; it may be a Rust keyword.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub String);

impl Name {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The spelling for methods, modules and parameters. The keywords that have no raw form gain a
    /// `_`.
    pub fn snake(&self) -> String {
        // Most names are in snake case already. The generator runs unoptimised, where testing for
        // that costs less than converting.
        let is_snake = |word: &[u8]| {
            !word.is_empty()
                && word
                    .iter()
                    .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'))
        };
        let snake = if self.0.as_bytes().split(|&byte| byte == b'_').all(is_snake) {
            self.0.clone()
        } else {
            self.0.to_snake_case()
        };
        match snake.as_str() {
            "self" | "super" | "crate" => snake + "_",
            _ => snake,
        }
    }

    /// The spelling for types and variants. `Self` gains a `_`.
    pub fn pascal(&self) -> String {
        let pascal = self.0.to_upper_camel_case();
        if pascal == "Self" {
            pascal + "_"
        } else {
            pascal
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
