//! The picture, and what the chips hold of it. Nothing here touches a bus.

mod buffering;
mod careful;
mod drawing;
mod message;
mod orientation;
mod planner;
mod power;
mod split;

pub(crate) use buffering::Flip;
pub use buffering::{Buffering, DoubleBuffered, SingleBuffered};
pub(crate) use drawing::pixel_of;
pub(crate) use orientation::Orientation;
pub use orientation::Rotation;
pub(crate) use planner::Exposure;
pub(crate) use power::PowerCap;

use core::ops::Range;

use careful::Care;

use crate::spec::{Bytes, FRAME_START, Layout};
use crate::{ColorOrder, Gamma};

/// How far `init` or `restore` has got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Startup {
    Finished,
    /// Any flush can finish it.
    Untimed,
    /// What remains includes waits, which need the caller's delay.
    Timed,
}

/// Two frames and a few settings.
// Small fields first: a Cortex-M0 reaches only 32 bytes from a pointer in one instruction.
// Then all that starts as zero is together, and is cleared by one call.
#[repr(C)]
pub struct Screen<L: Layout> {
    orientation: Orientation,
    color_order: ColorOrder,
    pub(crate) startup: Startup,
    /// Under a power cap: LEDs may only get darker, to make room for those that get brighter.
    pub(crate) lowering: bool,
    /// Where the chips may hold anything. It covers each message until that has succeeded, and
    /// ends at zero when it is empty.
    doubt: Range<u16>,
    /// Where `flush_step` goes on, or zero after it has finished.
    pub(crate) cursor: u16,
    /// One bit for each chip that may hold data which it does not show yet.
    pub(crate) unlatched: u16,
    /// In 256ths, what the power cap takes off each dimmable LED.
    dimming: u16,
    /// Set by the options that need more than the plain planner, so that only their users link it.
    care: Option<&'static Care<L>>,
    sent: L::Frame,
    drawn: L::Frame,
    gamma: Option<Gamma>,
    cap: Option<PowerCap<L>>,
}

impl<L: Layout> Screen<L> {
    pub(crate) const END: usize = size_of::<L::Frame>();
    const WHOLE: Range<u16> = FRAME_START as u16..Self::END as u16;

    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            orientation: Orientation::UPRIGHT,
            color_order: ColorOrder::Rgb,
            startup: Startup::Finished,
            lowering: false,
            doubt: 0..0,
            cursor: 0,
            unlatched: 0,
            dimming: 0,
            care: None,
            gamma: None,
            cap: None,
            drawn: L::Frame::ZERO,
            sent: L::Frame::ZERO,
        }
    }

    #[inline(always)]
    pub(crate) fn forget_sent(&mut self) {
        self.doubt = Self::WHOLE;
    }

    /// A pass must send this offset before any later one, since doubt is cleared from its start.
    #[inline(always)]
    pub(crate) fn first_doubt(&self) -> Option<usize> {
        (self.doubt.end != 0).then_some(self.doubt.start.into())
    }
}
