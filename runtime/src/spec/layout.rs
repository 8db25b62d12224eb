//! A display: pixels, the frame behind them, and the chips that it goes to.

use core::ops::Range;

use super::{
    Bytes, Cell, ChipSpec, CurrentSpec, FieldSpec, LedTest, PlaneSpec, Script, Segment, Span,
    Trigger, locate,
};
use crate::pixel::Channels;
use crate::{Led, Ohms, Pixel};

/// A frame holds each chip's brightness plane as it goes on the bus, from this offset on. The
/// byte before is room for a register address.
pub const FRAME_START: usize = 1;

/// Implemented by one marker type for each chip, layout and board.
///
/// The lists have one entry for each chip. They are apart so that a program links only the ones
/// that it uses.
pub trait Layout: 'static {
    type Pixel: Pixel;
    type Frame: Bytes;
    type Led: LedAddress;
    /// The chips' copies, one after another.
    type Copies: Bytes;
    /// One `Option<Ohms>` for each chip.
    type Resistors: Copy + AsRef<[Option<Ohms>]>;

    const WIDTH: usize;
    const HEIGHT: usize;
    const WIRING: Wiring;
    /// In frame order.
    const SPANS: &'static [Span];
    /// The stretches of the frame that hold on/off LEDs.
    const ON_OFF: &'static [Range<u16>] = &[];
    /// Some chip has its brightness on more than one page.
    const PAGED: bool = false;
    const STARTUP: Self::Copies;

    const PARTS: &'static [Part];
    /// With positions in the frame.
    const SEGMENTS: &'static [&'static [Segment]];
    const SCRIPTS: &'static [Script];
    const LATCHES: &'static [Option<Trigger>] = &[];
    const CURRENTS: &'static [&'static CurrentSpec] = &[];
    const TESTS: &'static [Option<&'static LedTest>] = &[];
    const SCALINGS: &'static [&'static PlaneSpec] = &[];
    const FRAMES: Option<&'static FramesSpec> = None;
}

pub struct Part {
    pub chip: &'static ChipSpec,
    pub copies: Range<u16>,
    pub frame: Range<u16>,
}

/// From a pixel's channel to its place in the frame.
pub enum Wiring {
    /// Pixel (x, y) is CS x + 1 on SW y + 1.
    Grid,
    Lines {
        sw: &'static [u8],
        cs: &'static [u8],
    },
    /// The offset of each dimmable channel, row by row; zero for a gap.
    Narrow(&'static [u8]),
    Wide(&'static [u16]),
    /// The same for any LED: its position in bits, with [`Wiring::ON_OFF`] added if it has one bit.
    Positions(&'static [u32]),
}

impl Wiring {
    pub const ON_OFF: u32 = 1 << 31;

    /// `x` and `y` lie on the unrotated display.
    #[inline(always)]
    pub(crate) fn cell<L: Layout>(x: usize, y: usize, channel: usize) -> Option<Cell> {
        let index = (y * L::WIDTH + x) * L::Pixel::CHANNELS + channel;
        let position = match L::WIRING {
            Self::Grid => return locate(L::SEGMENTS.first()?, y + 1, x + 1),
            Self::Lines { sw, cs } => {
                return locate(
                    L::SEGMENTS.first()?,
                    (*sw.get(y)?).into(),
                    (*cs.get(x)?).into(),
                );
            }
            Self::Narrow(table) => u32::from(*table.get(index)?) * 8,
            Self::Wide(table) => u32::from(*table.get(index)?) * 8,
            Self::Positions(table) => *table.get(index)?,
        };
        let bits = if position & Self::ON_OFF == 0 { 8 } else { 1 };
        let byte = ((position & !Self::ON_OFF) / 8) as usize;
        (position != 0).then_some(Cell {
            page: 0,
            byte,
            shift: (position % 8) as u8,
            bits,
        })
    }
}

/// How a display names an LED: by its lines, and by its chip where there are several.
pub trait LedAddress: Copy {
    fn split(self) -> (usize, Led);
    fn join(part: usize, led: Led) -> Self;
}

impl LedAddress for Led {
    fn split(self) -> (usize, Led) {
        (0, self)
    }

    fn join(_: usize, led: Led) -> Self {
        led
    }
}

/// The pictures that a chip can hold at once.
pub struct FramesSpec {
    pub last: u8,
    pub page_stride: u8,
    pub show: FieldSpec,
    pub showing: Option<FieldSpec>,
}
