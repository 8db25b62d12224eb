//! The findings of one chip's messages, with repeats counted and not listed again.

use std::collections::BTreeMap;
use std::fmt;

use crate::decode::finding::Finding;
use crate::decode::plural::count;

/// Without a limit, findings that differ only in a number could fill the memory.
const MAX_DISTINCT: usize = 10_000;

#[derive(Default)]
pub struct Tally {
    distinct: BTreeMap<Finding, Occurrences>,
    /// The number of findings that came after the limit was reached.
    others: usize,
    pub has_problem: bool,
}

struct Occurrences {
    first_line: usize,
    times: usize,
}

impl Tally {
    pub fn add(&mut self, finding: Finding, line: usize) {
        self.has_problem |= finding.is_problem();
        if self.distinct.len() < MAX_DISTINCT || self.distinct.contains_key(&finding) {
            let first = Occurrences {
                first_line: line,
                times: 0,
            };
            self.distinct.entry(finding).or_insert(first).times += 1;
        } else {
            self.others += 1;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.distinct.is_empty()
    }
}

/// Writes a line for each distinct finding, in the order of the capture.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut distinct: Vec<_> = self.distinct.iter().collect();
        distinct.sort_by_key(|(_, occurrences)| occurrences.first_line);
        for (finding, occurrences) in distinct {
            let line = occurrences.first_line;
            match occurrences.times - 1 {
                0 => writeln!(f, "  {finding} (line {line})")?,
                more => writeln!(f, "  {finding} (line {line} and {more} more)")?,
            }
        }
        if self.others != 0 {
            writeln!(
                f,
                "  and {} listed above",
                count(self.others, "more finding")
            )?;
        }
        Ok(())
    }
}
