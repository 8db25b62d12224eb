//! From files to one tree of spanned values, with `extends` resolved.

mod encoding;
mod extends;
mod files;
mod not_built_in;
mod origin;
mod straps;
mod syntax;

pub use encoding::decode as decode_text;
pub use files::Files;
pub use origin::{Origin, Source};
