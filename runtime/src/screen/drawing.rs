//! From pixels to the bits of the frame.
#![allow(missing_docs)]

use super::{Orientation, Rotation, Screen};
use crate::pixel::Channels;
use crate::spec::{Bytes, Cell, Layout, LedAddress, Wiring, byte_at, locate};
use crate::{ColorOrder, Gamma, Led, OutOfRange};

fn cell_of<L: Layout>(part: usize, led: Led) -> Option<Cell> {
    locate(L::SEGMENTS.get(part)?, led.sw.into(), led.cs.into())
}

/// The unrotated x and y of an LED, and which of the pixel's wires it is. `None` if it is not fitted.
pub(crate) fn pixel_of<L: Layout>(part: usize, led: Led) -> Option<(usize, usize, usize)> {
    if matches!(L::WIRING, Wiring::Grid) {
        let (x, y) = (
            usize::from(led.cs).checked_sub(1)?,
            usize::from(led.sw).checked_sub(1)?,
        );
        return (x < L::WIDTH && y < L::HEIGHT).then_some((x, y, 0));
    }
    let wanted = cell_of::<L>(part, led)?;
    for y in 0..L::HEIGHT {
        for x in 0..L::WIDTH {
            let is_wanted = |&wire: &usize| Wiring::cell::<L>(x, y, wire) == Some(wanted);
            if let Some(wire) = (0..L::Pixel::CHANNELS).find(is_wanted) {
                return Some((x, y, wire));
            }
        }
    }
    None
}

fn fitted_cell<L: Layout>(led: L::Led) -> Option<Cell> {
    let (part, led) = led.split();
    pixel_of::<L>(part, led).and(cell_of::<L>(part, led))
}

impl<L: Layout> Screen<L> {
    pub fn width(&self) -> usize {
        self.orientation.exchange(L::WIDTH, L::HEIGHT).0
    }

    pub fn height(&self) -> usize {
        self.orientation.exchange(L::WIDTH, L::HEIGHT).1
    }

    #[inline(always)]
    fn store(&mut self, cell: Cell, brightness: u8) {
        if let Some(byte) = self.drawn.as_mut().get_mut(cell.byte) {
            *byte = if L::ON_OFF.is_empty() {
                brightness
            } else {
                cell.insert(*byte, cell.code_for(brightness))
            };
        }
    }

    #[inline(always)]
    fn load(&self, cell: Cell) -> u8 {
        let byte = byte_at(self.drawn.as_ref(), cell.byte);
        if L::ON_OFF.is_empty() {
            byte
        } else {
            cell.brightness_of(cell.extract(byte))
        }
    }

    #[inline(always)]
    fn channel_cell(&self, x: usize, y: usize, channel: usize) -> Option<Cell> {
        Wiring::cell::<L>(x, y, self.color_order.wire::<L::Pixel>(channel))
    }

    #[inline]
    pub fn set_pixel(&mut self, x: usize, y: usize, value: L::Pixel) {
        let Some((x, y)) = self.orientation.wired_at::<L>(x, y) else {
            return;
        };
        for channel in 0..L::Pixel::CHANNELS {
            if let Some(cell) = self.channel_cell(x, y, channel) {
                self.store(cell, value.channel(channel));
            }
        }
    }

    #[inline]
    pub fn pixel(&self, x: usize, y: usize) -> Option<L::Pixel> {
        let (x, y) = self.orientation.wired_at::<L>(x, y)?;
        // A pixel has all its channels or none.
        self.channel_cell(x, y, 0)?;
        Some(L::Pixel::from_channels(|channel| {
            self.channel_cell(x, y, channel)
                .map_or(0, |cell| self.load(cell))
        }))
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.drawn = L::Frame::ZERO;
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
            return Err(OutOfRange::__new(
                &"a frame has exactly width times height pixels",
            ));
        }
        self.set_pixels(pixels.iter().copied());
        Ok(())
    }

    pub fn set_led(&mut self, led: L::Led, brightness: u8) {
        if let Some(cell) = fitted_cell::<L>(led) {
            self.store(cell, brightness);
        }
    }

    pub fn led(&self, led: L::Led) -> Option<u8> {
        fitted_cell::<L>(led).map(|cell| self.load(cell))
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

    pub fn set_gamma(&mut self, gamma: Option<Gamma>) {
        self.gamma = gamma;
        self.plan_with_care();
    }

    pub(crate) fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// Which of red, green and blue an LED is. `None` if it is not fitted.
    pub(crate) fn channel_of(&self, part: usize, led: Led) -> Option<usize> {
        let (_, _, wire) = pixel_of::<L>(part, led)?;
        (0..L::Pixel::CHANNELS).find(|&channel| self.color_order.wire::<L::Pixel>(channel) == wire)
    }
}
