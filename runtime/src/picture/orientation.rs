//! Rotation and mirroring.

use crate::spec::Layout;

/// How far the picture is turned clockwise on the display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// As the display is wired.
    #[default]
    Deg0,
    /// The picture's top runs down the display's right edge. Width and height are exchanged.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top runs up the display's left edge. Width and height are exchanged.
    Deg270,
}

/// From drawn to wired coordinates: first exchange the axes, then count from the far edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Orientation(u8);

const EXCHANGE: u8 = 1;
const FROM_RIGHT: u8 = 2;
const FROM_BOTTOM: u8 = 4;
/// This bit only records the mirroring, whose effect is already in the bits above.
const MIRRORED: u8 = 8;

impl Orientation {
    pub const UPRIGHT: Self = Self(0);

    pub fn rotated(self, rotation: Rotation) -> Self {
        let plain = match rotation {
            Rotation::Deg0 => 0,
            Rotation::Deg90 => EXCHANGE | FROM_RIGHT,
            Rotation::Deg180 => FROM_RIGHT | FROM_BOTTOM,
            Rotation::Deg270 => EXCHANGE | FROM_BOTTOM,
        };
        Self(plain).mirrored(self.has(MIRRORED))
    }

    pub fn mirrored(self, mirrored: bool) -> Self {
        let drawn_x_axis = if self.has(EXCHANGE) {
            FROM_BOTTOM
        } else {
            FROM_RIGHT
        };
        if mirrored == self.has(MIRRORED) {
            self
        } else {
            Self(self.0 ^ MIRRORED ^ drawn_x_axis)
        }
    }

    fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }

    #[inline]
    pub fn exchange(self, x: usize, y: usize) -> (usize, usize) {
        if self.has(EXCHANGE) { (y, x) } else { (x, y) }
    }

    /// Counts from the far edges. A point off the display stays off it, by wrapping.
    fn reflect<L: Layout>(self, mut x: usize, mut y: usize) -> (usize, usize) {
        if self.has(FROM_RIGHT) {
            x = (L::WIDTH - 1).wrapping_sub(x);
        }
        if self.has(FROM_BOTTOM) {
            y = (L::HEIGHT - 1).wrapping_sub(y);
        }
        (x, y)
    }

    pub fn wired_at<L: Layout>(self, x: usize, y: usize) -> (usize, usize) {
        match self {
            Self::UPRIGHT => (x, y),
            _ => self.turn_out_of_line::<L>(x, y),
        }
    }

    #[cold]
    #[inline(never)]
    fn turn_out_of_line<L: Layout>(self, x: usize, y: usize) -> (usize, usize) {
        self.turn::<L>(x, y)
    }

    pub fn turn<L: Layout>(self, x: usize, y: usize) -> (usize, usize) {
        let (x, y) = self.exchange(x, y);
        self.reflect::<L>(x, y)
    }

    pub fn drawn_at<L: Layout>(self, x: usize, y: usize) -> (usize, usize) {
        let (x, y) = self.reflect::<L>(x, y);
        self.exchange(x, y)
    }
}
