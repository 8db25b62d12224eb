//! Chips wired to pixels.

use super::{About, Assignment, Chip, Header, LayoutId, Led, PlaneId};

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub header: Header,
    /// 1 to 16, each with a brightness plane. Several are all on I2C, at different addresses.
    pub parts: Vec<Part>,
    pub width: u16,
    pub height: u16,
    pub color: Color,
    /// Row by row: empty for a gap, else one wire, or red, green and blue. No LED is used twice.
    pub pixels: Vec<Vec<Wire>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    Mono,
    Rgb,
}

/// One chip on a board.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub about: About,
    pub chip: Chip,
    /// The chip's module in `is31fl`, if it is a built-in one.
    pub built_in: Option<String>,
    /// Seven bits; `None` on SPI.
    pub address: Option<u8>,
    pub layout: Option<LayoutId>,
    /// Start-up values on top of the chip's and the layout's.
    pub values: Vec<Assignment>,
    pub fills: Vec<(PlaneId, u8)>,
}

/// An LED within its part's shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wire {
    /// A position in the board's parts.
    pub part: usize,
    pub led: Led,
}
