//! The text that `decode` prints.

use std::fmt::{self, Display};

/// What one message did.
#[derive(Default)]
pub struct Entry {
    pub line: usize,
    pub address: Option<u8>,
    pub actions: Vec<String>,
    pub findings: Vec<Finding>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    /// The capture shows that this is wrong.
    Problem(String),
    /// It may be meant, or the capture cannot tell.
    Note(String),
}

impl Finding {
    pub fn problem(text: impl Display) -> Self {
        Self::Problem(text.to_string())
    }

    pub fn note(text: impl Display) -> Self {
        Self::Note(text.to_string())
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

impl Entry {
    pub const HEADING: &str = "  line  chip  access";
}

/// Whole lines, or nothing.
impl Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chip = self
            .address
            .map_or_else(|| "SPI".to_owned(), |address| format!("{address:#04X}"));
        let mut margin = format!("{:>6}  {chip:<4}", self.line);
        for text in self
            .actions
            .iter()
            .cloned()
            .chain(self.findings.iter().map(Finding::to_string))
        {
            writeln!(f, "{margin:<12}  {text}")?;
            margin.clear();
        }
        Ok(())
    }
}

/// Such as `1 byte` or `2 bytes`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
