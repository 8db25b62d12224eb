//! What one pixel holds.

mod sealed {
    pub trait Channels: Copy {
        const CHANNELS: usize;
        fn channel(self, index: usize) -> u8;
        fn from_channels(channel: impl FnMut(usize) -> u8) -> Self;
    }
}

/// A pixel: `u8` on a mono display, `[r, g, b]` on a colour one.
///
/// The constructors let an effect be written once for both.
pub trait Pixel: sealed::Channels + PartialEq + core::fmt::Debug + 'static {
    /// Dark.
    const OFF: Self;

    /// Every channel at `level`.
    fn gray(level: u8) -> Self;

    /// This colour, or on a mono display its luma.
    fn rgb(color: [u8; 3]) -> Self;
}

impl sealed::Channels for u8 {
    const CHANNELS: usize = 1;

    #[inline(always)]
    fn channel(self, _: usize) -> u8 {
        self
    }

    #[inline(always)]
    fn from_channels(mut channel: impl FnMut(usize) -> u8) -> Self {
        channel(0)
    }
}

impl Pixel for u8 {
    const OFF: Self = 0;

    fn gray(level: u8) -> Self {
        level
    }

    fn rgb([r, g, b]: [u8; 3]) -> Self {
        // The weights of ITU-R BT.601, in 256ths.
        ((77 * u16::from(r) + 150 * u16::from(g) + 29 * u16::from(b)) >> 8) as u8
    }
}

impl sealed::Channels for [u8; 3] {
    const CHANNELS: usize = 3;

    #[inline(always)]
    fn channel(self, index: usize) -> u8 {
        crate::spec::byte_at(&self, index)
    }

    #[inline(always)]
    fn from_channels(mut channel: impl FnMut(usize) -> u8) -> Self {
        [channel(0), channel(1), channel(2)]
    }
}

impl Pixel for [u8; 3] {
    const OFF: Self = [0; 3];

    fn gray(level: u8) -> Self {
        [level; 3]
    }

    fn rgb(color: [u8; 3]) -> Self {
        color
    }
}

pub(crate) use sealed::Channels;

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
    /// The wire that `channel` of a pixel goes to.
    #[inline(always)]
    pub(crate) fn wire<P: Pixel>(self, channel: usize) -> usize {
        const WIRES: [[u8; 3]; 6] = [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [2, 0, 1],
            [1, 2, 0],
            [2, 1, 0],
        ];
        match WIRES.get(self as usize) {
            Some(wires) if P::CHANNELS > 1 => crate::spec::byte_at(wires, channel).into(),
            _ => 0,
        }
    }
}
