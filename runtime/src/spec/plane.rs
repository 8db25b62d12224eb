//! Where a plane keeps each LED.

use super::{Condition, Location, Trigger, at};
use crate::{Forbidden, Led};

/// A rectangle of LEDs at regular steps.
pub struct Segment {
    pub page: u8,
    pub first: Led,
    pub last: Led,
    pub bits: u8,
    /// Of the first LED, in bits from the start of the page or frame.
    pub position: u32,
    pub sw_step: i16,
    pub cs_step: i16,
}

/// The bits of one LED.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub page: u8,
    /// An address on the page, or an offset in a frame.
    pub byte: usize,
    pub shift: u8,
    pub bits: u8,
}

impl Cell {
    #[inline(always)]
    pub(crate) fn mask(self) -> u8 {
        (u8::MAX >> (8 - self.bits)) << self.shift
    }

    pub(crate) fn location(self) -> Location {
        at(self.page, self.byte as u8)
    }

    /// `byte` with this LED at `code`.
    #[inline(always)]
    pub(crate) fn insert(self, byte: u8, code: u8) -> u8 {
        byte & !self.mask() | (code << self.shift) & self.mask()
    }

    #[inline(always)]
    pub(crate) fn extract(self, byte: u8) -> u8 {
        (byte & self.mask()) >> self.shift
    }

    /// The code for a brightness: an on/off LED is lit from 128 up.
    #[inline(always)]
    pub(crate) fn code_for(self, brightness: u8) -> u8 {
        brightness >> (8 - self.bits)
    }

    #[inline(always)]
    pub(crate) fn brightness_of(self, code: u8) -> u8 {
        if self.bits == 1 {
            code.wrapping_neg()
        } else {
            code
        }
    }
}

impl Segment {
    /// The LED `rows` and `columns` from the first.
    #[inline(always)]
    fn cell_at(&self, rows: usize, columns: usize) -> Cell {
        let steps = rows as isize * isize::from(self.sw_step)
            + columns as isize * isize::from(self.cs_step);
        let position = self.position.wrapping_add_signed(steps as i32);
        Cell {
            page: self.page,
            byte: (position / 8) as usize,
            shift: (position % 8) as u8,
            bits: self.bits,
        }
    }

    #[inline(always)]
    fn cell(&self, sw: usize, cs: usize) -> Option<Cell> {
        let rows = sw.wrapping_sub(self.first.sw.into());
        let columns = cs.wrapping_sub(self.first.cs.into());
        let inside = rows <= usize::from(self.last.sw - self.first.sw)
            && columns <= usize::from(self.last.cs - self.first.cs);
        inside.then(|| self.cell_at(rows, columns))
    }

    fn cells(&self) -> impl Iterator<Item = (Led, Cell)> + Clone {
        grid(self.first, self.last).map(|led| {
            (
                led,
                self.cell_at(
                    (led.sw - self.first.sw).into(),
                    (led.cs - self.first.cs).into(),
                ),
            )
        })
    }
}

/// Row by row from `from` to the end of the rectangle between `first` and `last`.
fn rows_from(from: Led, first: Led, last: Led) -> impl Iterator<Item = Led> + Clone {
    core::iter::successors(Some(from), move |led| {
        if led.cs < last.cs {
            Some(Led::new(led.sw, led.cs + 1))
        } else {
            (led.sw < last.sw).then(|| Led::new(led.sw + 1, first.cs))
        }
    })
}

fn grid(first: Led, last: Led) -> impl Iterator<Item = Led> + Clone {
    rows_from(first, first, last)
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

/// Segment by segment.
pub(crate) fn cells(segments: &[Segment]) -> impl Iterator<Item = (Led, Cell)> + Clone {
    segments.iter().flat_map(Segment::cells)
}

/// Consecutive addresses that one message may cover.
pub struct Span {
    /// Which of a display's chips.
    pub part: u8,
    pub at: Location,
    /// Its bytes in a frame or a plane's copy.
    pub start: u16,
    pub end: u16,
}

pub struct PlaneSpec {
    pub segments: &'static [Segment],
    pub spans: &'static [Span],
    /// The highest SW and CS lines.
    pub corner: Led,
    pub page_stride: u8,
    pub is_brightness: bool,
    /// Some LEDs share their byte.
    pub packed: bool,
    /// Reads work in every state.
    pub always_readable: bool,
    pub read_needs: &'static [(Condition, Forbidden)],
    /// Where the driver keeps the last fill of each instance.
    pub fill_slot: Option<u16>,
    /// Where it keeps the highest value that any LED may have.
    pub ceiling_slot: Option<u16>,
    pub latch: Option<Trigger>,
}

impl PlaneSpec {
    /// The defaults.
    pub const EMPTY: Self = Self {
        segments: &[],
        spans: &[],
        corner: Led::new(0, 0),
        page_stride: 0,
        is_brightness: false,
        packed: false,
        always_readable: false,
        read_needs: &[],
        fill_slot: None,
        ceiling_slot: None,
        latch: None,
    };

    #[inline(always)]
    pub(crate) fn cell(&self, led: Led) -> Option<Cell> {
        locate(self.segments, led.sw.into(), led.cs.into())
    }

    /// The plane's LEDs row by row, starting with `first`.
    pub(crate) fn cells_from(&self, first: Led) -> impl Iterator<Item = (Led, Cell)> + Clone {
        rows_from(first, Led::new(1, 1), self.corner).filter_map(|led| Some((led, self.cell(led)?)))
    }

    #[inline(always)]
    pub(crate) fn pages_to(&self, instance: u8) -> u8 {
        self.page_stride.wrapping_mul(instance)
    }

    #[inline(always)]
    pub(crate) fn insert(&self, cell: Cell, byte: u8, value: u8) -> u8 {
        cell.insert(
            byte,
            if self.is_brightness {
                cell.code_for(value)
            } else {
                value
            },
        )
    }

    pub(crate) fn extract(&self, cell: Cell, byte: u8) -> u8 {
        let code = cell.extract(byte);
        if self.is_brightness {
            cell.brightness_of(code)
        } else {
            code
        }
    }

    /// Where a copy of the plane keeps the byte of `cell`.
    pub(crate) fn offset_of(&self, cell: Cell) -> Option<usize> {
        self.spans
            .iter()
            .filter(|span| span.at.page == cell.page)
            .find_map(|span| {
                let offset =
                    usize::from(span.start) + cell.byte.checked_sub(span.at.address.into())?;
                (offset < span.end.into()).then_some(offset)
            })
    }
}
