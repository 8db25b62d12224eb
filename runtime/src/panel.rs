//! A picture in RAM together with the chips that show it.

use crate::Microamps;
use crate::link::{Chips, Target};
use crate::screen::{Buffering, DoubleBuffered, PowerCap, Screen, SingleBuffered};
use crate::spec::Layout;

/// What a generated `Display` or `DisplayAsync` holds.
#[allow(missing_docs)]
#[repr(C)]
pub struct Panel<C, L: Layout, F: Buffering = SingleBuffered> {
    pub chips: C,
    pub screen: Screen<L>,
    pub(crate) buffering: F::State<L::Frame>,
}

/// A generated `Display` or `DisplayAsync`.
#[allow(missing_docs)]
pub trait HasPanel {
    type Chips: Chips<Copies = <Self::Layout as Layout>::Copies>;
    type Layout: Layout;
    type Buffering: Buffering;
    /// `blocking::Flavor` or `asynch::Flavor`.
    type Flavor;

    fn panel(&mut self) -> &mut Panel<Self::Chips, Self::Layout, Self::Buffering>;
    fn panel_ref(&self) -> &Panel<Self::Chips, Self::Layout, Self::Buffering>;
}

#[allow(missing_docs)]
impl<C, L: Layout> Panel<C, L> {
    #[inline(always)]
    pub const fn new(chips: C) -> Self {
        Self {
            chips,
            screen: Screen::new(),
            buffering: (),
        }
    }

    pub fn double_buffered(mut self) -> Panel<C, L, DoubleBuffered> {
        self.screen.forget_sent();
        Panel {
            chips: self.chips,
            screen: self.screen,
            buffering: Default::default(),
        }
    }
}

#[allow(missing_docs)]
impl<C: Chips, L: Layout, F: Buffering> Panel<C, L, F> {
    pub fn set_max_write(&mut self, bytes: usize) -> usize {
        self.screen.plan_with_care();
        self.chips.target().set_max_write(bytes)
    }

    pub fn invalidate(&mut self) {
        self.chips
            .target()
            .for_each_port(|port, _| port.picture_lost = true);
    }

    pub fn supply_current(&self, resistors: L::Resistors) -> Microamps {
        self.screen
            .supply_current(self.chips.target_ref().all_copies(), resistors)
    }

    pub fn set_power_cap(&mut self, resistors: L::Resistors, cap: Option<Microamps>) {
        self.screen
            .set_power_cap(cap.map(|cap| PowerCap::new(resistors, cap)));
    }
}
