//! A picture together with the chips that show it. Its I/O is in `io/display_*.rs`.

mod canvas;
mod ecosystem;
#[cfg(feature = "embedded-graphics")]
pub mod graphics;
mod guard;
mod methods;
mod progress;
mod stream;

pub use canvas::{Canvas, LedDisplay, LedDisplayAsync};
#[cfg(feature = "embedded-graphics")]
pub use graphics::Binary;
pub use guard::{ChipGuard, SharedBus};
pub use progress::Progress;
pub use stream::FrameStream;

use crate::bus::Driver;
use crate::spec::{Array, Due, Layout};
use crate::state::{Gauge, Planner, State, States};
use crate::{Buffering, DoubleBuffered, Microamps, OutOfRange, SingleBuffered};

/// What a generated `Display` or `DisplayAsync` holds.
#[allow(missing_docs)]
#[repr(C)]
pub struct Panel<C, L: Layout, F: Buffering = SingleBuffered> {
    pub chips: C,
    pub planner: Planner<L>,
    pub(crate) flip: F::State<L>,
}

/// The chips of the display `L`: a `Chip`, or those of a board.
pub trait Shows<L: Layout>: Driver<States = States<L>, Copies = L::Copies> {}

impl<L: Layout, C: Driver<States = States<L>, Copies = L::Copies>> Shows<L> for C {}

/// A generated `Display` or `DisplayAsync`.
#[allow(missing_docs)]
pub trait AnyDisplay {
    type Chips: Shows<Self::Layout>;
    type Layout: Layout;
    type Buffering: Buffering;
    /// `blocking::Flavor` or `asynch::Flavor`.
    type Flavor;

    fn panel(&mut self) -> &mut Panel<Self::Chips, Self::Layout, Self::Buffering>;
    fn panel_ref(&self) -> &Panel<Self::Chips, Self::Layout, Self::Buffering>;
}

#[allow(missing_docs)]
impl<C: Shows<L>, L: Layout> Panel<C, L> {
    #[inline(always)]
    pub const fn new(chips: C) -> Self {
        Self {
            chips,
            planner: Planner::new(),
            flip: (),
        }
    }

    /// A new panel under a power cap.
    #[inline(always)]
    pub const fn capped(chips: C, gauges: L::Each<Gauge>, limit: Microamps) -> Self {
        Self {
            chips,
            planner: Planner::capped(gauges, limit),
            flip: (),
        }
    }

    pub fn double_buffered(mut self) -> Panel<C, L, DoubleBuffered> {
        Panel {
            flip: self.planner.start_flipping(&mut self.chips.chips().states),
            chips: self.chips,
            planner: self.planner,
        }
    }
}

#[allow(missing_docs)]
impl<C: Shows<L>, L: Layout, F: Buffering> Panel<C, L, F> {
    /// Lends out the display's only chip, whose `init` then writes the display's start-up values.
    pub fn lend_only_chip(&mut self) -> &mut C {
        self.chips.chips().script = Some(L::part(0).script);
        &mut self.chips
    }

    /// Whether chip number `part` has taken the last message that the display sent it.
    pub fn is_answering(&self, part: usize) -> bool {
        self.chips.chips_ref().states.at(part).port.life.answers()
    }

    pub fn invalidate(&mut self) {
        Planner::<L>::make_due(&mut self.chips.chips().states, Due::LOST);
    }

    pub fn refresh(&mut self) {
        self.planner.refresh(&mut self.chips.chips().states);
    }

    pub fn supply_current(&self, gauges: L::Each<Gauge>) -> Microamps {
        let states = &self.chips.chips_ref().states;
        self.planner.supply_current(states, gauges)
    }

    pub fn set_power_cap(&mut self, gauges: L::Each<Gauge>, cap: Option<Microamps>) {
        self.planner
            .set_cap(&mut self.chips.chips().states, gauges, cap);
    }
}

/// Refuses two chips at one address. `buses` has a number for the bus of each.
pub const fn check_addresses<C>(
    mut states: &[State<C>],
    mut buses: &[u8],
) -> Result<(), OutOfRange> {
    while let ([first, rest @ ..], [own_bus, later_buses @ ..]) = (states, buses) {
        let mut others = (rest, later_buses);
        while let ([other, more @ ..], [bus, more_buses @ ..]) = others {
            if other.port.endpoint.address == first.port.endpoint.address && *bus == *own_bus {
                let reason = &"each chip on a bus needs an address of its own";
                return Err(OutOfRange::__new(reason));
            }
            others = (more, more_buses);
        }
        (states, buses) = (rest, later_buses);
    }
    Ok(())
}
