//! LEDs by the pins that they hang between.

use core::fmt;

/// One LED of a chip's matrix. Lines count from 1, as on the pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Led {
    /// The switch line: the row, `y + 1` on a chip's own display.
    pub sw: u8,
    /// The current line: the column, `x + 1` on a chip's own display.
    pub cs: u8,
}

impl Led {
    /// The LED between pins SW`sw` and CS`cs`.
    pub const fn new(sw: u8, cs: u8) -> Self {
        Self { sw, cs }
    }
}

impl fmt::Display for Led {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SW{} CS{}", self.sw, self.cs)
    }
}
