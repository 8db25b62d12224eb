//! Where the bits of each LED are in a chip's memory, worked out once from its description.
//!
//! A description gives an LED's cell as a formula over its SW and CS lines. Tests take a picture
//! after nearly every message, and without this table much of their time would go to that formula.

use std::collections::BTreeMap;

use is31fl_codegen::model::{Cell, Led, PlaneId, Share};

/// An index into a chip's memory, and into [`Map::slots`](super::Map::slots).
pub type Offset = usize;

/// A cell in one instance of a plane, with the bytes of memory that hold it.
#[derive(Clone, Debug)]
pub(super) struct PlacedCell {
    pub cell: Cell,
    /// The offset of each byte, and which bits of the code are in that byte.
    pub shares: Vec<(Offset, Share)>,
}

impl PlacedCell {
    pub fn read(&self, memory: &[u8]) -> u16 {
        let mut code = 0;
        for &(offset, share) in &self.shares {
            let bits = (memory[offset] & share.mask) >> share.mask.trailing_zeros();
            code |= u16::from(bits) << share.from;
        }
        code
    }
}

/// The cells of every LED in one instance of a plane. An LED with twins has several.
pub(super) type CellsByLed = BTreeMap<Led, Vec<PlacedCell>>;

/// The cells of every LED, by plane and then by instance.
#[derive(Debug, Default)]
pub(super) struct CellTable(pub Vec<Vec<CellsByLed>>);

impl CellTable {
    /// Returns an LED's cells, or `None` if the plane has no such LED. An instance beyond the
    /// plane's last counts as the last, so a plane that does not repeat ignores `instance`.
    pub fn get(&self, plane: PlaneId, instance: u16, led: Led) -> Option<&[PlacedCell]> {
        let instances = &self.0[plane.0];
        let cells = instances.get(usize::from(instance)).or(instances.last())?;
        cells.get(&led).map(Vec::as_slice)
    }
}
