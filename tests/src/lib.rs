//! Helpers shared by the tests.

pub mod recorder;

#[cfg(doctest)]
#[doc = include_str!("../../docs/simulator.md")]
mod simulator_page {}
