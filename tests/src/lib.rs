//! Helpers shared by the tests.

pub mod recorder;
