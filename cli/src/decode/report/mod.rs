//! Prints the report on a capture: the listing of its messages, then each chip's findings and picture.

mod bus_load;
mod drawing;
mod last_lit;
mod listing;
mod scan;
mod tally;

use std::io::{self, Write};
use std::ops::Range;

use is31fl_codegen::model::Device;

use super::capture::Capture;
use super::finding::Finding;
use super::replay::Replay;
use super::traffic::Traffic;
use super::{diagnosis, identify};
use drawing::Drawing;
use listing::Listing;

pub struct Report<'a> {
    pub device: &'a Device,
    pub replays: Vec<Replay>,
    /// Pictures may be in colour.
    pub use_colour: bool,
}

impl Report<'_> {
    /// Prints the report, and says whether it has a problem.
    pub fn print(mut self, capture: &mut Capture, out: &mut impl Write) -> io::Result<bool> {
        for note in &capture.notes {
            writeln!(out, "{}", Finding::note(note))?;
        }
        let mut listing = Listing::print(capture, &mut self.replays, out)?;
        if let Some(others) = listing.traffic.list(&capture.options.addresses) {
            writeln!(out, "\nOther devices, skipped: {others}")?;
        }
        let hints = self.hints(&listing.traffic, capture)?;
        if !hints.is_empty() {
            write!(out, "\n{hints}")?;
        }
        if let Some(summary) = listing.load.summary() {
            writeln!(out, "\nBus: {summary}")?;
        }
        if let Some(span) = listing.load.span {
            for replay in &mut self.replays {
                replay.advance_to(span.end);
            }
        }
        self.judge_scans(&mut listing);

        let mut has_problem = false;
        for chip in 0..self.replays.len() {
            let is_seen = self.replays[chip].answered || !listing.tallies[chip].is_empty();
            if is_seen || self.is_board() {
                has_problem |= self.print_findings(chip, &listing, out)?;
            }
            if self.replays[chip].answered && !self.is_board() {
                self.print_pictures(chip..chip + 1, capture, out)?;
            }
        }
        if let Device::Board(board) = self.device {
            writeln!(out, "\n{}", board.header.name)?;
            self.print_pictures(0..self.replays.len(), capture, out)?;
        }
        Ok(has_problem)
    }

    fn is_board(&self) -> bool {
        matches!(self.device, Device::Board(_))
    }

    /// Lines on which other chips the capture could be of.
    fn hints(&self, traffic: &Traffic, capture: &mut Capture) -> io::Result<String> {
        if !self.replays.iter().any(|replay| replay.answered) {
            return identify::when_silent(traffic, capture);
        }
        let mut hints = String::new();
        for replay in self.replays.iter().filter(|replay| replay.mismatches != 0) {
            hints.extend(identify::better_fit(replay, capture)?);
        }
        Ok(hints)
    }

    /// Reports on the chips that only a scan has tried. A board needs each of its chips, while a
    /// chip needs only one of its addresses.
    fn judge_scans(&self, listing: &mut Listing) {
        let is_driven = self.replays.iter().any(|replay| replay.answered);
        let is_found = listing
            .probes
            .iter()
            .flatten()
            .any(|probe| probe.is_answered());
        let chips = self.replays.iter().zip(&listing.probes);
        for ((replay, probe), tally) in chips.zip(&mut listing.tallies) {
            let Some(probe) = probe else {
                continue;
            };
            if replay.answered || !tally.is_empty() {
                continue;
            }
            // A lone chip is reported at the addresses that answered, or at all if none did.
            if self.is_board() || !is_driven && probe.is_answered() == is_found {
                let found = || Finding::note("it answers a scan, and gets no other message");
                tally.add(Finding::of_failure(probe).unwrap_or_else(found), probe.line);
            }
        }
    }

    /// Prints one chip's findings, and returns whether any is a problem.
    fn print_findings(
        &mut self,
        chip: usize,
        listing: &Listing,
        out: &mut impl Write,
    ) -> io::Result<bool> {
        let replay = &mut self.replays[chip];
        let earlier = &listing.tallies[chip];
        let name = &replay.target.map.chip.header.name;
        writeln!(out, "\n{name}{}", replay.target.at_address())?;
        if let Some(rate) = replay.frames.rate() {
            writeln!(out, "  {rate}")?;
        }
        write!(out, "{earlier}")?;
        let findings = match &listing.probes[chip] {
            _ if replay.answered => diagnosis::diagnose(replay),
            Some(probe) if probe.is_answered() => Vec::new(),
            _ => vec![Finding::note(
                "it never answers: check its address, power, SDB and the bus's pull-ups",
            )],
        };
        if earlier.is_empty() && findings.is_empty() {
            writeln!(out, "  nothing wrong found")?;
        }
        for finding in &findings {
            writeln!(out, "  {finding}")?;
        }
        Ok(earlier.has_problem || findings.iter().any(Finding::is_problem))
    }

    /// Prints the final picture of a board's chips or of one chip. If that picture is dark, the last
    /// one that was lit goes before it.
    fn print_pictures(
        &mut self,
        chips: Range<usize>,
        capture: &mut Capture,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let replays = &mut self.replays[chips];
        let Some(end) = Drawing::of(self.device, replays) else {
            return Ok(());
        };
        if end.is_dark()
            && let Some(lit) = last_lit::find(self.device, replays, capture)?
        {
            writeln!(
                out,
                "\n  The last picture that was lit, from line {}:",
                lit.line
            )?;
            lit.drawing.print(self.use_colour, out)?;
            writeln!(out, "\n  At the end:")?;
        }
        end.print(self.use_colour, out)
    }
}
