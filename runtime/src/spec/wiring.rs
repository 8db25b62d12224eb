//! Between pixels and LEDs.

use super::{Cell, Layout, byte_at, led_numbered, locate, number_of};
use crate::Led;
use crate::pixel::Channels;

/// From a pixel's wire to its place in the frame.
pub enum Wiring {
    /// Pixel (x, y) is CS x + 1 on SW y + 1.
    Grid,
    Lines {
        sw: &'static [u8],
        cs: &'static [u8],
    },
    /// Regular wiring, in strips that are rows or else columns. An offset is the strip's start for
    /// that wire, plus the pixel's entry in the strip's pattern.
    Strips {
        are_rows: bool,
        strips: &'static [Strip],
        /// A gap's entry leads beyond the frame.
        patterns: &'static [u16],
    },
    /// The offset of each dimmable wire, row by row; zero for a gap.
    Narrow(&'static [u8]),
    Wide(&'static [u16]),
    /// The position in bits of each wire of any kind, with [`Wiring::ON_OFF`] added if it has one bit.
    Positions(&'static [u32]),
}

/// The offset in the frame at which each wire of a strip starts, and the index of its pattern.
pub struct Strip(pub [u16; 3], pub u16);

impl Wiring {
    pub const ON_OFF: u32 = 1 << 31;

    /// The cell of a wire of the pixel at `x` and `y` on the unrotated display. A gap may give the
    /// frame's spare byte, or one beyond its end.
    #[inline(always)]
    pub(crate) fn cell<L: Layout>(x: usize, y: usize, wire: usize) -> Option<Cell> {
        let index = (y * L::WIDTH + x) * L::Pixel::CHANNELS + wire;
        let segments = L::LEDS.first()?.segments;
        let (byte, shift, bits) = match L::WIRING {
            Self::Grid => return locate(segments, y + 1, x + 1),
            Self::Lines { sw, cs } => {
                return locate(segments, (*sw.get(y)?).into(), (*cs.get(x)?).into());
            }
            Self::Strips {
                are_rows,
                strips,
                patterns,
            } => {
                let (strip, along) = if are_rows { (y, x) } else { (x, y) };
                let Strip(starts, pattern) = strips.get(strip)?;
                let entry = *patterns.get(usize::from(*pattern) + along)?;
                (usize::from(*starts.get(wire)?) + usize::from(entry), 0, 8)
            }
            Self::Narrow(table) => ((*table.get(index)?).into(), 0, 8),
            Self::Wide(table) => ((*table.get(index)?).into(), 0, 8),
            Self::Positions(table) => {
                let position = *table.get(index)?;
                let bits = if position & Self::ON_OFF == 0 { 8 } else { 1 };
                let byte = (position & !Self::ON_OFF) / 8;
                (byte as usize, (position % 8) as u8, bits)
            }
        };
        Some(Cell {
            page: 0,
            byte,
            shift,
            bits,
        })
    }

    /// Draws every pixel strip by strip, which is faster than one by one. Says whether it could.
    pub(crate) fn fill_strips<L: Layout>(frame: &mut [u8], wires: L::Pixel) -> bool {
        let Self::Strips {
            are_rows,
            strips,
            patterns,
        } = L::WIRING
        else {
            return false;
        };
        if !L::DEPTHS.is_empty() || !L::TWINS.is_empty() {
            return false;
        }
        let len = if are_rows { L::WIDTH } else { L::HEIGHT };
        let frame = core::cell::Cell::from_mut(frame).as_slice_of_cells();
        for &Strip(starts, pattern) in strips {
            let pattern = usize::from(pattern);
            let entries = patterns.get(pattern..pattern + len).unwrap_or_default();
            // The three slices have one length, so that a pixel takes one bounds check.
            let last_start = starts[0].max(starts[1]).max(starts[2]);
            let room = frame.len().saturating_sub(last_start.into());
            let from = |start: u16| frame.get(start.into()..)?.get(..room);
            let (Some(first), Some(second), Some(third)) =
                (from(starts[0]), from(starts[1]), from(starts[2]))
            else {
                continue;
            };
            for entry in entries.iter().map(|&entry| usize::from(entry)) {
                if let (Some(first), Some(second), Some(third)) =
                    (first.get(entry), second.get(entry), third.get(entry))
                {
                    first.set(wires.channel(0));
                    if L::Pixel::CHANNELS > 1 {
                        second.set(wires.channel(1));
                        third.set(wires.channel(2));
                    }
                }
            }
        }
        true
    }

    /// A fitted LED's cell in the frame, and its number on the display.
    pub(crate) fn fitted<L: Layout>(part: usize, led: Led) -> Option<(Cell, usize)> {
        let (cell, number) = Self::any_led::<L>(part, led)?;
        let is_fitted = match L::WIRING {
            Self::Grid | Self::Lines { .. } => Self::pixel_of::<L>(led, number).is_some(),
            _ => byte_at(L::FITTED, number / 8) >> (number % 8) & 1 != 0,
        };
        is_fitted.then_some((cell, number))
    }

    pub(crate) fn any_led<L: Layout>(part: usize, led: Led) -> Option<(Cell, usize)> {
        let leds = L::LEDS.get(part)?;
        let (cell, number) = number_of(leds.segments, led)?;
        Some((cell, leds.numbers.start as usize + number))
    }

    pub(crate) fn led_numbered<L: Layout>(number: usize) -> Option<(usize, Led)> {
        let part = L::LEDS.partition_point(|leds| leds.numbers.end as usize <= number);
        let leds = L::LEDS.get(part)?;
        let led = led_numbered(leds.segments, number - leds.numbers.start as usize)?;
        Some((part, led))
    }

    /// The unrotated x and y of an LED. On a board it must be fitted.
    pub(crate) fn pixel_of<L: Layout>(led: Led, number: usize) -> Option<(usize, usize)> {
        let find = |lines: &[u8], line| lines.iter().position(|&other| other == line);
        let (x, y) = match L::WIRING {
            Self::Grid => (usize::from(led.cs) - 1, usize::from(led.sw) - 1),
            Self::Lines { sw, cs } => (find(cs, led.cs)?, find(sw, led.sw)?),
            _ => {
                let bytes = [0, 1].map(|index| byte_at(L::PIXELS, 2 * number + index));
                let pixel = usize::from(u16::from_le_bytes(bytes));
                (pixel % L::WIDTH, pixel / L::WIDTH)
            }
        };
        (x < L::WIDTH && y < L::HEIGHT).then_some((x, y))
    }
}
