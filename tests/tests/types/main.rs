//! The generated types: their bit arithmetic, their decoding, and what they refuse to compile.

mod accepted;
mod bit_fields;
mod constants;
mod decoding;
#[allow(dead_code)]
#[path = "../user_crates/project.rs"]
mod project;
mod refusals;
mod register_kinds;
mod registers;
