//! What a `Chip` or a `Display` keeps of one chip, beside the copies.

use super::{Endpoint, Life};
use crate::Error;
use crate::spec::{ChipSpec, Due};

/// What is known of one chip's interface, and what the chip is due.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Port {
    pub(crate) endpoint: Endpoint,
    pub(crate) due: Due,
    /// What a write leaves due if it does not succeed. Before `init` or `restore` the copies are a
    /// guess, which is not worth forcing on the chip.
    pub(crate) after_failure: Due,
    /// One less than the most data bytes in a message.
    last_index: u8,
    pub(crate) sdb_low: bool,
    pub(crate) life: Life,
}

impl Port {
    /// The port of a chip that nothing is known of.
    #[inline]
    pub const fn new(endpoint: Endpoint) -> Self {
        Self {
            endpoint,
            due: Due::LOST,
            after_failure: Due::NOTHING,
            last_index: u8::MAX,
            sdb_low: false,
            life: Life::Steady,
        }
    }

    /// Refuses traffic that the chip would ignore.
    pub(crate) fn ready<E>(&self, chip: &ChipSpec) -> Result<(), Error<E>> {
        if chip.sdb_ignores_bus && self.sdb_low {
            Err(Error::ShutDown)
        } else {
            Ok(())
        }
    }

    /// Limits a message to `bytes`, which counts the register address and is at least 2.
    pub(crate) fn set_max_write(&mut self, bytes: usize) {
        self.last_index = u8::try_from(bytes - 2).unwrap_or(u8::MAX);
    }

    /// The most data bytes in one message.
    #[inline]
    pub(crate) fn burst_limit(&self, chip: &ChipSpec) -> usize {
        chip.burst_limit(usize::from(self.last_index) + 1)
    }

    /// Prepares for a write of the caller's to fail. Returns what is due if it succeeds instead.
    #[inline]
    pub(crate) fn begin_write(&mut self) -> Due {
        let after_success = self.due.and(Due::WRITTEN).and(Due::WEIGH);
        self.due = after_success.and(self.after_failure);
        after_success
    }

    /// A message to the chip has succeeded.
    #[inline]
    pub(crate) fn note_success(&mut self) {
        self.life = self.life.after_success();
    }

    /// Makes a refresh due for a chip that may have lost power, unless its start-up still is due.
    pub(crate) fn expect_power_loss(&mut self) {
        if !self.due.has_any(Due::RESTART) {
            self.due.insert(self.after_failure.and(Due::REDRAW));
        }
        if self.life == Life::Absent {
            self.due.insert(Due::UNKNOWN);
        }
    }

    /// Makes a start-up due, which takes in whatever else was.
    #[inline]
    pub(crate) fn restart(&mut self) {
        // A power loss has changed the page without telling anyone.
        self.endpoint.forget_page();
        self.due = Due::RESTART.and(Due::LOST).and(Due::WRITTEN);
        self.after_failure = Due::REFRESH.and(Due::REDRAW);
    }
}
