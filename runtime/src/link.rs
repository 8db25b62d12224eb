//! What a driver knows of its chip.

use crate::Error;
use crate::spec::{ANY_PAGE, ChipSpec, Description, Paging};

pub(crate) const UNKNOWN_PAGE: u8 = 0xFE;

/// The bus bytes that a message costs beyond its data: the chip's address and the register's.
pub(crate) const MESSAGE_OVERHEAD: usize = 2;

/// One chip as seen from the bus.
// In rustc's own order, LLVM merges the address and the page into one word, and neither folds.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Port {
    pub(crate) address: u8,
    /// Unknown while a message is under way, so that an error or a dropped future leaves it so.
    pub(crate) page: u8,
    /// The brightness plane may no longer hold what a display last sent.
    pub(crate) picture_lost: bool,
    pub(crate) sdb_low: bool,
    /// The most data bytes in one message.
    pub(crate) max_data: u16,
    /// Saved registers that may still hold a sequence's temporary value.
    pub(crate) loans: u16,
}

impl Port {
    #[inline(always)]
    pub(crate) const fn new(address: u8) -> Self {
        Self {
            address,
            page: UNKNOWN_PAGE,
            picture_lost: true,
            sdb_low: false,
            max_data: u16::MAX,
            loans: 0,
        }
    }
}

/// A bus with one chip or several on it. The accessors speak of the chip in focus.
#[allow(missing_docs)]
pub trait Target {
    type Bus;
    type Protocol;
    const PARTS: usize;

    fn focus(&mut self, part: usize);
    fn spec(&self) -> &'static ChipSpec;
    fn port(&mut self) -> &mut Port;
    fn bus(&mut self) -> &mut Self::Bus;
    fn copies(&self) -> &[u8];
    fn copies_mut(&mut self) -> &mut [u8];
    /// Of every chip.
    fn all_copies(&self) -> &[u8];

    /// Refuses traffic that the chip would ignore.
    #[inline(always)]
    fn ready<E>(&mut self) -> Result<(), Error<E>> {
        if self.spec().sdb_ignores_bus && self.port().sdb_low {
            Err(Error::ShutDown)
        } else {
            Ok(())
        }
    }

    /// The most data bytes in one write.
    #[inline(always)]
    fn burst_limit(&mut self) -> usize {
        if self.spec().auto_increment {
            self.port().max_data.into()
        } else {
            1
        }
    }

    /// The bus bytes that it takes to get to `page`.
    #[inline(always)]
    fn select_cost(&mut self, page: u8) -> usize {
        if page == ANY_PAGE || page == self.port().page {
            0
        } else {
            self.worst_select_cost()
        }
    }

    #[inline(always)]
    fn worst_select_cost(&self) -> usize {
        match self.spec().paging {
            Paging::Selector {
                unlock: Some(_), ..
            } => 2 * (MESSAGE_OVERHEAD + 1),
            Paging::Selector { unlock: None, .. } => MESSAGE_OVERHEAD + 1,
            Paging::None | Paging::InCommand { .. } => 0,
        }
    }

    /// Returns the limit now in force.
    fn set_max_write(&mut self, bytes: usize) -> usize {
        let bytes = bytes.max(2);
        self.for_each_port(|port, _| port.max_data = u16::try_from(bytes - 1).unwrap_or(u16::MAX));
        bytes
    }

    /// The bus for the caller's own messages, which may change pages.
    fn raw_bus(&mut self) -> &mut Self::Bus {
        self.for_each_port(|port, _| port.page = UNKNOWN_PAGE);
        self.bus()
    }

    /// Notes the level of the SDB pin, and returns the silence that its rising edge needs.
    fn note_sdb(&mut self, low: bool) -> u32 {
        let mut quiet_us = 0;
        self.for_each_port(|port, spec| {
            port.sdb_low = low;
            // The rising edge resets the bus interface of some chips.
            port.page = UNKNOWN_PAGE;
            quiet_us = spec.sdb_quiet_us.max(quiet_us);
        });
        quiet_us
    }

    #[inline(always)]
    fn for_each_port(&mut self, mut visit: impl FnMut(&mut Port, &ChipSpec)) {
        for part in 0..Self::PARTS {
            self.focus(part);
            let spec = self.spec();
            visit(self.port(), spec);
        }
    }
}

/// One chip that has the bus to itself, as far as this driver knows.
// Small fields first: a Cortex-M0 reaches only 32 bytes from a pointer in one instruction.
#[repr(C, align(4))]
pub struct Link<B, D: Description> {
    pub(crate) port: Port,
    pub(crate) copies: D::Copies,
    pub(crate) bus: B,
}

#[allow(missing_docs)]
impl<B, D: Description> Link<B, D> {
    #[inline(always)]
    pub const fn new(bus: B, address: u8) -> Self {
        Self {
            port: Port::new(address),
            copies: D::RESET,
            bus,
        }
    }

    pub fn release(self) -> B {
        self.bus
    }
}

impl<B, D: Description> Target for Link<B, D> {
    type Bus = B;
    type Protocol = D::Protocol;
    const PARTS: usize = 1;

    #[inline(always)]
    fn focus(&mut self, _: usize) {}

    #[inline(always)]
    fn spec(&self) -> &'static ChipSpec {
        D::SPEC
    }

    #[inline(always)]
    fn port(&mut self) -> &mut Port {
        &mut self.port
    }

    #[inline(always)]
    fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    #[inline(always)]
    fn copies(&self) -> &[u8] {
        self.copies.as_ref()
    }

    #[inline(always)]
    fn copies_mut(&mut self) -> &mut [u8] {
        self.copies.as_mut()
    }

    #[inline(always)]
    fn all_copies(&self) -> &[u8] {
        self.copies.as_ref()
    }
}

/// What a display drives: a generated `Chip`, or a bank of several.
#[allow(missing_docs)]
pub trait Chips {
    type Target: Target;
    type Copies;

    fn target(&mut self) -> &mut Self::Target;
    fn target_ref(&self) -> &Self::Target;
    fn set_copies(&mut self, copies: Self::Copies);
    fn into_bus(self) -> <Self::Target as Target>::Bus;
}

/// A generated `Chip` or `ChipAsync`.
#[allow(missing_docs)]
pub trait Driver {
    type Bus;
    type Description: Description;

    fn from_link(link: Link<Self::Bus, Self::Description>) -> Self;
    fn into_link(self) -> Link<Self::Bus, Self::Description>;
    fn link(&mut self) -> &mut Link<Self::Bus, Self::Description>;
    fn link_ref(&self) -> &Link<Self::Bus, Self::Description>;
}

impl<T: Driver> Chips for T {
    type Target = Link<T::Bus, T::Description>;
    type Copies = <T::Description as Description>::Copies;

    #[inline(always)]
    fn target(&mut self) -> &mut Self::Target {
        self.link()
    }

    #[inline(always)]
    fn target_ref(&self) -> &Self::Target {
        self.link_ref()
    }

    #[inline(always)]
    fn set_copies(&mut self, copies: Self::Copies) {
        self.link().copies = copies;
    }

    fn into_bus(self) -> T::Bus {
        self.into_link().bus
    }
}
