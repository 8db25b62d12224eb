//! A display: pixels, the frame behind them, and the chips that it goes to.

use core::ops::Range;

use super::{
    Action, Actions, Array, Bytes, ChipSpec, CurrentSpec, Depth, FieldSpec, LedTest, Packing,
    PlaneSpec, Protocol, RefreshSkip, Restarted, Scan, Script, Segment, Step, Wiring, Zero,
};
use crate::{Led, Pixel};

/// Implemented by one marker type for each chip, layout and board.
///
/// Most lists have one entry for each chip. They are apart so that a program links only the ones
/// that it uses.
pub trait Layout: 'static {
    type Protocol: Protocol;
    type Pixel: Pixel;
    /// A spare byte, then each chip's brightness plane as it goes on the bus.
    type Frame: Bytes;
    type Led: LedAddress;
    /// An array that is long enough for the copies of any of the chips.
    type Copies: Bytes;
    /// An array with one `T` for each chip.
    type Each<T: Zero>: Array<T>;
    /// An array with one `T` if there are [`DEPTHS`](Self::DEPTHS), and otherwise with none.
    type IfDeep<T: Zero>: Array<T>;

    const WIDTH: usize;
    const HEIGHT: usize;
    const WIRING: Wiring;
    /// With several chips: a bit for each that a pixel may be on, by the offset of the pixel's
    /// first wire over [`CHIPS_AT_STEP`].
    const CHIPS_AT: &'static [u16] = &[];
    /// The stretches of the frame that hold on/off LEDs.
    const ON_OFF: &'static [Range<u16>] = &[];
    /// Each chip's depth. The list is empty if no chip has more than eight bits for an LED.
    const DEPTHS: &'static [Option<&'static Depth>] = &[];
    /// Each chip's distances in bits from an LED to its twins. The list is empty if no chip has any.
    const TWINS: &'static [&'static [u16]] = &[];

    const PARTS: &'static [Part];
    /// A bit for each chip that may be absent.
    const OPTIONAL: u16 = 0;
    /// For each bus of a board, a bit for each chip on it.
    const BUSES: &'static [u16] = &[];
    /// A bit for each [`Action`] in the chips' scripts.
    const ACTIONS: u16;
    /// Whether some chip shows its picture only when told to.
    const LATCHES: bool;
    const RESTARTED: &'static [&'static [Restarted]];
    const REFRESH_SKIPS: &'static [&'static [RefreshSkip]];

    const LEDS: &'static [Leds];
    /// On a board: a bit for each LED, set if it is fitted.
    const FITTED: &'static [u8] = &[];
    /// On a board with an LED test: each fitted LED's pixel, counted row by row, in two bytes.
    const PIXELS: &'static [u8] = &[];

    const CURRENTS: &'static [&'static CurrentSpec] = &[];
    /// Each chip's scan modes. The list is empty if no chip has any.
    const SCANS: &'static [&'static [Scan]] = &[];
    const TESTS: &'static [Option<&'static LedTest>] = &[];
    const SCALINGS: &'static [Scaling] = &[];
    /// Each chip's frames. The list is empty unless every chip has several.
    const FRAMES: &'static [FramesSpec] = &[];

    /// Chip number `part`. The number is clamped, as in [`Array::at`].
    #[allow(clippy::indexing_slicing, reason = "a display has at least one chip")]
    fn part(part: usize) -> &'static Part {
        &Self::PARTS[part.min(Self::PARTS.len() - 1)]
    }
}

pub const CHIPS_AT_STEP: usize = 32;

impl<L: Layout> Actions for L {
    fn has(action: Action) -> bool {
        L::ACTIONS & action.bit() != 0
    }
}

impl Action {
    pub const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// One chip of a display.
pub struct Part {
    pub chip: &'static ChipSpec,
    pub script: &'static Script,
    pub frame: Range<u16>,
}

impl Part {
    /// The chip's bytes of the frame.
    pub(crate) fn bytes(&self) -> Range<usize> {
        self.frame.start.into()..self.frame.end.into()
    }

    /// Where the bytes of a picture step begin in the frame.
    #[inline]
    pub(crate) fn offset_of(&self, step: &Step) -> usize {
        usize::from(self.frame.start) + step.picture_offset()
    }

    /// Where each group of its picture begins in the frame.
    pub(crate) fn groups(&self, packing: Packing) -> impl Iterator<Item = usize> {
        let steps = self.script.steps.iter();
        let once = steps.filter(|step| step.is_picture() && !step.is_repeated_later());
        once.flat_map(move |step| {
            (self.offset_of(step)..self.offset_of(step) + step.len()).step_by(packing.len())
        })
    }
}

/// The LEDs of one chip. Those of a display are numbered chip by chip and segment by segment.
pub struct Leds {
    /// The chip's segments, with their positions counted from the start of the frame.
    pub segments: &'static [Segment],
    pub numbers: Range<u32>,
}

/// What white balance needs of one chip.
pub struct Scaling {
    pub plane: &'static PlaneSpec,
    /// For each byte of the plane, a bit for each wire of a pixel that it scales.
    pub wires: &'static [u8],
    /// The values in `wires` that have more than one bit.
    pub shared: &'static [u8],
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
    pub plane: &'static PlaneSpec,
    pub show: FieldSpec,
    pub showing: Option<FieldSpec>,
    /// While this field is not zero, every frame has the brightness of the first.
    pub shared: Option<FieldSpec>,
}

pub(crate) fn is_on_off<L: Layout>(offset: usize) -> bool {
    let mut stretches = L::ON_OFF.iter();
    !L::ON_OFF.is_empty() && stretches.any(|range| range.contains(&(offset as u16)))
}

/// The distance in bits from an LED's first cell to each of its twins, on chip number `part`.
pub(crate) fn twins_of<L: Layout>(part: usize) -> &'static [u16] {
    L::TWINS.get(part).copied().unwrap_or_default()
}
