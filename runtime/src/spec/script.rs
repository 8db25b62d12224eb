//! A *script* lists every write that a chip may be due, in the order in which they go out.
//!
//! ```text
//! step               is taken when the chip is due
//! reset              RESTART
//! global current     RESTART or REFRESH
//! picture            RESTART or PICTURE
//! leave shutdown     RESTART or REFRESH
//! ```
//!
//! So `init`, `refresh` and a drawn pixel run the same script, and differ in the [`Due`] flags.

use core::ops::Range;

use super::{Condition, Location, all_hold, at, byte_at};

/// Kinds of work for one chip, as a set. Each [`Step`] says which kinds call for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Due(u8);

impl Due {
    pub const NOTHING: Self = Self(0);
    /// Darken and reset the chip, then start it.
    pub const RESTART: Self = Self(1);
    /// Write the settings and the filled planes again.
    pub const REFRESH: Self = Self(1 << 1);
    /// Look for changes in the picture.
    pub const PICTURE: Self = Self(1 << 2);
    /// Send the unchanged bytes of the picture too.
    pub const WHOLE: Self = Self(1 << 3);
    /// The chip may show anything, so the power cap must expect the worst.
    pub const UNKNOWN: Self = Self(1 << 4);
    /// Show the picture data that has been sent.
    pub const LATCH: Self = Self(1 << 5);
    /// The caller has written to the chip, which may have opened or closed a gate.
    pub const WRITTEN: Self = Self(1 << 6);
    /// The power cap has to look at the settings again.
    pub const WEIGH: Self = Self(1 << 7);

    pub const SETTINGS: Self = Self::RESTART.and(Self::REFRESH);
    pub const REDRAW: Self = Self::PICTURE.and(Self::WHOLE);
    pub const LOST: Self = Self::REDRAW.and(Self::UNKNOWN).and(Self::WEIGH);

    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[must_use]
    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) const fn has_any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    pub(crate) fn insert(&mut self, more: Self) {
        self.0 |= more.0;
    }

    /// Clears the flags in `done`, and returns whether any was set.
    pub(crate) fn remove(&mut self, done: Self) -> bool {
        let had = self.has_any(done);
        self.0 &= !done.0;
        had
    }
}

/// The bits of a byte among the copies that says more about a setting or a plane.
pub enum Mark {}

impl Mark {
    /// The setting or plane has the value that a reset gives it, so a restart skips it.
    pub const AT_RESET: u8 = Due::RESTART.0;
    /// A refresh skips the step, as it must for a plane with values of which there is no copy.
    pub const PATTERNED: u8 = Due::REFRESH.0;
    /// A frame holds what double buffering put there.
    pub const BUFFER: u8 = 1 << 5;
    /// The scaling plane has a white balance.
    pub const BALANCED: u8 = 1 << 6;
    /// A setting has been written, so its copy counts and not what the chip says.
    pub const WRITTEN: u8 = 1 << 7;
}

/// A change to one of the copies that a restart brings: bits to keep, then bits to set.
pub struct Restarted(pub u16, pub u8, pub u8);

/// A write that would start the breathing or the animation of a healthy chip again, so that a
/// refresh leaves it out while that is on.
pub struct RefreshSkip {
    pub when: &'static [Condition],
    /// The slot of its step's mark.
    pub mark: u16,
}

pub struct Script {
    pub steps: &'static [Step],
    /// The copies after `init`: the chip's own, a layout's or a board's.
    pub startup: &'static [u8],
    /// The table behind [`Action::FillUnevenly`].
    pub spreads: &'static [u8],
    /// The table behind [`Action::GatedLatch`].
    pub needs: &'static [&'static [Condition]],
    /// The steps that open gates and write the registers behind them.
    pub gated: Range<u16>,
}

/// One write of a script. A script has dozens, so the operands of all actions share `byte` and
/// `slot`, which only the methods in this file interpret.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Step {
    pub(crate) at: Location,
    /// One less than the number of bytes.
    last: u8,
    pub(crate) action: Action,
    when: Due,
    byte: u8,
    slot: u16,
}

/// What a step sends. Up to `FillUnevenly`, the copy before `slot` is a [`Mark`] that may skip it.
/// Where `slot` is beyond the copies, the step sends its `byte`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// `byte`, for a step that has only a mark.
    Constant,
    /// The copy in `slot` times `byte`, which has a one at the lowest bit of each LED.
    Fill,
    /// The copy in `slot` times the factors in the script's spreads from `byte` on.
    FillUnevenly,
    /// The copies from `slot` on.
    Copy,
    /// The copy in `slot` with a gate open. The spreads have a mask and its new bits at `byte`.
    Open,
    /// `byte`, provided that the script's needs number `slot` hold.
    GatedLatch,
    /// With double buffering, the number of the hidden frame.
    Flip,
    /// Nothing, for a time.
    Wait,
    /// `byte`. After either reset the page is unknown.
    WriteToReset,
    ReadToReset,
    /// Only the page change.
    Select,
    /// The chip's part of the frame from `slot` on.
    Picture,
    /// A page of the picture, which goes before the others if it is selected, to save a page change.
    EarlyPicture,
    /// The same page in its usual place, for a round that has not sent it early.
    LatePicture,
}

pub const fn step(when: Due, action: Action, at: Location, len: u16, slot: u16, byte: u8) -> Step {
    Step {
        at,
        last: (len - 1) as u8,
        action,
        when,
        byte,
        slot,
    }
}

pub const fn wait(micros: u32) -> Step {
    let [page, address, low, high] = micros.to_le_bytes();
    let slot = u16::from_le_bytes([low, high]);
    step(Due::RESTART, Action::Wait, at(page, address), 1, slot, 0)
}

/// The actions that a program's scripts have. The code for the others is left out.
pub trait Actions {
    fn has(action: Action) -> bool;
}

pub(crate) enum AnyAction {}

impl Actions for AnyAction {
    fn has(_: Action) -> bool {
        true
    }
}

impl Step {
    pub(crate) fn len(&self) -> usize {
        usize::from(self.last) + 1
    }

    pub(crate) fn is<A: Actions>(&self, action: Action) -> bool {
        A::has(action) && self.action == action
    }

    pub(crate) fn resets<A: Actions>(&self) -> bool {
        self.is::<A>(Action::WriteToReset) || self.is::<A>(Action::ReadToReset)
    }

    pub(crate) fn is_picture(&self) -> bool {
        self.action >= Action::Picture
    }

    /// Whether a later step has the same bytes of the picture. A round takes one of the two.
    pub(crate) fn is_repeated_later(&self) -> bool {
        self.action == Action::EarlyPicture
    }

    /// Where a picture step begins in its chip's part of the frame.
    pub(crate) fn picture_offset(&self) -> usize {
        self.slot.into()
    }

    /// The length of a wait.
    pub(crate) fn micros(&self) -> u32 {
        let [low, high] = self.slot.to_le_bytes();
        u32::from_le_bytes([self.at.page, self.at.address, low, high])
    }

    #[inline]
    pub(crate) fn mark(&self, copies: &[u8]) -> u8 {
        match copies.get(usize::from(self.slot).wrapping_sub(1)) {
            Some(&mark) if self.action <= Action::FillUnevenly => mark,
            _ => 0,
        }
    }

    /// Whether a round of `due` that began on `first_page` takes this step.
    #[inline]
    pub(crate) fn applies<A: Actions>(
        &self,
        due: Due,
        first_page: u8,
        script: &Script,
        copies: &[u8],
    ) -> bool {
        if due.0 & self.when.0 == 0 || due.0 & self.when.0 & !self.mark(copies) == 0 {
            false
        } else if self.is::<A>(Action::GatedLatch) {
            let needs = script.needs.get(usize::from(self.slot));
            needs.is_some_and(|needs| all_hold(needs, copies))
        } else if A::has(Action::EarlyPicture) && self.action > Action::Picture {
            (self.action == Action::EarlyPicture) == (self.at.page == first_page)
        } else {
            true
        }
    }

    /// The `index`th byte that the step sends. For a picture step that is 0.
    #[inline]
    pub(crate) fn byte<A: Actions>(&self, index: usize, script: &Script, copies: &[u8]) -> u8 {
        let spread = |index| byte_at(script.spreads, usize::from(self.byte) + index);
        let is_run = self.action == Action::Copy;
        match copies.get(usize::from(self.slot) + if is_run { index } else { 0 }) {
            Some(copy) if self.is::<A>(Action::FillUnevenly) => copy.wrapping_mul(spread(index)),
            Some(copy) if self.is::<A>(Action::Open) => copy & !spread(0) | spread(1),
            Some(copy) if !self.is::<A>(Action::Constant) && !self.is::<A>(Action::GatedLatch) => {
                copy.wrapping_mul(self.byte)
            }
            _ => self.byte,
        }
    }
}
