//! How to reach a chip's registers.

use super::{Bytes, Condition, Packing};

/// The page of a register that every page has.
pub const ANY_PAGE: u8 = 0xFF;
pub(crate) const UNKNOWN_PAGE: u8 = 0xFE;
/// Stands in place of a page while the page selector is unlocked and not yet written.
pub(crate) const UNLOCKED: u8 = ANY_PAGE;

/// The bus bytes that a message costs beyond its data: the chip's address and the register's.
pub(crate) const MESSAGE_OVERHEAD: usize = 2;

/// The most data bytes that the driver puts together on the stack.
pub(crate) const WINDOW: usize = 32;

/// Implemented by one marker type for each chip.
pub trait Description: Copy + 'static {
    type Protocol: Protocol;
    /// The driver's copy of each setting, the value that each plane was last filled with, and
    /// their [`Mark`](super::Mark)s.
    type Copies: Bytes;
    const SPEC: &'static ChipSpec;
    const RESET: Self::Copies;
    /// The packing of the brightness plane.
    const PACKING: Packing = Packing::Byte;
    /// The register that has an LED's two bytes in each instance, if their spare bits are in use.
    const LED_REGISTER: Option<&'static super::RegisterSpec> = None;
}

pub trait Protocol: Copy + 'static {
    /// Whether only the chip-select line ends a transfer.
    const HAS_CHIP_SELECT: bool;
}

pub struct ChipSpec {
    pub paging: Paging,
    pub auto_increment: bool,
    /// The bits of the register byte that turn auto-increment on, if it needs any.
    pub increment_flag: u8,
    pub sdb_ignores_bus: bool,
}

#[derive(Clone, Copy)]
pub enum Paging {
    None,
    Selector {
        address: u8,
        unlock: Option<[u8; 2]>,
    },
    InCommand {
        write: u8,
        read: u8,
    },
}

impl ChipSpec {
    /// Whether a message for `page` can go out while `selected` is.
    #[inline]
    pub(crate) fn is_on_page(&self, selected: u8, page: u8) -> bool {
        page == selected || !matches!(self.paging, Paging::Selector { .. })
    }

    /// Puts together the next message of a change to `page`, and returns what is selected after it.
    #[inline]
    pub(crate) fn change_page(
        &self,
        selected: u8,
        page: u8,
        register: &mut u8,
        value: &mut u8,
    ) -> u8 {
        match self.paging {
            Paging::Selector {
                unlock: Some(unlock),
                ..
            } if selected != UNLOCKED => {
                [*register, *value] = unlock;
                return UNLOCKED;
            }
            Paging::Selector { address, .. } => [*register, *value] = [address, page],
            Paging::None | Paging::InCommand { .. } => {}
        }
        page
    }

    /// The byte that goes before a message: the I2C `address`, or the SPI command.
    #[inline]
    pub(crate) fn lead_byte(&self, address: u8, page: u8, reads: bool) -> u8 {
        let page = if page == ANY_PAGE { 0 } else { page };
        match self.paging {
            Paging::InCommand { read, .. } if reads => read | page,
            Paging::InCommand { write, .. } => write | page,
            _ => address,
        }
    }

    /// The first byte of a message with `len` bytes of data from `at` on.
    pub(crate) fn register_byte(&self, at: Location, len: usize) -> u8 {
        at.address | if len > 1 { self.increment_flag } else { 0 }
    }

    /// The most data bytes in one message, on a bus that takes `most`.
    pub(crate) fn burst_limit(&self, most: usize) -> usize {
        if self.auto_increment { most } else { 1 }
    }

    /// The bus bytes of a page change.
    pub(crate) const fn select_cost(&self) -> usize {
        match self.paging {
            Paging::Selector {
                unlock: Some(_), ..
            } => 2 * (MESSAGE_OVERHEAD + 1),
            Paging::Selector { unlock: None, .. } => MESSAGE_OVERHEAD + 1,
            Paging::None | Paging::InCommand { .. } => 0,
        }
    }
}

/// What is selected once a message for `page` has succeeded.
pub(crate) fn page_after(selected: u8, page: u8) -> u8 {
    if page == ANY_PAGE { selected } else { page }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Location {
    pub page: u8,
    pub address: u8,
}

/// Makes a location. The name is short, since generated tables hold many.
pub const fn at(page: u8, address: u8) -> Location {
    Location { page, address }
}

impl Location {
    #[inline]
    pub(crate) fn plus(self, bytes: usize) -> Self {
        at(self.page, self.address.wrapping_add(bytes as u8))
    }

    /// The same place in instance number `instance` of something that repeats at `stride`.
    #[inline]
    pub(crate) fn repeated(self, stride: Self, instance: u8) -> Self {
        let page = self.page.wrapping_add(stride.page.wrapping_mul(instance));
        at(page, self.address).plus(stride.address.wrapping_mul(instance).into())
    }
}

/// An access that makes the chip act.
#[derive(Clone, Copy)]
pub struct Trigger {
    pub at: Location,
    /// The byte to write. Without a key, the register is read.
    pub key: Option<u8>,
    /// The copies that the access leaves, if it is a reset.
    pub resets_to: Option<&'static [u8]>,
    /// The chip ignores the access unless these conditions hold.
    pub needs: &'static [Condition],
}
