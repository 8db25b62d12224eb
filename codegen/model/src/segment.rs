//! Segments: the rectangles of LEDs that a plane is made of.
//!
//! A segment's values are at regular steps. An LED's value is at bit
//!
//! ```text
//! position + (sw - first sw) * sw_step + (cs - first cs) * cs_step
//! ```
//!
//! of its page. So with a byte for each LED from address 0x24 on, and 16 bytes for each SW line,
//! SW2/CS3 is at 0x24 + 16 + 2.

use std::ops::RangeInclusive;

use super::{Assignment, Cell, Led, Packing, PageId};

/// A rectangle of LEDs at regular steps.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub page: Option<PageId>,
    pub sw: RangeInclusive<u8>,
    pub cs: RangeInclusive<u8>,
    /// The bits for each LED: 1, 2, 4 or 8 within a byte, or 10, 12 or 16, or the width of the
    /// plane's field.
    pub bits: u8,
    pub packing: Packing,
    /// The position of the first LED, as `address * 8 + bit`.
    pub position: u16,
    /// The bits from one SW line to the next. Zero makes the lines share one value, which a
    /// brightness plane never does.
    pub sw_step: i16,
    /// The bits from one CS line to the next. Zero makes the lines share one value.
    pub cs_step: i16,
    /// The offsets in bits at which each LED's value must be written again. They ascend, and are
    /// the same in every segment of a plane.
    pub twins: Vec<u16>,
    /// The addresses from one instance of the plane to the next, or zero unless the plane repeats
    /// by address.
    pub stride: u8,
    /// In a windowed plane, the values that make the chip show this segment. Such a plane is
    /// read-only, is filled by a detection, and gets no accessor of its own. These fields and
    /// `sw_select` are in the register of the detection's `field`.
    pub select: Vec<Assignment>,
}

impl Segment {
    /// Where the segment keeps an LED's value, if it has that LED.
    pub fn cell(&self, led: Led) -> Option<Cell> {
        if !self.sw.contains(&led.sw) || !self.cs.contains(&led.cs) {
            return None;
        }
        let position = i32::from(self.position)
            + i32::from(led.sw - self.sw.start()) * i32::from(self.sw_step)
            + i32::from(led.cs - self.cs.start()) * i32::from(self.cs_step);
        let address = (position / 8) as u8;
        let shift = (position % 8) as u8;
        Some(Cell {
            page: self.page,
            address,
            shift,
            bits: self.bits,
            stride: self.stride,
            packing: self.packing,
        })
    }

    /// Each LED with its cell, row by row.
    pub fn cells(&self) -> impl Iterator<Item = (Led, Cell)> {
        let leds = self
            .sw
            .clone()
            .flat_map(|sw| self.cs.clone().map(move |cs| Led { sw, cs }));
        leds.filter_map(|led| Some((led, self.cell(led)?)))
    }

    /// This segment and a moved copy for each of its twins. None of the results has twins.
    pub fn layers(&self) -> impl Iterator<Item = Self> {
        [0].iter().chain(&self.twins).map(|bits| Self {
            position: self.position + bits,
            twins: Vec::new(),
            ..self.clone()
        })
    }

    /// Each LED with its cell, and again with the cell of each twin.
    pub fn places(&self) -> impl Iterator<Item = (Led, Cell)> {
        self.cells()
            .flat_map(|(led, cell)| cell.places(&self.twins).map(move |place| (led, place)))
    }

    /// The addresses that the segment takes on its page. An address may come more than once.
    pub fn addresses(&self) -> impl Iterator<Item = u8> {
        self.places().flat_map(|(_, cell)| cell.addresses())
    }
}
