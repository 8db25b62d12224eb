//! A few bytes of a plane at a time, so that writing one takes no buffer of its size.

use core::ops::Range;

use crate::Led;
use crate::spec::{Cell, Location, PlaneSpec, byte_at, cells};

/// The most bytes that the driver puts together on the stack.
pub(crate) const WINDOW: usize = 32;

/// Consecutive addresses of a plane's first instance.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub at: Location,
    /// Where a copy of the plane keeps the first byte.
    pub offset: usize,
    pub len: usize,
}

impl Window {
    pub fn all(plane: &PlaneSpec) -> impl Iterator<Item = Self> {
        plane.spans.iter().flat_map(|span| {
            let len = usize::from(span.end - span.start);
            (0..len.div_ceil(WINDOW))
                .map(|index| index * WINDOW)
                .map(move |done| Self {
                    at: span.at.plus(done),
                    offset: usize::from(span.start) + done,
                    len: (len - done).min(WINDOW),
                })
        })
    }

    pub fn index_of(self, cell: Cell) -> Option<usize> {
        let index = cell.byte.wrapping_sub(self.at.address.into());
        (cell.page == self.at.page && index < self.len).then_some(index)
    }

    /// From the first byte that one of `leds` is in to the last.
    pub fn extent(self, leds: impl Iterator<Item = (Led, Cell)>) -> Range<usize> {
        let indices = leds.filter_map(|(_, cell)| self.index_of(cell));
        let (start, end) = indices.fold((WINDOW, 0), |(start, end), index| {
            (index.min(start), end.max(index + 1))
        });
        start.min(end)..end
    }
}

/// New values for some LEDs of a window.
pub(crate) struct Patch {
    bytes: [u8; WINDOW],
    /// The bits that have a new value.
    given: [u8; WINDOW],
    /// The bits of LEDs that have none.
    kept: [u8; WINDOW],
}

impl Patch {
    /// `value` is asked once for each of `leds` in the window, with its position among them.
    pub fn gather(
        plane: &PlaneSpec,
        window: Window,
        leds: impl Iterator<Item = (Led, Cell)>,
        mut value: impl FnMut(usize, Led) -> Option<u8>,
    ) -> Option<Self> {
        let mut patch = Self {
            bytes: [0; WINDOW],
            given: [0; WINDOW],
            kept: [0; WINDOW],
        };
        let mut any = false;
        for (position, (led, cell)) in leds.enumerate() {
            if let Some(index) = window.index_of(cell)
                && let (Some(byte), Some(given)) =
                    (patch.bytes.get_mut(index), patch.given.get_mut(index))
                && let Some(value) = value(position, led)
            {
                *byte = plane.insert(cell, *byte, value);
                *given |= cell.mask();
                any = true;
            }
        }
        if !any {
            return None;
        }
        for (_, cell) in cells(plane.segments) {
            if let Some(index) = window.index_of(cell)
                && let Some(kept) = patch.kept.get_mut(index)
            {
                *kept |= cell.mask() & !byte_at(&patch.given, index);
            }
        }
        Some(patch)
    }

    pub fn byte(&self, index: usize) -> u8 {
        byte_at(&self.bytes, index)
    }

    /// Whether the byte has LEDs both with and without a new value.
    pub fn is_partial(&self, index: usize) -> bool {
        byte_at(&self.given, index) != 0 && byte_at(&self.kept, index) != 0
    }

    /// Takes the LEDs without a new value from `old`.
    pub fn complete(&mut self, index: usize, old: u8) {
        if let Some(byte) = self.bytes.get_mut(index) {
            *byte |= old & byte_at(&self.kept, index);
        }
    }

    /// The next bytes to send. They run through holes, but through no LED without a new value.
    pub fn next_run(&self, from: usize) -> Option<Range<usize>> {
        let is_given = |index: &usize| byte_at(&self.given, *index) != 0;
        let start = (from..WINDOW).find(is_given)?;
        let reachable =
            (start..WINDOW).take_while(|index| is_given(index) || byte_at(&self.kept, *index) == 0);
        Some(start..reachable.filter(is_given).last()? + 1)
    }
}
