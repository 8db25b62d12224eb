//! What is wanted, what each chip is known to hold, and what is due. Nothing here touches a bus.
//!
//! **The invariant.** Every byte that the driver has a wanted value for either is known to be in its
//! chip, or is due: in the chip's [`Port`], in the picture's mask of changed chips, or in the part
//! of the planner's round that is still ahead.
//!
//! - *Wanted* are the copies of the settings and the picture. Only the caller changes them: a
//!   setting when its write has succeeded, and nothing in a call that is refused.
//! - *Known* are a port's page and the planner's `held` frame. Knowledge is given up before a
//!   message goes out, and gained when it has succeeded. So a dropped future needs no code of its
//!   own, and an error only what lets a board go on with its [other chips](failure).
//! - *Due* is the rest, which [`Planner::next`] turns into messages. Debug builds check that
//!   nothing differs whenever it finds nothing due.
//!
//! The [`lap`], the [`round`], a chip's [`life`], the [`cap`] and the [`flip`] each keep their own
//! state. The planner joins them, in [`schedule`], [`failure`], [`capping`] and [`flipping`].

mod balance;
mod budget;
mod buffering;
mod cap;
mod capping;
mod changes;
mod endpoint;
mod failure;
#[cfg(test)]
mod fixture;
mod flip;
mod flipping;
mod gauge;
mod held_back;
mod lap;
mod life;
mod message;
mod planner;
mod port;
mod requests;
mod round;
mod schedule;
mod spare_bits;
mod stages;

pub(crate) use balance::balanced;
pub(crate) use budget::{Budget, costliest_select, one_value, smallest_step};
pub use buffering::{Buffering, DoubleBuffered, OrSingle, SingleBuffered};
pub use endpoint::Endpoint;
pub(crate) use failure::{fails_apart, life_of};
pub use gauge::Gauge;
pub(crate) use lap::{ChipSet, contains};
pub(crate) use life::{Cause, Life};
pub(crate) use message::{Message, Scratch};
pub use planner::Planner;
pub(crate) use planner::Stop;
pub use port::Port;
pub(crate) use schedule::Scope;

use crate::spec::{Bytes, Layout, Zero};

/// What the driver keeps of one chip, beside the picture.
// The alignment lets a Cortex-M0 copy whole words. The compiler for an AVR relies on an alignment
// without giving it to the stack, and then works out wrong addresses, so small targets get none.
#[derive(Clone, Copy)]
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct State<Copies> {
    pub(crate) port: Port,
    pub(crate) copies: Copies,
}

/// The states of the chips of the display `L`.
pub(crate) type States<L> = <L as Layout>::Each<State<<L as Layout>::Copies>>;

impl<Copies> State<Copies> {
    /// The state of a chip that nothing is known of. `copies` are its reset values.
    #[inline(always)]
    pub const fn new(endpoint: Endpoint, copies: Copies) -> Self {
        let port = Port::new(endpoint);
        Self { port, copies }
    }
}

impl<Copies: Bytes> Zero for State<Copies> {
    const ZERO: Self = Self::new(Endpoint::SPI, Copies::ZERO);
}
