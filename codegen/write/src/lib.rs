//! Writes the driver for a checked description. Use it through `is31fl-codegen`: anything here may
//! change in any release.
//!
//! `plan` works out addresses, offsets and the order of writes, and `emit` turns them into code.

pub mod emit;
mod plan;

use is31fl_model as model;
pub use plan::{Transfer, Transfers};
