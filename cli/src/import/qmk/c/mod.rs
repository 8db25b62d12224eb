//! As much of C as a keyboard's tables and settings need.
//!
//! ```text
//! token         text to tokens
//! preprocessor  follows `#include`, and `#if` (in `branches`) and `#define` (in `macros`)
//! declaration   finds the variables with an initializer in braces, in the preprocessed tokens
//! expression    evaluates the integers in conditions and initializers
//! ```
//!
//! There is no parser for the rest of C. QMK's own headers are not read, so a name such as
//! `SW1_CS2` stays a name, which the importer understands by itself.

mod branches;
mod declaration;
mod definition;
mod expression;
mod macros;
mod preprocessor;
mod token;
mod value;

pub use declaration::{Declaration, declarations};
pub use expression::evaluate;
pub use macros::Macros;
pub use preprocessor::TranslationUnit;
pub use token::{Token, TokenCache, enclosed, parenthesized, spelling, tokens_at};
pub use value::Value;

/// The deepest nesting of brackets, macros or includes, which bounds every recursion.
const MAX_DEPTH: usize = 64;
