//! What is the same in every generated module. The generator only calls these.

mod chip;
mod display;
mod ecosystem;
mod value;
