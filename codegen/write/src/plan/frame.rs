//! One chip's region of a display's frame.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::plane_map::{PlaneMap, Span, location_of};
use crate::model::{Cell, Chip, Location, Plane, Role};

/// The bytes of a frame that hold one chip's brightness plane, in the order of their addresses.
pub struct FrameRegion<'a> {
    chip: &'a Chip,
    /// The chip's brightness plane.
    pub plane: &'a Plane,
    /// The addresses that a flush sends.
    pub spans: Vec<Span>,
    /// The region's offsets in the frame.
    pub range: Range<usize>,
    offsets: BTreeMap<Location, usize>,
}

impl<'a> FrameRegion<'a> {
    /// Plans a region that begins at the offset `start`. A chip without LEDs has none.
    pub fn new(chip: &'a Chip, start: usize) -> Option<Self> {
        let plane = &chip[chip.plane_with(Role::Brightness)?];
        let spans = PlaneMap::new(chip, plane).spans;
        // Holes within a segment get bytes too, even if never sent, so that its strides still hold.
        let mut locations: BTreeSet<_> = spans.iter().flat_map(|span| span.locations()).collect();
        for segment in &plane.segments {
            let addresses: BTreeSet<_> = segment.addresses().collect();
            let page = chip.page_value(segment.page, 0);
            for address in *addresses.first()?..=*addresses.last()? {
                locations.insert(Location { page, address });
            }
        }
        let range = start..start + locations.len();
        Some(Self {
            chip,
            plane,
            spans,
            offsets: locations.into_iter().zip(range.clone()).collect(),
            range,
        })
    }

    /// The offset in the frame of the byte that goes to `location`.
    pub fn offset(&self, location: Location) -> usize {
        self.offsets.get(&location).copied().unwrap_or(0)
    }

    /// The position of an LED's value, in bits from the start of the frame.
    pub fn position(&self, cell: Cell) -> usize {
        self.offset(location_of(self.chip, cell)) * 8 + usize::from(cell.shift)
    }
}
