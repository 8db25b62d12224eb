//! Reads a TOML description and checks it. Use it through `is31fl-codegen`: anything here may
//! change in any release.
//!
//! `text` makes one `tree` of a file and its bases, `convert` gives that the types in `raw`, and
//! `check` makes the model of those. Each tells its mistakes to `report`.

mod check;
mod convert;
mod hints;
mod limits;
mod load;
mod raw;
mod report;
#[cfg(feature = "schema")]
mod schema;
mod span;
mod text;
mod tree;

use is31fl_model as model;
pub use load::{Loaded, Refused, load};
#[cfg(feature = "schema")]
pub use schema::schema;
pub use text::{Source, decode_text};
