//! What is probably a mistake, in a description that has no error.

mod startup;
mod unused_keys;
