//! How a flush ends.

use crate::state::Stop;
use crate::{Error, OutOfRange};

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

    /// What the caller of a step is told.
    pub(crate) fn after<E>(run: Result<Stop, E>) -> Result<Self, Error<E>> {
        match run {
            Ok(Stop::BudgetSpent) => Ok(Self::More),
            Ok(Stop::Stalled) => {
                let reason = &"a step needs 9 or 10 bytes if the page changes between steps";
                Err(OutOfRange::__new(reason).into())
            }
            run => Self::after_all(run).map(|()| Self::Done),
        }
    }

    /// What the caller of a whole flush is told. This links no text, which takes RAM on an AVR.
    pub(crate) fn after_all<E>(run: Result<Stop, E>) -> Result<(), Error<E>> {
        match run.map_err(Error::Bus)? {
            Stop::Done | Stop::BudgetSpent | Stop::Stalled => Ok(()),
            Stop::Waiting => Err(Error::StartupUnfinished),
            Stop::OverCap => Err(Error::OverBudget),
            Stop::ShutDown => Err(Error::ShutDown),
        }
    }
}
