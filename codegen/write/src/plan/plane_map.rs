//! The addresses of a plane, grouped into spans that one message may cover.
//!
//! A span ends at an address that holds no LED, unless that address is a *hole*: one that has no
//! other meaning, and to which the description lets a burst write zeros.
//!
//! ```text
//! address  00   01   02    03   04        05
//! holds    LED  LED  hole  LED  register  LED
//! span     [-----------------]            [-]
//! ```

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Cell, Chip, Led, Location, Plane};

/// Consecutive addresses of a plane's first instance.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: Location,
    pub len: usize,
}

impl Span {
    /// Cuts the span into pieces of at most `len` bytes.
    pub fn pieces(self, len: usize) -> impl Iterator<Item = Self> {
        let firsts = self.locations().enumerate().step_by(len);
        firsts.map(move |(done, first)| Self {
            first,
            len: len.min(self.len - done),
        })
    }

    pub fn locations(self) -> impl Iterator<Item = Location> {
        (0..self.len).map(move |index| Location {
            address: self.first.address + index as u8,
            ..self.first
        })
    }
}

pub struct PlaneMap {
    pub spans: Vec<Span>,
    /// The LEDs that have bits in each byte.
    cells: BTreeMap<Location, Vec<(Led, Cell)>>,
}

/// The location of a cell's first byte, in the first instance of its plane.
pub fn location_of(chip: &Chip, cell: Cell) -> Location {
    Location {
        page: chip.page_value(cell.page, 0),
        address: cell.address,
    }
}

impl PlaneMap {
    pub fn new(chip: &Chip, plane: &Plane) -> Self {
        let mut cells: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (led, cell) in plane.places() {
            for address in cell.addresses() {
                let location = location_of(chip, Cell { address, ..cell });
                cells.entry(location).or_default().push((led, cell));
            }
        }
        let holes = holes(chip, plane);
        let is_free = |page, address| holes.contains(&Location { page, address });
        let mut spans: Vec<Span> = Vec::new();
        for &location in cells.keys() {
            if let Some(span) = spans
                .last_mut()
                .filter(|span| span.first.page == location.page)
            {
                let mut gap = span.first.address + (span.len - 1) as u8 + 1..location.address;
                // Groups of bytes begin at even steps from the start of a span.
                if gap.len().is_multiple_of(plane.packing().group_len().into())
                    && gap.all(|address| is_free(location.page, address))
                {
                    span.len = usize::from(location.address - span.first.address) + 1;
                    continue;
                }
            }
            spans.push(Span {
                first: location,
                len: 1,
            });
        }
        Self { spans, cells }
    }

    /// The length in bytes of a copy of the plane.
    pub fn len(&self) -> usize {
        self.spans.iter().map(|span| span.len).sum()
    }

    /// Whether LEDs with values of their own share a byte.
    pub fn is_packed(&self) -> bool {
        self.cells
            .values()
            .any(|cells| cells.iter().any(|(_, cell)| cell.shift != cells[0].1.shift))
    }

    /// Whether writing one LED takes a copy of the plane, because the other LEDs in its byte cannot
    /// be read back.
    pub fn needs_a_copy(&self, plane: &Plane) -> bool {
        self.is_packed() && !plane.is_always_readable() && plane.field.is_none()
    }

    /// The *spread* of the byte at `location`: a one at the lowest bit of each `wanted` LED in it.
    /// A code times the spread is the byte that gives that code to each of these LEDs.
    pub fn spread(&self, location: Location, wanted: impl Fn(Led) -> bool) -> u8 {
        let cells = self.cells.get(&location).into_iter().flatten();
        cells
            .filter(|(led, _)| wanted(*led))
            .fold(0, |spread, (_, cell)| spread | 1 << cell.shift)
    }
}

/// The unused addresses that a burst may cross.
fn holes(chip: &Chip, plane: &Plane) -> BTreeSet<Location> {
    let mut within = BTreeSet::new();
    for (page, addresses) in plane.burst_extents() {
        let page = chip.page_value(page, 0);
        within.extend(addresses.map(|address| Location { page, address }));
    }
    if within.is_empty() {
        return within;
    }
    let taken = taken(chip, &within.iter().map(|location| location.page).collect());
    within.retain(|location| !taken.contains(location));
    within
}

/// Every address of `pages` that has a meaning, and so is no hole. `None` stands for all pages.
fn taken(chip: &Chip, pages: &BTreeSet<Option<u8>>) -> BTreeSet<Location> {
    let overlapping = |other: Option<u8>| {
        pages
            .iter()
            .copied()
            .filter(move |&page| page == other || page.is_none() || other.is_none())
    };
    let mut taken = BTreeSet::new();
    let mut take = |page, address| {
        taken.extend(overlapping(page).map(|page| Location { page, address }));
    };
    for id in chip.register_ids() {
        for instance in 0..chip.register_count(id) {
            let first = chip.register_location(id, instance);
            for byte in 0..chip[id].size {
                take(first.page, first.address + byte);
            }
        }
    }
    for segment in chip.planes.iter().flat_map(|plane| &plane.segments) {
        let page = chip.page_value(segment.page, 0);
        if overlapping(page).next().is_some() {
            for address in segment.addresses() {
                take(page, address);
            }
        }
    }
    if let Some(paging) = chip.paging {
        take(None, paging.select);
        if let Some(unlock) = paging.unlock {
            take(None, unlock.address);
        }
    }
    taken
}
