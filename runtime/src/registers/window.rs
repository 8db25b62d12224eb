//! A few bytes of a plane at a time, so that writing one takes no buffer of its size.

use core::ops::{Range, RangeInclusive};

use crate::Led;
use crate::spec::{Cell, Code, Location, Packing, PlaneSpec, WINDOW, byte_at, change_bits};

/// The range of all LEDs, which are ordered row by row.
pub(crate) const EVERY_LED: RangeInclusive<Led> = Led::new(0, 0)..=Led::new(u8::MAX, u8::MAX);

/// Consecutive addresses of a plane's first instance. Its spans are such that no group of bytes is
/// in two windows.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub at: Location,
    /// Where a copy of the plane keeps the first byte.
    pub offset: usize,
    pub len: usize,
}

impl Window {
    /// The windows of `plane` that may hold one of `leds`.
    pub fn over(plane: &PlaneSpec, leds: &RangeInclusive<Led>) -> impl Iterator<Item = Self> {
        let all = plane.spans.iter().flat_map(|span| {
            let len = usize::from(span.end - span.start);
            (0..len.div_ceil(WINDOW)).map(move |index| Self {
                at: span.at.plus(index * WINDOW),
                offset: usize::from(span.start) + index * WINDOW,
                len: (len - index * WINDOW).min(WINDOW),
            })
        });
        all.filter(move |window| *leds == EVERY_LED || !window.extent(plane, leds).is_empty())
    }

    /// Visits each of `leds` that is in the window, with the index of its byte.
    pub fn visit(
        self,
        plane: &PlaneSpec,
        leds: &RangeInclusive<Led>,
        mut visit: impl FnMut(usize, Led, Cell),
    ) {
        let first = usize::from(self.at.address);
        let segments = plane.segments.iter();
        for segment in segments.filter(|segment| segment.page == self.at.page) {
            segment.visit(leds, &(first..first + self.len), |led, cell| {
                visit(cell.byte - first, led, cell)
            });
        }
    }

    /// The bytes that it takes to read `leds`.
    pub fn groups<V: Code>(self, plane: &PlaneSpec, leds: &RangeInclusive<Led>) -> Range<usize> {
        let Range { start, end } = self.extent(plane, leds);
        V::PACKING.whole(start)..end.next_multiple_of(V::PACKING.len())
    }

    /// The bytes from the first in which one of `leds` begins to the last.
    fn extent(self, plane: &PlaneSpec, leds: &RangeInclusive<Led>) -> Range<usize> {
        let mut start = WINDOW;
        let mut end = 0;
        self.visit(plane, leds, |index, _, _| {
            start = start.min(index);
            end = end.max(index + 1);
        });
        start.min(end)..end
    }
}

/// New values for some LEDs of a window.
pub(crate) struct Patch {
    bytes: [u8; WINDOW],
    /// The bits that have a new value, and all others of their group of bytes.
    given: [u8; WINDOW],
    /// The bits of LEDs that have no new value.
    kept: [u8; WINDOW],
}

impl Patch {
    /// Asks `value` once for each of `leds` in the window.
    pub fn gather<V: Code>(
        plane: &PlaneSpec,
        window: Window,
        leds: &RangeInclusive<Led>,
        mut value: impl FnMut(Led) -> Option<V>,
    ) -> Self {
        let [mut bytes, mut given, mut kept] = [[0; WINDOW]; 3];
        window.visit(plane, &EVERY_LED, |index, led, cell| {
            if V::PACKING != Packing::Byte {
                if let Some(value) = leds.contains(&led).then(|| value(led)).flatten() {
                    plane.put(&mut bytes, index, cell, value);
                    V::PACKING.write(&mut given, V::PACKING.whole(index), [u16::MAX; 2]);
                } else {
                    V::PACKING.set_word(&mut kept, cell.at(index), u16::MAX);
                }
            } else if let Some(byte) = bytes.get_mut(index)
                && let Some(given) = given.get_mut(index)
                && let Some(kept) = kept.get_mut(index)
            {
                if let Some(value) = leds.contains(&led).then(|| value(led)).flatten() {
                    *byte = plane.insert(cell, *byte, value.word() as u8);
                    *given |= cell.mask();
                }
                // Where lines share one value, a new one for either counts for both.
                *kept = (*kept | cell.mask()) & !*given;
            }
        });
        Self { bytes, given, kept }
    }

    pub fn has_partial(&self) -> bool {
        (0..WINDOW).any(|index| self.is_partial(index))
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
        change_bits(&mut self.bytes, index, 0, old & byte_at(&self.kept, index));
    }

    /// The next bytes to send. They run through holes, but through no LED without a new value.
    /// A message holds at most `limit` of them.
    pub fn next_run<V: Code>(&self, from: usize, limit: usize) -> Option<Range<usize>> {
        let is_given = |index: &usize| byte_at(&self.given, *index) != 0;
        let start = (from..WINDOW).find(is_given)?;
        let reachable =
            (start..WINDOW).take_while(|index| is_given(index) || byte_at(&self.kept, *index) == 0);
        let len = reachable.filter(is_given).last()? + 1 - start;
        Some(start..start + V::PACKING.piece(len, limit))
    }
}
