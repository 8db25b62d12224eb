//! What every driver keeps of a chip: its address and the page that it has selected.

use crate::spec::UNKNOWN_PAGE;

/// One chip as seen from the bus.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Endpoint {
    pub(crate) address: u8,
    /// The selected page. It is unknown while a message is out, so an error or a dropped future
    /// leaves it unknown.
    pub(crate) page: u8,
    /// [`IS_TRANSLATED`] and [`MID_TRANSFER`], which share a byte to keep a `Port` at two words.
    flags: u8,
}

/// The address may not be the one that the chip's pins give it.
const IS_TRANSLATED: u8 = 1;
/// An SPI transfer has begun, and its future has not finished.
const MID_TRANSFER: u8 = 2;

impl Endpoint {
    /// A chip on SPI, which has no address.
    pub const SPI: Self = Self::new(0, false);

    /// A chip whose page is unknown.
    #[inline]
    pub const fn new(address: u8, is_translated: bool) -> Self {
        Self {
            address,
            page: UNKNOWN_PAGE,
            flags: is_translated as u8 * IS_TRANSLATED,
        }
    }

    pub(crate) fn is_translated(&self) -> bool {
        self.flags & IS_TRANSLATED != 0
    }

    /// Notes whether a transfer is under way, and returns whether one was until now.
    #[inline]
    pub(crate) fn set_mid_transfer(&mut self, is_under_way: bool) -> bool {
        let was = self.flags & MID_TRANSFER != 0;
        self.flags = self.flags & !MID_TRANSFER | (u8::from(is_under_way) * MID_TRANSFER);
        was
    }

    /// Makes the page unknown, and returns the one that was known.
    #[inline]
    pub(crate) fn forget_page(&mut self) -> u8 {
        core::mem::replace(&mut self.page, UNKNOWN_PAGE)
    }
}
