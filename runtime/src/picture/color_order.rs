//! Boards whose LEDs have their colours in another order.

use core::mem::swap;

use crate::Pixel;
use crate::pixel::Channels;

/// The colours that the LEDs wired as red, green and blue really have, in that order.
///
/// Draw the test pattern under [`ColorOrder::Rgb`] and read its three colours from the left: if
/// they are green, red, blue, the order is [`ColorOrder::Grb`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// As the board's file says.
    #[default]
    Rgb,
    /// Green and blue are exchanged.
    Rbg,
    /// Red and green are exchanged.
    Grb,
    /// Green, blue, red.
    Gbr,
    /// Blue, red, green.
    Brg,
    /// Red and blue are exchanged.
    Bgr,
}

impl ColorOrder {
    /// Turns red, green and blue into the values of a pixel's wires.
    pub(crate) fn to_wires<P: Pixel>(self, color: P) -> P {
        // Every order is some of three swaps, which take less flash than a table. The constant has
        // four bits for each variant, the first variant's lowest, and those have a bit for each swap.
        let exchanges = 0b0111_0110_0011_0001_0010_0000_u32 >> (4 * self as u32);
        let [mut first, mut second, mut third] =
            [color.channel(0), color.channel(1), color.channel(2)];
        if exchanges & 0b001 != 0 {
            swap(&mut first, &mut second);
        }
        if exchanges & 0b010 != 0 {
            swap(&mut second, &mut third);
        }
        if exchanges & 0b100 != 0 {
            swap(&mut first, &mut second);
        }
        P::from_channels(|wire| [first, second, third].channel(wire))
    }

    pub(crate) fn to_color<P: Pixel>(self, wires: P) -> P {
        let inverse = match self {
            Self::Gbr => Self::Brg,
            Self::Brg => Self::Gbr,
            exchange => exchange,
        };
        inverse.to_wires(wires)
    }
}
