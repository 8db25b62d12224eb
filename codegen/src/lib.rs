//! Turns a TOML description of an IS31FL chip or board into a Rust driver.

#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod model;
