//! How to reach a chip's registers.

use super::Bytes;

/// The page of a register that every page has.
pub const ANY_PAGE: u8 = 0xFF;

/// Implemented by one marker type for each chip.
pub trait Description: 'static {
    type Protocol;
    /// The driver's copy of each setting, and the value that each plane was last filled with.
    type Copies: Bytes;
    const SPEC: &'static ChipSpec;
    const RESET: Self::Copies;
}

pub struct ChipSpec {
    pub paging: Paging,
    pub auto_increment: bool,
    pub sdb_quiet_us: u32,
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Location {
    pub page: u8,
    pub address: u8,
}

/// Short, since generated tables hold many.
pub const fn at(page: u8, address: u8) -> Location {
    Location { page, address }
}

impl Location {
    #[inline]
    pub(crate) fn plus(self, bytes: usize) -> Self {
        at(self.page, self.address.wrapping_add(bytes as u8))
    }

    #[inline]
    pub(crate) fn pages_on(self, pages: u8) -> Self {
        at(self.page.wrapping_add(pages), self.address)
    }
}

/// An access that makes the chip act.
#[derive(Clone, Copy)]
pub struct Trigger {
    pub at: Location,
    /// What to write. Without one, the register is read.
    pub key: Option<u8>,
    pub resets: bool,
}
