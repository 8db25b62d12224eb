//! A bus, and what the driver keeps of the chips on it.
#![allow(missing_docs)]

use crate::spec::{Array, Bytes, Description, Script};
use crate::state::{Endpoint, State};

/// What a `Chip` holds, or the `Display` of a board with several.
#[repr(C)]
pub struct Chips<B, States> {
    pub(crate) states: States,
    /// The script of the display that has lent this chip out.
    pub(crate) script: Option<&'static Script>,
    pub bus: B,
}

/// The chip of the description `D`, alone on its bus.
pub type OneChip<B, D> = Chips<B, [State<<D as Description>::Copies>; 1]>;

/// A board's `N` chips, each with room for `COPIES` bytes of copies.
pub type SeveralChips<B, const N: usize, const COPIES: usize> = Chips<B, [State<[u8; COPIES]>; N]>;

impl<B, States> Chips<B, States> {
    #[inline(always)]
    pub const fn new(bus: B, states: States) -> Self {
        Self {
            states,
            script: None,
            bus,
        }
    }
}

impl<B, Copies: Bytes, const N: usize> Chips<B, [State<Copies>; N]> {
    /// The copies of the first chip.
    pub fn copies(&self) -> &[u8] {
        self.states.at(0).copies.as_ref()
    }

    /// Lends the bus for the caller's own messages, which may change pages.
    pub fn lend_bus(&mut self) -> &mut B {
        for state in &mut self.states {
            state.port.endpoint.forget_page();
        }
        &mut self.bus
    }

    /// Limits the length of a message, and returns the limit now in force.
    pub fn set_max_write(&mut self, bytes: usize) -> usize {
        let bytes = bytes.max(2);
        for state in &mut self.states {
            state.port.set_max_write(bytes);
        }
        bytes
    }

    pub fn on_sdb(&mut self) -> &mut dyn OnSdb {
        &mut self.states
    }
}

/// Chips on one shutdown pin. Without their bus, they can be sent to another thread.
pub trait OnSdb: Send {
    /// Notes the pin's level.
    fn note(&mut self, low: bool);
}

impl OnSdb for Endpoint {
    fn note(&mut self, _: bool) {
        // The rising edge resets the bus interface of some chips.
        self.forget_page();
    }
}

impl<Copies: Bytes, const N: usize> OnSdb for [State<Copies>; N] {
    fn note(&mut self, low: bool) {
        for State { port, .. } in self {
            port.sdb_low = low;
            port.endpoint.note(low);
        }
    }
}

/// [`Chips`], or a generated `Chip` or `ChipAsync` around them.
pub trait Driver {
    type Bus;
    type Copies: Bytes;
    type States: Array<State<Self::Copies>>;

    fn from_chips(chips: Chips<Self::Bus, Self::States>) -> Self;
    fn into_chips(self) -> Chips<Self::Bus, Self::States>;
    fn chips(&mut self) -> &mut Chips<Self::Bus, Self::States>;
    fn chips_ref(&self) -> &Chips<Self::Bus, Self::States>;
}

impl<B, Copies: Bytes, const N: usize> Driver for Chips<B, [State<Copies>; N]> {
    type Bus = B;
    type Copies = Copies;
    type States = [State<Copies>; N];

    fn from_chips(chips: Self) -> Self {
        chips
    }

    fn into_chips(self) -> Self {
        self
    }

    fn chips(&mut self) -> &mut Self {
        self
    }

    fn chips_ref(&self) -> &Self {
        self
    }
}
