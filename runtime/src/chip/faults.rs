//! The result of an open and short test.

use core::fmt;

use crate::picture::Orientation;
use crate::spec::{Layout, LedAddress, Wiring, byte_at, change_bits};
use crate::{FaultKind, Led};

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
    /// A bitmap of the open LEDs and one of the shorted ones, by the layout's LED numbers.
    found: [[u8; BYTES]; 2],
    orientation: Orientation,
    describe: fn(usize, FaultKind, Orientation) -> Option<Fault<A>>,
}

const KINDS: [FaultKind; 2] = [FaultKind::Open, FaultKind::Short];

fn describe<L: Layout>(
    number: usize,
    kind: FaultKind,
    orientation: Orientation,
) -> Option<Fault<L::Led>> {
    let (part, led) = Wiring::led_numbered::<L>(number)?;
    let pixel = Wiring::pixel_of::<L>(led, number).map(|(x, y)| orientation.drawn_at::<L>(x, y));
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

    pub(crate) fn insert(&mut self, kind: FaultKind, number: usize) {
        if let Some(bits) = self.found.get_mut(kind as usize) {
            change_bits(bits, number / 8, 0, 1 << (number % 8));
        }
    }

    /// Whether every LED passed.
    pub fn is_empty(&self) -> bool {
        self.found.as_flattened().iter().all(|&byte| byte == 0)
    }

    /// The number of faults.
    pub fn len(&self) -> usize {
        let bytes = self.found.as_flattened().iter();
        bytes.map(|byte| byte.count_ones() as usize).sum()
    }

    /// The open LEDs, then the shorted ones.
    pub fn iter(&self) -> impl Iterator<Item = Fault<A>> {
        let bitmaps = KINDS.into_iter().zip(&self.found);
        bitmaps.flat_map(move |(kind, bits)| {
            (0..BYTES * 8)
                .filter(|number| byte_at(bits, number / 8) >> (number % 8) & 1 != 0)
                .filter_map(move |number| (self.describe)(number, kind, self.orientation))
        })
    }
}

impl<const BYTES: usize, A: fmt::Debug> fmt::Debug for Faults<BYTES, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<const BYTES: usize, A: defmt::Format> defmt::Format for Faults<BYTES, A> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "[");
        for (index, fault) in self.iter().enumerate() {
            defmt::write!(f, "{=str}{}", if index == 0 { "" } else { ", " }, fault);
        }
        defmt::write!(f, "]");
    }
}
