//! Drawing with sixteen bits, and on LEDs that take more than one byte of the frame.

use super::Picture;
use crate::pixel::Channels;
use crate::spec::{Cell, Layout, LedAddress, Wiring, depth_of, part_at, twins_of};

#[allow(missing_docs)]
impl<L: Layout> Picture<L> {
    /// Draws a pixel with sixteen bits. A mono display takes the first of `levels`.
    pub fn set_pixel_16(&mut self, x: usize, y: usize, levels: [u16; 3]) {
        let (x, y) = self.orientation.wired_at::<L>(x, y);
        if x >= L::WIDTH || y >= L::HEIGHT {
            return;
        }
        let colors = self.color_order.to_wires([0, 1, 2]);
        for (wire, color) in colors.into_iter().enumerate().take(L::Pixel::CHANNELS) {
            if let Some(cell) = Wiring::cell::<L>(x, y, wire)
                && let Some(&level) = levels.get(usize::from(color))
                && self.store_level(cell, level).is_some()
                && wire == 0
            {
                self.note_change(cell);
            }
        }
    }

    pub fn set_led_16(&mut self, led: L::Led, level: u16) {
        let (part, led) = led.split();
        if let Some((cell, _)) = Wiring::fitted::<L>(part, led) {
            self.store_level(cell, level);
            self.changed |= 1 << part;
        }
    }

    /// Stores `level` in a cell and its twins. An LED of at most eight bits takes the high byte.
    pub(super) fn store_level(&mut self, cell: Cell, level: u16) -> Option<()> {
        // A gap is on no chip.
        let Some(part) = part_at::<L>(cell.byte) else {
            return self.store_byte(cell, 0);
        };
        let mut places = cell.with_twins(twins_of::<L>(part));
        places.try_for_each(|place| match depth_of::<L>(part) {
            Some(depth) => depth.packing.set_word(self.frame.as_mut(), place, level),
            None => self.store_byte(place, (level >> 8) as u8),
        })
    }
}
