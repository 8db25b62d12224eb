//! From the tree to the raw types, keeping spans and not stopping at a mistake.
//!
//! A wrong or missing value is reported, and a placeholder such as `0` or `""` stands in for it.
//! Each [`At`] around the value, up to the nearest [`Table`], is then invalid, which tells the
//! checks not to complain of the placeholder. Here `a` and its `address` are invalid, while the
//! `reset` of `a`, all of `b`, and the chip are valid:
//!
//! ```text
//! register.a = { address = "one", reset = 1 }
//! register.b = { address = 2 }
//! ```
//!
//! The raw types follow these conventions:
//!
//! - An `Option`, a `Vec`, a `Table` and a bare `bool` may be left out. Any other key is required.
//! - A field named `rest_of_table` takes the keys that no other field has.
//! - A keyword is read without regard to case and punctuation.
//! - Any other enum picks its variant by the type of the value: `Bool`, `Integer`, `Text`, `List`
//!   or `Table`, and `One` for whatever the others leave.
//!
//! serde could do this too, but it and its macros take a third of a user's cold build.

mod at;
mod choices;
mod cursor;
mod mismatch;
mod plain;
mod record;
mod table;

use std::cell::Cell;

use crate::report::Report;
use crate::tree::Node;
pub use at::At;
pub use cursor::Cursor;
pub use record::key_of;
pub use table::Table;

/// A type that a description's value can be read as. The macros in `raw` implement it.
pub trait Convert {
    fn convert(cursor: Cursor<'_>) -> Self;
}

/// Reads `node` as a `T`. `name` is what errors call the value.
pub fn convert<T: Convert>(node: &Node, name: &str, report: &Report) -> T {
    T::convert(Cursor::new(node, name, report, &Cell::new(0)))
}
