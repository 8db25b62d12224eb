//! How many bus bytes a flush may still spend.

/// What is left after a `flush_step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The chip shows the picture.
    Done,
    /// More remains to be sent.
    More,
}

impl Progress {
    /// Whether the chip shows the picture.
    pub const fn is_done(self) -> bool {
        matches!(self, Self::Done)
    }
}

pub(crate) trait Budget {
    const IS_LIMITED: bool;

    fn left(&self) -> usize;

    /// Takes `bytes` if that many are left.
    fn spend(&mut self, bytes: usize) -> bool;
}

pub(crate) struct Unlimited;

impl Budget for Unlimited {
    const IS_LIMITED: bool = false;

    #[inline(always)]
    fn left(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn spend(&mut self, _: usize) -> bool {
        true
    }
}

pub(crate) struct AtMost(pub usize);

impl Budget for AtMost {
    const IS_LIMITED: bool = true;

    fn left(&self) -> usize {
        self.0
    }

    fn spend(&mut self, bytes: usize) -> bool {
        self.0
            .checked_sub(bytes)
            .map(|left| self.0 = left)
            .is_some()
    }
}
