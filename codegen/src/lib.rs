//! Turns a TOML description of an IS31FL chip or board into a Rust driver.
//!
//! Use [`Builder`] in a build script. The macro `is31fl::device!` gives the same code without one.
//!
//! Items that are hidden from these docs serve the other `is31fl` crates, and may change in any
//! release.

mod builder;
mod built_in;
mod compile;
mod error;

pub use builder::Builder;
#[doc(hidden)]
pub use built_in::{BuiltIn, DriverCrate, write_built_in};
#[doc(hidden)]
pub use compile::{Compiled, compile, load};
pub use error::Error;
#[doc(hidden)]
pub use is31fl_model as model;
#[cfg(feature = "schema")]
#[doc(hidden)]
pub use is31fl_read::schema;
#[doc(hidden)]
pub use is31fl_read::{Loaded, Source, decode_text};
#[doc(hidden)]
pub use is31fl_write::{Transfer, Transfers, emit};
