//! A description after every check has passed: names are resolved, values fit, nothing overlaps.
//!
//! The emitters, the simulator and the command read only this. It is outside the stability promise.
#![allow(missing_docs)]

mod behavior;
mod board;
mod bus;
mod catalog;
mod cell;
mod chip;
mod current;
mod darkness;
mod effects;
pub mod generated;
mod matrix;
mod name;
mod number_type;
mod plane;
mod register;
mod repeat;
mod segment;
mod sequence;
mod startup;
mod text;
mod value;

pub use behavior::*;
pub use board::*;
pub use bus::*;
pub use catalog::*;
pub use cell::*;
pub use chip::*;
pub use current::*;
pub use darkness::*;
pub use effects::*;
pub use matrix::*;
pub use name::*;
pub use number_type::*;
pub use plane::*;
pub use register::*;
pub use repeat::*;
pub use segment::*;
pub use sequence::*;
pub use startup::*;
pub use text::*;
pub use value::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Device {
    Chip(Box<Chip>),
    Board(Box<Board>),
}

impl Device {
    pub fn header(&self) -> &Header {
        match self {
            Self::Chip(chip) => &chip.header,
            Self::Board(board) => &board.header,
        }
    }
}

/// The keys at the top of a description, which say what it describes and how reliably.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// The name as it is printed on the chip or the product.
    pub name: String,
    pub doc: String,
    pub evidence: Option<Evidence>,
    pub sources: Vec<String>,
    /// Doubts that belong to no one item.
    pub unverified: Vec<String>,
}

/// The name and docs of an item.
#[derive(Clone, Debug, PartialEq)]
pub struct About {
    pub name: Name,
    /// The item's description as plain text, which may be empty.
    pub doc: String,
    /// The datasheet's abbreviations.
    pub aliases: Vec<String>,
    /// Why the item is in doubt.
    pub unverified: Option<String>,
}
