//! The rustdoc of generated items, which is meant to stand in for the datasheet.
//!
//! Most functions here return a [`Doc`], which an emitter puts in front of an item:
//!
//! ```ignore
//! let doc = docs::register(chip, id);
//! quote!(#doc pub struct #name(u8);)
//! ```

mod board;
mod bus;
mod catalog;
mod chip;
mod driver;
mod example;
mod field;
mod functions;
mod markdown;
mod overview;
mod phrases;
mod plane;
mod register;
mod register_map;
mod unverified;
mod value;

pub use board::board;
pub use catalog::catalog;
pub use chip::{chip, spi_module};
pub use driver::{display, driver, layout, registers};
pub use field::{getter, setter};
pub use functions::{current, sequence, test_leds};
pub use markdown::{Doc, escape};
pub use overview::Overview;
pub use phrases::{condition, field_link, reason};
pub use plane::{plane, plane_accessor};
pub use register::{register, register_accessor};
pub use unverified::unverified_facts;
pub use value::{enum_value, enumeration, unit, unit_range};
