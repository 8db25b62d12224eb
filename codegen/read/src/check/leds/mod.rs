//! The LEDs: where their values are, how they are scanned, and their current.

mod cells;
mod current;
mod depth;
mod field_planes;
mod instances;
mod matrix;
mod planes;
mod scans;
mod segments;
mod spare_bits;
mod twins;
