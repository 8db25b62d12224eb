//! Simulated IS31FL chips.
