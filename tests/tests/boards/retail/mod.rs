//! The built-in boards, against their vendors' libraries. No expected address or byte is taken from
//! a TOML file.

mod dimmable;
mod glasses;
mod on_off;
