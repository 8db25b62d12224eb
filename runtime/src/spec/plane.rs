//! One value for each LED.

use super::{Cell, Condition, Location, Segment, Trigger, at, locate};
use crate::{Forbidden, Led};

/// Consecutive addresses that one message may cover.
pub struct Span {
    pub at: Location,
    /// Where the span's bytes begin in a copy of the plane.
    pub start: u16,
    pub end: u16,
}

pub struct PlaneSpec {
    /// An LED at several addresses is in a segment for each.
    pub segments: &'static [Segment],
    pub spans: &'static [Span],
    /// The highest SW and CS lines.
    pub corner: Led,
    /// The distance from one instance of the plane to the next.
    pub stride: Location,
    pub is_brightness: bool,
    /// Some LEDs share their byte.
    pub packed: bool,
    /// Reads work in every state.
    pub always_readable: bool,
    pub read_needs: &'static [(Condition, Forbidden)],
    /// Where the driver keeps two bytes for each instance: its mark, then its last fill.
    pub slot: Option<u16>,
    /// The fill that a restart may skip, since its reset does the same.
    pub skipped_fill: Option<u8>,
    /// Where the driver keeps the highest value that any LED may have.
    pub ceiling_slot: Option<u16>,
    pub latch: Option<Trigger>,
}

impl PlaneSpec {
    /// The values of the fields that generated code leaves out.
    pub const EMPTY: Self = Self {
        segments: &[],
        spans: &[],
        corner: Led::new(0, 0),
        stride: at(0, 0),
        is_brightness: false,
        packed: false,
        always_readable: false,
        read_needs: &[],
        slot: None,
        skipped_fill: None,
        ceiling_slot: None,
        latch: None,
    };

    #[inline]
    pub(crate) fn cell(&self, led: Led) -> Option<Cell> {
        locate(self.segments, led.sw.into(), led.cs.into())
    }

    /// The plane's LEDs row by row, starting with `first`.
    pub(crate) fn leds_from(&self, first: Led) -> impl Iterator<Item = Led> {
        let places = core::iter::successors(Some(first), |led| {
            if led.cs < self.corner.cs {
                Some(Led::new(led.sw, led.cs + 1))
            } else {
                (led.sw < self.corner.sw).then(|| Led::new(led.sw + 1, 1))
            }
        });
        places.filter(|&led| self.cell(led).is_some())
    }

    pub(crate) fn mark_slot(&self, instance: u8) -> Option<usize> {
        Some(usize::from(self.slot?) + 2 * usize::from(instance))
    }

    #[inline]
    pub(crate) fn insert(&self, cell: Cell, byte: u8, value: u8) -> u8 {
        if self.is_brightness {
            cell.insert(byte, cell.code_for(value))
        } else {
            cell.insert(byte, value)
        }
    }

    pub(crate) fn extract(&self, cell: Cell, byte: u8) -> u8 {
        let code = cell.extract(byte);
        if self.is_brightness {
            cell.brightness_of(code)
        } else {
            code
        }
    }

    /// Where a copy of the plane keeps a byte.
    pub(crate) fn offset_of(&self, at: Location) -> Option<usize> {
        let mut spans = self.spans.iter().filter(|span| span.at.page == at.page);
        spans.find_map(|span| {
            let distance = at.address.checked_sub(span.at.address)?;
            let offset = usize::from(span.start) + usize::from(distance);
            (offset < span.end.into()).then_some(offset)
        })
    }
}
