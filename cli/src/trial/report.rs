//! The report, in Markdown.

use std::fmt;

use is31fl_codegen::emit::{escape, unverified_facts};
use is31fl_codegen::model::{Board, Chip};

/// The findings of a run. Each entry of a list is Markdown.
#[derive(Default)]
pub struct Report {
    title: String,
    /// The sentence that names the command's version, the chips and the adapter.
    setup: String,
    pub confirmed: Vec<String>,
    pub differed: Vec<String>,
    pub not_checked: Vec<String>,
    /// What the descriptions themselves mark as unverified or disputed.
    unverified: Vec<String>,
    /// The error or interruption that ended the run early.
    pub stopped_by: Option<String>,
}

impl Report {
    /// An empty report. `hardware` names the chips, their addresses and the adapter.
    pub fn new(board: &Board, is_bare_chip: bool, hardware: &str) -> Self {
        let mut unverified = Vec::new();
        // A bare chip's board has the chip's own header, whose entries are added below.
        if !is_bare_chip {
            unverified.extend(board.header.unverified.iter().map(|entry| escape(entry)));
        }
        for entry in board
            .parts
            .iter()
            .flat_map(|part| unverified_in(&part.chip))
        {
            if !unverified.contains(&entry) {
                unverified.push(entry);
            }
        }
        let version = env!("CARGO_PKG_VERSION");
        Self {
            title: escape(&board.header.name),
            setup: format!("`is31fl try` {version}, with the {}.", escape(hardware)),
            unverified,
            ..Self::default()
        }
    }

    pub fn confirm(&mut self, entry: impl Into<String>) {
        self.confirmed.push(entry.into());
    }

    pub fn differ(&mut self, entry: String) {
        self.differed.push(entry);
    }

    /// Lists something as not checked. Like chips skip the same checks, so a repeat is dropped.
    pub fn skip(&mut self, entry: impl Into<String>) {
        let entry = entry.into();
        if !self.not_checked.contains(&entry) {
            self.not_checked.push(entry);
        }
    }
}

/// The evidence for a chip's description, and what it marks as unverified or disputed.
fn unverified_in(chip: &Chip) -> Vec<String> {
    let mut all = Vec::new();
    if let Some(evidence) = chip.header.evidence {
        let name = escape(&chip.header.name);
        let words = evidence.words();
        all.push(format!("The {name}'s description rests on: {words}."));
    }
    all.extend(unverified_facts(chip));
    all.extend(chip.disputed_reads.as_deref().map(escape));
    for register in &chip.registers {
        if let Some(dispute) = &register.disputed {
            all.push(format!("`{}`: {}", register.about.name, escape(dispute)));
        }
    }
    all
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match self.differed.len() {
            0 if self.stopped_by.is_some() => "not finished".to_owned(),
            0 => "nothing differed".to_owned(),
            1 => "1 difference".to_owned(),
            count => format!("{count} differences"),
        };
        writeln!(f, "## {}: {verdict}\n\n{}", self.title, self.setup)?;
        if let Some(cause) = self.stopped_by.as_ref().and_then(|why| why.lines().next()) {
            writeln!(f, "It stopped early: {}.", escape(cause))?;
        }
        for (heading, entries) in [
            ("Differed", &self.differed),
            ("Confirmed", &self.confirmed),
            ("Not checked", &self.not_checked),
            ("The description's own doubts", &self.unverified),
        ] {
            if !entries.is_empty() {
                writeln!(f, "\n### {heading}\n")?;
            }
            for entry in entries {
                writeln!(f, "- {}", entry.replace('\n', "\n  "))?;
            }
        }
        Ok(())
    }
}
