//! Chips wired to pixels.

use std::collections::{BTreeMap, BTreeSet};

use super::{About, Assignment, Chip, CurrentSource, Header, LayoutId, Led, Name, PlaneId};

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub header: Header,
    /// The board's 1 to 16 chips, each with a brightness plane. Chips that share a bus are on I2C,
    /// at different addresses.
    pub parts: Vec<Part>,
    pub width: u16,
    pub height: u16,
    pub color: Color,
    /// The LEDs of each pixel, row by row. A gap has none and a mono pixel has one. An RGB pixel
    /// has its red, green and blue, except those in `lacking`. An LED may be in several pixels.
    pub pixels: Vec<Vec<Wire>>,
    /// The pixel and the channel of each LED that an RGB pixel does without.
    pub lacking: BTreeSet<(usize, usize)>,
    /// The position, kinds and keys of each pixel that has any, by the pixel's number.
    pub places: BTreeMap<usize, Place>,
    /// The most that the board may draw. If it is given, every chip has a current formula, and a
    /// set resistor if it takes one.
    pub supply_limit_ua: Option<u32>,
}

impl Board {
    /// The names of the board's buses, in the order of their first parts.
    pub fn buses(&self) -> Vec<Name> {
        let mut buses = Vec::new();
        for part in &self.parts {
            if !buses.iter().any(|bus| part.is_on(bus)) {
                buses.push(part.bus());
            }
        }
        buses
    }

    /// The LED of a pixel's red, green or blue, counted from 0. A mono pixel has only channel 0.
    pub fn wire(&self, pixel: usize, channel: usize) -> Option<Wire> {
        if self.lacking.contains(&(pixel, channel)) {
            return None;
        }
        let skipped = self.lacking.range((pixel, 0)..(pixel, channel)).count();
        self.pixels[pixel].get(channel - skipped).copied()
    }

    /// The number of LEDs in a complete pixel.
    pub fn channels(&self) -> usize {
        if self.color == Color::Rgb { 3 } else { 1 }
    }

    /// The numbers of the pixels that have LEDs.
    pub fn wired(&self) -> impl Iterator<Item = usize> {
        (0..self.pixels.len()).filter(|&pixel| !self.pixels[pixel].is_empty())
    }

    /// A pixel's x and y.
    pub fn coordinates(&self, pixel: usize) -> (usize, usize) {
        let width = usize::from(self.width);
        (pixel % width, pixel / width)
    }
}

/// Where a pixel is, and what it is for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The physical position, to the right and down, in the file's own unit.
    pub position: Option<[i16; 2]>,
    pub kinds: BTreeSet<PixelKind>,
    /// The row and column in the switch matrix of each key that the pixel lights. The first is the
    /// pixel's own key.
    pub keys: Vec<[u8; 2]>,
}

/// What a pixel of a keyboard is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PixelKind {
    Key,
    Modifier,
    Underglow,
    Indicator,
}

impl PixelKind {
    /// The kind as a description spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Key => "key",
            Self::Modifier => "modifier",
            Self::Underglow => "underglow",
            Self::Indicator => "indicator",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    Mono,
    Rgb,
}

/// One chip on a board.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub about: About,
    pub chip: Chip,
    /// The chip's module in `is31fl`, if it is a built-in one.
    pub built_in: Option<String>,
    /// The 7-bit I2C address, or `None` on SPI.
    pub address: Option<u8>,
    pub layout: Option<LayoutId>,
    /// Start-up values on top of the chip's and the layout's.
    pub values: Vec<Assignment>,
    /// Start-up codes of planes, on top of the chip's.
    pub fills: Vec<(PlaneId, u8)>,
    /// The name of the bus, if the file gives one. [`Part::bus`] supplies the default.
    pub bus: Option<Name>,
    /// Whether the chip may fail to answer without an error.
    pub is_optional: bool,
    /// The resistor that sets the LED current. It is above zero.
    pub resistor_ohms: Option<u32>,
}

impl Part {
    /// The name of the part's I2C bus or SPI device.
    pub fn bus(&self) -> Name {
        self.bus.clone().unwrap_or_else(|| match self.address {
            Some(_) => Name("i2c".to_owned()),
            None => self.about.name.clone(),
        })
    }

    pub fn is_on(&self, bus: &Name) -> bool {
        self.bus().snake() == bus.snake()
    }

    pub fn takes_resistor(&self) -> bool {
        let source = self.chip.current.as_ref().map(|current| current.source);
        matches!(source, Some(CurrentSource::Resistor { .. }))
    }
}

/// One LED of a board, which is within the shape of its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wire {
    /// A position in the board's parts.
    pub part: usize,
    pub led: Led,
}
