//! One message's lines in the listing.

use std::fmt;

use crate::decode::finding::Finding;

/// What one message did.
#[derive(Default)]
pub struct Entry {
    pub line: usize,
    pub address: Option<u8>,
    pub actions: Vec<String>,
    pub findings: Vec<Finding>,
}

impl Entry {
    pub const HEADING: &str = "  line  chip  access";
}

/// Writes a line for each action and each finding. Only the first has the line number and the chip.
impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chip = self
            .address
            .map_or_else(|| "SPI".to_owned(), |address| format!("{address:#04X}"));
        let mut margin = format!("{:>6}  {chip:<4}", self.line);
        let findings = self.findings.iter().map(Finding::to_string);
        for text in self.actions.iter().cloned().chain(findings) {
            writeln!(f, "{margin:<12}  {text}")?;
            margin.clear();
        }
        Ok(())
    }
}
