//! The codes that some bytes of a plane give its LEDs.

use std::collections::BTreeMap;

use is31fl_codegen::model::{Cell, Led, PlaneId};
use is31fl_sim::machine::{Machine, Slot};

/// An LED's code, or as much of it as the bytes have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code {
    pub value: u16,
    pub extent: Extent,
}

/// Which of an LED's bytes a message has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    Whole,
    LowBits,
    HighBits,
}

impl Code {
    pub const ZERO: Self = Self {
        value: 0,
        extent: Extent::Whole,
    };

    /// The code in `cell`, or `None` if `bytes` has none of the cell's bytes.
    fn of(cell: Cell, bytes: &BTreeMap<u8, u8>) -> Option<Self> {
        let (given, lacking): (Vec<_>, Vec<_>) =
            (cell.shares()).partition(|share| bytes.contains_key(&share.address));
        let lowest = given.iter().map(|share| share.from).min()?;
        Some(Self {
            value: cell.read(|address| bytes.get(&address).copied().unwrap_or(0)) >> lowest,
            extent: match (lacking.is_empty(), lowest) {
                (true, _) => Extent::Whole,
                (false, 0) => Extent::LowBits,
                (false, _) => Extent::HighBits,
            },
        })
    }
}

/// The LEDs that `bytes`, a map from address to value, reach, in order and with their codes.
pub fn codes(
    machine: &Machine,
    plane: PlaneId,
    page: Option<u8>,
    bytes: &BTreeMap<u8, u8>,
) -> Vec<(Led, Code)> {
    let map = &machine.map;
    let window = map.chip[plane].is_windowed().then(|| machine.window(plane));
    let mut codes = Vec::new();
    for &address in bytes.keys() {
        if let Some(Slot::Leds(slot)) = map.resolve(page, address).map(|offset| &map.slots[offset])
        {
            let shown = slot
                .leds
                .iter()
                .filter(|led| window.as_ref().is_none_or(|window| window.contains(led)));
            codes.extend(shown.filter_map(|&(led, cell)| Some((led, Code::of(cell, bytes)?))));
        }
    }
    codes.sort_unstable();
    codes.dedup();
    codes
}
