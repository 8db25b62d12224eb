//! Where a plane or a frame keeps each LED.

use core::ops::{Range, RangeInclusive};

use super::{Location, at};
use crate::Led;

/// A rectangle of LEDs at regular steps.
pub struct Segment {
    pub page: u8,
    pub first: Led,
    pub last: Led,
    pub bits: u8,
    /// The position of the first LED, in bits from the start of the page or frame.
    pub position: u32,
    pub sw_step: i16,
    pub cs_step: i16,
}

/// The bits of one LED. Above eight, its plane's [`Packing`](super::Packing) says where they go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub page: u8,
    /// An address on the page, or an offset in a frame.
    pub byte: usize,
    pub shift: u8,
    pub bits: u8,
}

impl Cell {
    pub(crate) fn mask(self) -> u8 {
        (u8::MAX >> (8 - self.bits)) << self.shift
    }

    /// The same bits of another byte.
    pub(crate) fn at(self, byte: usize) -> Self {
        Self { byte, ..self }
    }

    /// This cell and its *twins*: further copies of the value, at these distances in bits.
    pub(crate) fn with_twins(self, twins: &[u16]) -> impl Iterator<Item = Self> {
        [0].iter().chain(twins).map(move |&bits| {
            let position = usize::from(self.shift) + usize::from(bits);
            let shift = (position % 8) as u8;
            Self { shift, ..self }.at(self.byte + position / 8)
        })
    }

    pub(crate) fn location(self) -> Location {
        at(self.page, self.byte as u8)
    }

    /// `byte` with this LED at `code`.
    #[inline]
    pub(crate) fn insert(self, byte: u8, code: u8) -> u8 {
        byte & !self.mask() | (code << self.shift) & self.mask()
    }

    #[inline]
    pub(crate) fn extract(self, byte: u8) -> u8 {
        (byte & self.mask()) >> self.shift
    }

    /// The code for a brightness: an on/off LED is lit from 128 up.
    pub(crate) fn code_for(self, brightness: u8) -> u8 {
        brightness >> (8 - self.bits)
    }

    #[inline]
    pub(crate) fn brightness_of(self, code: u8) -> u8 {
        if self.bits == 1 {
            code.wrapping_neg()
        } else {
            code
        }
    }
}

impl Segment {
    fn width(&self) -> usize {
        usize::from(self.last.cs - self.first.cs) + 1
    }

    fn len(&self) -> usize {
        self.width() * (usize::from(self.last.sw - self.first.sw) + 1)
    }

    /// How many rows and columns an LED is from the first.
    #[inline(always)]
    fn place(&self, sw: usize, cs: usize) -> Option<(usize, usize)> {
        let rows = sw.wrapping_sub(self.first.sw.into());
        let columns = cs.wrapping_sub(self.first.cs.into());
        let inside = rows <= usize::from(self.last.sw - self.first.sw)
            && columns <= usize::from(self.last.cs - self.first.cs);
        inside.then_some((rows, columns))
    }

    #[inline(always)]
    fn cell_at(&self, (rows, columns): (usize, usize)) -> Cell {
        let position = |unit: i16| {
            let steps = rows as i32 * i32::from(self.sw_step / unit)
                + columns as i32 * i32::from(self.cs_step / unit);
            (self.position / unit as u32).wrapping_add_signed(steps)
        };
        let (byte, shift) = match self.bits {
            8 => (position(8), 0),
            _ => (position(1) / 8, position(1) % 8),
        };
        Cell {
            page: self.page,
            byte: byte as usize,
            shift: shift as u8,
            bits: self.bits,
        }
    }

    #[inline(always)]
    fn cell(&self, sw: usize, cs: usize) -> Option<Cell> {
        Some(self.cell_at(self.place(sw, cs)?))
    }

    /// Visits each of `leds` that the segment has in these `bytes` of its page.
    pub(crate) fn visit(
        &self,
        leds: &RangeInclusive<Led>,
        bytes: &Range<usize>,
        mut visit: impl FnMut(Led, Cell),
    ) {
        let from = *leds.start();
        let to = *leds.end();
        for sw in self.first.sw.max(from.sw)..=self.last.sw.min(to.sw) {
            let left = self.first.cs.max(if sw == from.sw { from.cs } else { 0 });
            let right = self.last.cs.min(if sw == to.sw { to.cs } else { u8::MAX });
            let cell =
                |cs: u8| self.cell_at(((sw - self.first.sw).into(), (cs - self.first.cs).into()));
            if left > right {
                continue;
            }
            let ends = [cell(left).byte, cell(right).byte];
            if ends[0].max(ends[1]) < bytes.start || ends[0].min(ends[1]) >= bytes.end {
                continue;
            }
            for cs in left..=right {
                if bytes.contains(&cell(cs).byte) {
                    visit(Led::new(sw, cs), cell(cs));
                }
            }
        }
    }
}

#[inline(always)]
pub(crate) fn locate(segments: &[Segment], sw: usize, cs: usize) -> Option<Cell> {
    // Spelt out so that the usual one or two constant segments fold into plain arithmetic.
    match segments {
        [only] => only.cell(sw, cs),
        [left, right] => left.cell(sw, cs).or_else(|| right.cell(sw, cs)),
        _ => segments.iter().find_map(|segment| segment.cell(sw, cs)),
    }
}

/// An LED's cell, and its number when they are counted segment by segment.
pub(crate) fn number_of(segments: &[Segment], led: Led) -> Option<(Cell, usize)> {
    let mut before = 0;
    for segment in segments {
        if let Some(place @ (rows, columns)) = segment.place(led.sw.into(), led.cs.into()) {
            let number = before + rows * segment.width() + columns;
            return Some((segment.cell_at(place), number));
        }
        before += segment.len();
    }
    None
}

pub(crate) fn led_numbered(segments: &[Segment], mut number: usize) -> Option<Led> {
    for segment in segments {
        if number < segment.len() {
            let rows = number / segment.width();
            let columns = number % segment.width();
            let Led { sw, cs } = segment.first;
            return Some(Led::new(sw + rows as u8, cs + columns as u8));
        }
        number -= segment.len();
    }
    None
}

/// How many LEDs come before one when they are counted row by row.
pub(crate) fn rank(segments: &[Segment], led: Led) -> usize {
    let before = |segment: &Segment| {
        let Some(rows) = led.sw.checked_sub(segment.first.sw) else {
            return 0;
        };
        let columns = usize::from(led.cs.saturating_sub(segment.first.cs)).min(segment.width());
        (usize::from(rows) * segment.width() + columns).min(segment.len())
    };
    segments.iter().map(before).sum()
}
