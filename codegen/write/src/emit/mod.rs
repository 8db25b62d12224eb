//! Turns the checked model into Rust tokens. Nothing here can fail.
//!
//! Start reading at `chip.rs` or `board.rs`, which each list the items of a generated module. The other
//! modules write one kind of public item each, except that `spec` writes the hidden constants that
//! the runtime reads, and `docs` writes the rustdoc. `docs/generated/is31fl3218.rs` in the repository
//! shows the output for a small chip.
//!
//! Three names recur:
//!
//! - `root` is the path by which generated code reaches the `is31fl` crate.
//! - `__rt`, in generated code, is the runtime's hidden module `__private`.
//! - `__spec`, in generated code, is the hidden module of constants beside each driver.

mod access;
mod address;
mod board;
mod buses;
mod chip;
mod context;
mod display;
mod docs;
mod driver;
mod enums;
mod expression;
mod field;
mod flavor;
mod modules;
mod numbers;
mod places;
mod plane;
mod register;
mod sequence;
mod shutdown_pin;
mod spec;
mod supply;
mod svg;
mod text;
mod tokens;
mod types;

pub use docs::{catalog, escape, unverified_facts};
pub use modules::{device, device_beside_chips, library, selection};
pub use svg::{placement, svg};
pub use text::text;
