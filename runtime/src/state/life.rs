//! A chip's life on a board: whether it answers, and what a failed message means.
//!
//! ```text
//!          fails          fails again          a neighbour          fails           fails
//! Steady ───────▶ Failed ────────────▶ Silent ─────────────▶ Suspect ───▶ LastTry ───────▶ Absent
//!                  ▲  │                  │      answers         │                            ▲
//! Wary ────────────┘  └──────────────────┴──────────────────────┴────────────────────────────┘
//!          fails                       fails in a way that proves its absence
//! ```
//!
//! A message that succeeds takes every state but `Steady` to `Wary`. A *neighbour* is another chip
//! on the same bus. Many buses do not say "no acknowledge", so the long way round tells an absent
//! chip from a stuck bus, behind which a chip may still be lit. No single burst of errors leads
//! along it. A chip whose second tries keep leading nowhere is [given up](Life::given_up).

/// How a chip has been answering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Life {
    /// No message has failed.
    Steady,
    /// The chip answers, but has failed before, so a step keeps room for a second try.
    Wary,
    /// One message has failed. That may be a glitch, so the chip is tried again at once.
    Failed,
    /// The second try has failed too. The chip may have lost power, or may still be lit.
    Silent,
    /// The chip is silent, although a neighbour has answered since.
    Suspect,
    /// The suspect chip has failed once more, and is tried again at once.
    LastTry,
    /// The chip is taken to be unplugged, and so dark.
    Absent,
}

/// What a failure says about its chip.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// No chip is there, if it happens twice.
    NoAnswer,
    /// The chip or the bus is in trouble.
    Other,
}

impl Life {
    #[must_use]
    pub fn after_success(self) -> Self {
        match self {
            Self::Steady => Self::Steady,
            _ => Self::Wary,
        }
    }

    #[must_use]
    pub fn after_failure(self, cause: Cause) -> Self {
        match (self, cause) {
            (Self::Steady | Self::Wary, _) => Self::Failed,
            (Self::Failed | Self::Silent, Cause::Other) => Self::Silent,
            (Self::Suspect, Cause::Other) => Self::LastTry,
            _ => Self::Absent,
        }
    }

    #[must_use]
    pub fn after_neighbour_answered(self) -> Self {
        match self {
            Self::Silent => Self::Suspect,
            _ => self,
        }
    }

    /// The life of a chip that answers some messages, but always fails at the one that matters.
    pub fn given_up(cause: Cause) -> Self {
        match cause {
            Cause::NoAnswer => Self::Absent,
            Cause::Other => Self::Suspect,
        }
    }

    /// Whether the chip's last message succeeded.
    pub fn answers(self) -> bool {
        matches!(self, Self::Steady | Self::Wary)
    }

    /// Whether the failure that led here is followed by another try in the same call.
    pub fn is_retried(self) -> bool {
        matches!(self, Self::Failed | Self::LastTry)
    }
}

#[cfg(test)]
mod tests {
    use super::Cause::{NoAnswer, Other};
    use super::*;

    fn after(life: Life, causes: &[Cause]) -> Life {
        let fail = |life: Life, &cause: &Cause| life.after_failure(cause);
        causes.iter().fold(life, fail)
    }

    #[test]
    fn one_failure_of_any_kind_is_a_glitch() {
        for (life, cause) in [(Life::Steady, NoAnswer), (Life::Wary, Other)] {
            let failed = life.after_failure(cause);
            assert!(failed.is_retried() && !failed.answers());
            assert_eq!(failed.after_neighbour_answered(), failed);
            assert_eq!(failed.after_success(), Life::Wary);
        }
    }

    #[test]
    fn a_missing_acknowledge_on_a_later_try_is_an_absence() {
        assert_eq!(after(Life::Steady, &[Other, NoAnswer]), Life::Absent);
        assert_eq!(after(Life::Silent, &[NoAnswer]), Life::Absent);
        assert_eq!(after(Life::Steady, &[NoAnswer, Other]), Life::Silent);
    }

    #[test]
    fn a_stuck_bus_is_never_an_absence() {
        let life = after(Life::Steady, &[Other; 50]);
        assert!(life == Life::Silent && !life.is_retried());
    }

    #[test]
    fn two_failures_after_a_neighbour_has_answered_are_an_absence() {
        let suspect = Life::Silent.after_neighbour_answered();
        assert!(after(suspect, &[Other]).is_retried());
        assert_eq!(after(suspect, &[Other; 2]), Life::Absent);
    }

    #[test]
    fn an_absence_lasts_until_the_chip_answers() {
        assert_eq!(after(Life::Absent, &[Other]), Life::Absent);
        assert_eq!(Life::Absent.after_neighbour_answered(), Life::Absent);
        assert!(Life::Absent.after_success().answers());
    }
}
