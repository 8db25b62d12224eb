//! The problems and notes that `decode` reports.

use std::fmt::{self, Display};

use super::capture::{Failure, Message};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    /// The capture shows that this is wrong.
    Problem(String),
    /// This may be intended, or the capture cannot tell whether it is wrong.
    Note(String),
}

impl Finding {
    pub fn problem(text: impl Display) -> Self {
        Self::Problem(text.to_string())
    }

    pub fn note(text: impl Display) -> Self {
        Self::Note(text.to_string())
    }

    pub fn is_problem(&self) -> bool {
        matches!(self, Self::Problem(_))
    }

    /// The problem to report for a message, if the message failed.
    pub fn of_failure(message: &Message) -> Option<Self> {
        Some(Self::Problem(match message.failure? {
            Failure::AddressNack => "no acknowledge of the address".to_owned(),
            Failure::ByteNack(at) => format!(
                "no acknowledge of byte {} ({:02X}), so the message is lost from there",
                at + 1,
                message.bytes[at]
            ),
            Failure::UnlocatedNack => "no acknowledge, of the address or of a byte".to_owned(),
            Failure::Error(None) => "the transfer failed".to_owned(),
            // Linux's EAGAIN, EOPNOTSUPP and ETIMEDOUT.
            Failure::Error(Some(11)) => "the transfer lost arbitration".to_owned(),
            Failure::Error(Some(95)) => {
                "the adapter cannot make a transfer of this kind or length".to_owned()
            }
            Failure::Error(Some(110)) => "the transfer timed out".to_owned(),
            Failure::Error(Some(number)) => format!("the transfer failed with error {number}"),
        }))
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Problem(text) => write!(f, "problem: {text}"),
            Self::Note(text) => write!(f, "note: {text}"),
        }
    }
}
