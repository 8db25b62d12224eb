//! I2C addresses that no strap gives.

use crate::OutOfRange;

/// A 7-bit I2C address, for a clone or a chip behind an address translator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CustomAddress(u8);

impl CustomAddress {
    /// Refuses anything above 0x7F, which is the 8-bit form that datasheets print.
    pub const fn new(address: u8) -> Result<Self, OutOfRange> {
        if address <= 0x7F {
            Ok(Self(address))
        } else {
            let reason = &"an I2C address has 7 bits; shift an 8-bit one right by one";
            Err(OutOfRange::__new(reason))
        }
    }

    /// The seven bits.
    pub const fn get(self) -> u8 {
        self.0
    }
}
