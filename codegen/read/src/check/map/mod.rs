//! The register map: the bus, pages, registers and their fields.

pub mod access;
pub mod bus;
mod effects;
mod fields;
mod holes;
mod latches;
pub mod overlaps;
mod pages;
mod registers;
pub mod repeats;
