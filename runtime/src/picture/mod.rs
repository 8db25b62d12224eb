//! The picture that is wanted: from pixels to the bytes of the frame.

mod coding;
mod color_order;
mod curve;
mod deep;
mod gamma;
mod load;
mod orientation;
mod shade;

pub(crate) use coding::{Bytewise, Coding, Words};
pub use color_order::ColorOrder;
pub(crate) use curve::Curve;
pub use gamma::Gamma;
pub(crate) use load::Load;
pub(crate) use orientation::Orientation;
pub use orientation::Rotation;
pub(crate) use shade::Shade;

use crate::OutOfRange;
use crate::pixel::Channels;
use crate::spec::{Array, CHIPS_AT_STEP, Cell, Layout, LedAddress, Wiring, depth_at};

/// What has been drawn, laid out as the chips hold it.
// Small fields first: a Cortex-M0 reaches only 32 bytes from a pointer in one instruction.
#[repr(C)]
pub struct Picture<L: Layout> {
    pub(crate) orientation: Orientation,
    pub(crate) color_order: ColorOrder,
    /// A bit for each chip that may have been drawn on since the planner last looked.
    pub(crate) changed: u16,
    /// Byte 0 is spare. What is drawn on a gap lands there, so it may hold anything.
    pub(crate) frame: L::Frame,
}

#[allow(missing_docs)]
impl<L: Layout> Picture<L> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            orientation: Orientation::UPRIGHT,
            color_order: ColorOrder::Rgb,
            changed: 0,
            frame: L::Frame::ZERO,
        }
    }

    pub fn width(&self) -> usize {
        self.orientation.exchange(L::WIDTH, L::HEIGHT).0
    }

    pub fn height(&self) -> usize {
        self.orientation.exchange(L::WIDTH, L::HEIGHT).1
    }

    pub fn set_pixel(&mut self, x: usize, y: usize, value: L::Pixel) {
        // The rare cases have a function of their own, so that the usual one spills no registers.
        if L::Pixel::CHANNELS == 1 {
            let (x, y) = self.orientation.wired_at::<L>(x, y);
            self.set_wired_pixel(x, y, value);
        } else if self.orientation == Orientation::UPRIGHT && self.color_order == ColorOrder::Rgb {
            self.set_wired_pixel(x, y, value);
        } else {
            self.set_unusual_pixel(x, y, value.channel(0), value.channel(1), value.channel(2));
        }
    }

    #[cold]
    #[inline(never)]
    fn set_unusual_pixel(&mut self, x: usize, y: usize, red: u8, green: u8, blue: u8) {
        let value = L::Pixel::from_channels(|index| [red, green, blue].channel(index));
        let (x, y) = self.orientation.turn::<L>(x, y);
        if x < L::WIDTH && y < L::HEIGHT {
            self.put(x, y, self.color_order.to_wires(value));
        }
    }

    #[inline(always)]
    fn set_wired_pixel(&mut self, x: usize, y: usize, wires: L::Pixel) {
        if x < L::WIDTH && y < L::HEIGHT {
            self.put(x, y, wires);
        }
    }

    #[inline(always)]
    fn put(&mut self, x: usize, y: usize, wires: L::Pixel) -> Option<()> {
        if L::Pixel::CHANNELS > 1 {
            self.store(Wiring::cell::<L>(x, y, 2)?, wires.channel(2));
            self.store(Wiring::cell::<L>(x, y, 1)?, wires.channel(1));
        }
        let first = Wiring::cell::<L>(x, y, 0)?;
        self.store(first, wires.channel(0))?;
        self.note_change(first);
        Some(())
    }

    /// Marks the chips of the pixel whose first wire is in the cell `first`.
    #[inline(always)]
    fn note_change(&mut self, first: Cell) {
        match L::PARTS {
            [_] => self.changed = 1,
            _ => self.changed |= L::CHIPS_AT.get(first.byte / CHIPS_AT_STEP).unwrap_or(&0),
        }
    }

    #[inline(always)]
    fn store(&mut self, cell: Cell, brightness: u8) -> Option<()> {
        match (L::DEPTHS, L::TWINS) {
            ([], []) => self.store_byte(cell, brightness),
            _ => self.store_level(cell, u16::from(brightness) * 257),
        }
    }

    fn store_byte(&mut self, cell: Cell, brightness: u8) -> Option<()> {
        let byte = self.frame.as_mut().get_mut(cell.byte)?;
        *byte = if L::ON_OFF.is_empty() {
            brightness
        } else {
            cell.insert(*byte, cell.code_for(brightness))
        };
        Some(())
    }

    fn drawn(&self, cell: Cell) -> Option<u8> {
        if let Some(depth) = depth_at::<L>(cell.byte) {
            return Some((depth.packing.word(self.frame.as_ref(), cell)? >> 8) as u8);
        }
        let byte = *self.frame.as_ref().get(cell.byte)?;
        (cell.byte != 0).then(|| cell.brightness_of(cell.extract(byte)))
    }

    pub fn pixel(&self, x: usize, y: usize) -> Option<L::Pixel> {
        let (x, y) = self.orientation.wired_at::<L>(x, y);
        if x >= L::WIDTH || y >= L::HEIGHT {
            return None;
        }
        let drawn = |wire| self.drawn(Wiring::cell::<L>(x, y, wire)?);
        // A pixel may lack some of its wires; a gap lacks all.
        (0..L::Pixel::CHANNELS).find_map(drawn)?;
        let wires = L::Pixel::from_channels(|wire| drawn(wire).unwrap_or(0));
        Some(self.color_order.to_color(wires))
    }

    pub fn fill(&mut self, value: L::Pixel) {
        let wires = self.color_order.to_wires(value);
        if !Wiring::fill_strips::<L>(self.frame.as_mut(), wires) {
            for y in 0..L::HEIGHT {
                for x in 0..L::WIDTH {
                    self.put(x, y, wires);
                }
            }
        }
        self.change_all();
    }

    pub fn clear(&mut self) {
        self.frame = L::Frame::ZERO;
        self.change_all();
    }

    pub(crate) fn change_all(&mut self) {
        self.changed = u16::MAX;
    }

    /// Draws row by row until the pixels or the display run out.
    pub fn set_pixels(&mut self, pixels: impl IntoIterator<Item = L::Pixel>) {
        let mut pixels = pixels.into_iter();
        for y in 0..self.height() {
            for x in 0..self.width() {
                let Some(value) = pixels.next() else { return };
                self.set_pixel(x, y, value);
            }
        }
    }

    pub fn set_frame(&mut self, pixels: &[L::Pixel]) -> Result<(), OutOfRange> {
        if pixels.len() != L::WIDTH * L::HEIGHT {
            let reason = &"a frame has exactly width times height pixels";
            return Err(OutOfRange::__new(reason));
        }
        self.set_pixels(pixels.iter().copied());
        Ok(())
    }

    pub fn set_led(&mut self, led: L::Led, brightness: u8) {
        let (part, led) = led.split();
        if let Some((cell, _)) = Wiring::fitted::<L>(part, led) {
            self.store(cell, brightness);
            self.changed |= 1 << part;
        }
    }

    pub fn led(&self, led: L::Led) -> Option<u8> {
        let (part, led) = led.split();
        self.drawn(Wiring::fitted::<L>(part, led)?.0)
    }

    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.orientation = self.orientation.rotated(rotation);
    }

    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.orientation = self.orientation.mirrored(mirrored);
    }

    pub fn set_color_order(&mut self, order: ColorOrder) {
        self.color_order = order;
    }
}
