//! Electrical quantities, in integers.

use core::{fmt, num::NonZeroU32};

use crate::OutOfRange;

/// The value of the resistor that sets a chip's LED current.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ohms(NonZeroU32);

impl Ohms {
    /// A constant, as in `Ohms::new::<20_000>()`. Zero does not compile.
    pub const fn new<const OHMS: u32>() -> Self {
        const { assert!(OHMS > 0, "a set resistor is more than 0 ohms") };
        Self(NonZeroU32::MIN.saturating_add(OHMS - 1))
    }

    /// A value known only at run time. Zero is refused.
    pub const fn try_new(ohms: u32) -> Result<Self, OutOfRange> {
        match NonZeroU32::new(ohms) {
            Some(ohms) => Ok(Self(ohms)),
            None => Err(OutOfRange::__new(&"a set resistor is more than 0 ohms")),
        }
    }

    /// The number of ohms.
    pub const fn get(self) -> u32 {
        self.0.get()
    }
}

/// A current.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Microamps(
    /// Millionths of an ampere.
    pub u32,
);

impl Microamps {
    /// The same current from thousandths of an ampere.
    pub const fn from_milliamps(milliamps: u16) -> Self {
        Self(milliamps as u32 * 1000)
    }

    pub(crate) fn nearest_to_nanoamps(nanoamps: u64) -> Self {
        Self(u32::try_from(nanoamps.saturating_add(500) / 1000).unwrap_or(u32::MAX))
    }
}

impl fmt::Display for Microamps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:03} mA", self.0 / 1000, self.0 % 1000)
    }
}
