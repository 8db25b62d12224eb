//! The displays under test, and what their datasheets say of their memory.

mod constructors;
mod five;
mod others;

use std::ops::RangeInclusive;

use is31fl::Ohms;
use is31fl_sim::{Bus, Chip};
use is31fl_tests::{Flavor, Hardware};

use crate::driver::Driver;
pub use constructors::trio;
pub use five::{DOUBLE_BUFFERED, FIVE, IS31FL3731, LAYOUTS};
pub use others::{IS31FL3733, IS31FL3741A, OTHERS, TRIO};

/// The set resistor of every chip that takes one.
pub const RESISTOR: Ohms = Ohms::new::<20_000>();

/// A selector value, or `None` on a chip without pages.
pub type Page = Option<u8>;

pub struct Subject {
    pub name: &'static str,
    pub hardware: Hardware<'static>,
    pub new: fn(&Bus, &[Chip], Flavor) -> Box<dyn Driver>,
    pub width: usize,
    pub height: usize,
    pub parts: &'static [Part],
    /// Where the LED at (x, y) is stored, if there is one.
    pub place: fn(u8, u8) -> Option<Place>,
}

/// One chip of a display.
pub struct Part {
    /// Where the picture is. A burst may cover any addresses within one block.
    pub blocks: &'static [(Page, RangeInclusive<u8>)],
    /// The bus bytes of a page change.
    pub select_cost: usize,
    pub auto_increment: bool,
    /// The register that makes the chip show what it was sent.
    pub latch: Option<(Page, u8)>,
}

/// Where an LED is stored.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub part: usize,
    pub page: Page,
    pub address: u8,
    /// The bit of an on/off LED, or `None` for an LED that has the whole byte.
    pub bit: Option<u8>,
}

impl Part {
    const fn new(select_cost: usize, blocks: &'static [(Page, RangeInclusive<u8>)]) -> Self {
        Self {
            blocks,
            select_cost,
            auto_increment: true,
            latch: None,
        }
    }

    const fn latched_by(mut self, page: Page, address: u8) -> Self {
        self.latch = Some((page, address));
        self
    }

    /// Whether an address belongs to the picture or its latch, so that a flush may write it.
    pub fn shows(&self, page: Page, address: u8) -> bool {
        let mut blocks = self.blocks.iter();
        self.latch == Some((page, address))
            || blocks.any(|block| block.0 == page && block.1.contains(&address))
    }
}

fn byte(page: impl Into<Page>, address: u8) -> Option<Place> {
    Some(Place {
        part: 0,
        page: page.into(),
        address,
        bit: None,
    })
}

fn bit(address: u8, bit: u8) -> Option<Place> {
    let bit = Some(bit);
    byte(None, address).map(|place| Place { bit, ..place })
}

impl Subject {
    pub fn pixels(&self) -> usize {
        self.width * self.height
    }

    /// Where a pixel is stored, given its index row by row.
    pub fn place_of(&self, index: usize) -> Option<Place> {
        (self.place)((index % self.width) as u8, (index / self.width) as u8)
    }

    /// How bright a pixel is when `value` is drawn there, or `None` in a gap.
    pub fn level(&self, index: usize, value: u8) -> Option<u8> {
        Some(match self.place_of(index)?.bit {
            Some(_) if value < 128 => 0,
            Some(_) => 255,
            None => value,
        })
    }

    /// The smallest budget that `flush_step` takes: a page change, or one data byte.
    pub fn smallest_step(&self) -> usize {
        let costs = self.parts.iter().map(|part| part.select_cost);
        costs.fold(3, usize::max)
    }
}

/// Every display that writes straight to the visible frame.
pub fn single_buffered() -> impl Iterator<Item = &'static Subject> {
    FIVE.into_iter().chain(LAYOUTS).chain(OTHERS)
}

pub fn all() -> impl Iterator<Item = &'static Subject> {
    single_buffered().chain([&DOUBLE_BUFFERED])
}
