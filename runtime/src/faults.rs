//! The result of an open and short test.

use core::fmt;

use crate::Led;
use crate::screen::{Orientation, pixel_of};
use crate::spec::{Layout, LedAddress, byte_at, cells};

/// What is wrong with an LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultKind {
    /// No current flows: the LED is broken, badly soldered or missing.
    Open,
    /// Its two ends are joined.
    Short,
}

/// One faulty LED. `A` is [`Led`], or on a board with several chips the board's own `BoardLed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Fault<A = Led> {
    /// Open or short.
    pub kind: FaultKind,
    /// The LED by its lines.
    pub led: A,
    /// Its (x, y), under the rotation at the time of the test. A `Chip` gives the pixel on the
    /// chip's own `Display`, and `None` for an LED outside it.
    pub pixel: Option<(usize, usize)>,
}

/// The faulty LEDs that `test_leds` found, in two bits for each LED.
#[derive(Clone, Copy)]
pub struct Faults<const BYTES: usize, A = Led> {
    /// Open, then short, by position among the layout's LEDs.
    found: [[u8; BYTES]; 2],
    orientation: Orientation,
    describe: fn(usize, FaultKind, Orientation) -> Option<Fault<A>>,
}

const KINDS: [FaultKind; 2] = [FaultKind::Open, FaultKind::Short];

fn leds<L: Layout>() -> impl Iterator<Item = (usize, Led)> {
    let parts = L::SEGMENTS.iter().enumerate();
    parts.flat_map(|(part, segments)| cells(segments).map(move |(led, _)| (part, led)))
}

fn describe<L: Layout>(
    position: usize,
    kind: FaultKind,
    orientation: Orientation,
) -> Option<Fault<L::Led>> {
    let (part, led) = leds::<L>().nth(position)?;
    let pixel = pixel_of::<L>(part, led).map(|(x, y, _)| orientation.drawn_at::<L>(x, y));
    Some(Fault {
        kind,
        led: L::Led::join(part, led),
        pixel,
    })
}

impl<const BYTES: usize, A> Faults<BYTES, A> {
    pub(crate) fn new<L: Layout<Led = A>>(orientation: Orientation) -> Self {
        Self {
            found: [[0; BYTES]; 2],
            orientation,
            describe: describe::<L>,
        }
    }

    pub(crate) fn insert<L: Layout>(&mut self, kind: FaultKind, part: usize, led: Led) {
        if let Some(position) = leds::<L>().position(|other| other == (part, led))
            && let Some(byte) = self
                .found
                .get_mut(kind as usize)
                .and_then(|bits| bits.get_mut(position / 8))
        {
            *byte |= 1 << (position % 8);
        }
    }

    /// Whether every LED passed.
    pub fn is_empty(&self) -> bool {
        self.found.as_flattened().iter().all(|&byte| byte == 0)
    }

    /// The number of faults.
    pub fn len(&self) -> usize {
        self.found
            .as_flattened()
            .iter()
            .map(|byte| byte.count_ones() as usize)
            .sum()
    }

    /// The open LEDs, then the shorted ones.
    pub fn iter(&self) -> impl Iterator<Item = Fault<A>> {
        KINDS
            .into_iter()
            .zip(&self.found)
            .flat_map(move |(kind, bits)| {
                (0..BYTES * 8)
                    .filter(|position| byte_at(bits, position / 8) >> (position % 8) & 1 != 0)
                    .filter_map(move |position| (self.describe)(position, kind, self.orientation))
            })
    }
}

impl<const BYTES: usize, A: fmt::Debug> fmt::Debug for Faults<BYTES, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
