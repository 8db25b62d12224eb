//! Several chips on one bus.

use core::ops::{Deref, DerefMut, Range};

use crate::link::{Chips, Driver, Link, Port, Target};
use crate::spec::{ChipSpec, Layout, Paging};
use crate::{Bus, BusAsync, OutOfRange, protocol};

/// The chips of one board.
#[repr(C)]
pub struct Bank<B, L: Layout, const PARTS: usize> {
    /// The port of the chip in focus. Its place in `ports` is stale meanwhile.
    port: Port,
    focus: usize,
    ports: [Port; PARTS],
    copies: L::Copies,
    bus: B,
}

#[allow(missing_docs)]
impl<B, L: Layout, const PARTS: usize> Bank<B, L, PARTS> {
    /// `copies` are the chips' reset values.
    pub fn new(bus: B, addresses: [u8; PARTS], copies: L::Copies) -> Self {
        let port = Port::new(addresses.first().copied().unwrap_or(0));
        Self {
            port,
            focus: 0,
            ports: addresses.map(Port::new),
            copies,
            bus,
        }
    }

    /// Hands the bus back if two addresses are the same.
    pub fn with_addresses(
        bus: B,
        addresses: [u8; PARTS],
        copies: L::Copies,
    ) -> Result<Self, (OutOfRange, B)> {
        let is_repeat =
            |(index, address)| addresses.iter().take(index).any(|other| other == address);
        if addresses.iter().enumerate().any(is_repeat) {
            return Err((
                OutOfRange::__new(&"each chip on a bus needs an address of its own"),
                bus,
            ));
        }
        Ok(Self::new(bus, addresses, copies))
    }

    pub fn lend<'a, C: Driver<Bus = SharedBus<'a, B>>>(
        &'a mut self,
        part: usize,
    ) -> ChipGuard<'a, C> {
        self.focus(part);
        let range = self.copies_range();
        let copies = self.copies.as_mut().get_mut(range).unwrap_or_default();
        let mut link = Link::new(SharedBus(&mut self.bus), 0);
        link.port = self.port;
        copy_bytes(link.copies_mut(), copies);
        ChipGuard {
            chip: C::from_link(link),
            port: &mut self.port,
            copies,
        }
    }

    fn copies_range(&self) -> Range<usize> {
        L::PARTS.get(self.focus).map_or(0..0, |part| {
            part.copies.start.into()..part.copies.end.into()
        })
    }
}

fn copy_bytes(to: &mut [u8], from: &[u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

impl<B, L: Layout, const PARTS: usize> Target for Bank<B, L, PARTS> {
    type Bus = B;
    type Protocol = protocol::I2c;
    const PARTS: usize = PARTS;

    fn focus(&mut self, part: usize) {
        if let Some(port) = self.ports.get_mut(self.focus) {
            *port = self.port;
        }
        if let Some(port) = self.ports.get(part) {
            (self.port, self.focus) = (*port, part);
        }
    }

    fn spec(&self) -> &'static ChipSpec {
        const UNREACHED: ChipSpec = ChipSpec {
            paging: Paging::None,
            auto_increment: false,
            sdb_quiet_us: 0,
            sdb_ignores_bus: false,
        };
        L::PARTS
            .get(self.focus)
            .map_or(&UNREACHED, |part| part.chip)
    }

    fn port(&mut self) -> &mut Port {
        &mut self.port
    }

    fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    fn copies(&self) -> &[u8] {
        self.copies
            .as_ref()
            .get(self.copies_range())
            .unwrap_or_default()
    }

    fn copies_mut(&mut self) -> &mut [u8] {
        let range = self.copies_range();
        self.copies.as_mut().get_mut(range).unwrap_or_default()
    }

    fn all_copies(&self) -> &[u8] {
        self.copies.as_ref()
    }
}

impl<B, L: Layout, const PARTS: usize> Chips for Bank<B, L, PARTS> {
    type Target = Self;
    type Copies = L::Copies;

    fn target(&mut self) -> &mut Self {
        self
    }

    fn target_ref(&self) -> &Self {
        self
    }

    fn set_copies(&mut self, copies: L::Copies) {
        self.copies = copies;
    }

    fn into_bus(self) -> B {
        self.bus
    }
}

/// One chip of a board that has several. It dereferences to that chip's `Chip` or `ChipAsync`.
///
/// The display learns what was done through it when it is dropped.
pub struct ChipGuard<'a, C: Driver> {
    chip: C,
    port: &'a mut Port,
    copies: &'a mut [u8],
}

impl<C: Driver> Deref for ChipGuard<'_, C> {
    type Target = C;

    fn deref(&self) -> &C {
        &self.chip
    }
}

impl<C: Driver> DerefMut for ChipGuard<'_, C> {
    fn deref_mut(&mut self) -> &mut C {
        &mut self.chip
    }
}

impl<C: Driver> Drop for ChipGuard<'_, C> {
    fn drop(&mut self) {
        let link = self.chip.link();
        *self.port = link.port;
        copy_bytes(self.copies, link.copies());
    }
}

/// A board's bus, as a [`ChipGuard`] borrows it.
pub struct SharedBus<'a, B>(&'a mut B);

impl<B: Bus> Bus for SharedBus<'_, B> {
    type Error = B::Error;

    fn send(&mut self, target: u8, message: &[u8]) -> Result<(), B::Error> {
        self.0.send(target, message)
    }

    fn fetch(&mut self, target: u8, register: &[u8; 1], data: &mut [u8]) -> Result<(), B::Error> {
        self.0.fetch(target, register, data)
    }
}

impl<B: BusAsync> BusAsync for SharedBus<'_, B> {
    type Error = B::Error;

    fn send(&mut self, target: u8, message: &[u8]) -> impl Future<Output = Result<(), B::Error>> {
        self.0.send(target, message)
    }

    fn fetch(
        &mut self,
        target: u8,
        register: &[u8; 1],
        data: &mut [u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        self.0.fetch(target, register, data)
    }
}
