//! What one pixel holds.

use crate::spec::Zero;

mod sealed {
    use crate::spec::{Array, Zero};

    pub trait Channels: Copy {
        const CHANNELS: usize;
        /// A `T` on a colour display, and nothing on a mono one.
        type IfColor<T: Zero>: Array<T>;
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
    type IfColor<T: Zero> = [T; 0];

    fn channel(self, _: usize) -> u8 {
        self
    }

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
    type IfColor<T: Zero> = [T; 1];

    #[inline]
    fn channel(self, index: usize) -> u8 {
        let [r, g, b] = self;
        match index {
            0 => r,
            1 => g,
            _ => b,
        }
    }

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
