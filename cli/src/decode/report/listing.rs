//! Hands each message of a capture to its chip's replay, and prints what the message does.

use std::io::{self, Write};

use super::bus_load::BusLoad;
use super::scan::{GroupScans, Item};
use super::tally::Tally;
use crate::decode::capture::{Capture, Event, Message};
use crate::decode::finding::Finding;
use crate::decode::replay::{Entry, Replay};
use crate::decode::traffic::Traffic;

/// What was counted while the listing was printed, for the rest of the report.
pub struct Listing {
    pub traffic: Traffic,
    pub load: BusLoad,
    /// The findings of each chip.
    pub tallies: Vec<Tally>,
    /// For each chip, the last probe that a scan has sent to it.
    pub probes: Vec<Option<Message>>,
}

impl Listing {
    pub fn print(
        capture: &mut Capture,
        replays: &mut [Replay],
        out: &mut impl Write,
    ) -> io::Result<Self> {
        writeln!(out, "{}", Entry::HEADING)?;
        let mut listing = Self {
            traffic: Traffic::default(),
            load: BusLoad::default(),
            tallies: replays.iter().map(|_| Tally::default()).collect(),
            probes: vec![None; replays.len()],
        };
        let own = capture.options.addresses.clone();
        let mut items = GroupScans::new(capture.events()?, own).peekable();
        while let Some(item) = items.next() {
            match item? {
                Item::Event(Event::Message(message)) => {
                    listing.traffic.add(&message);
                    listing.load.add(&message);
                    let Some(chip) = addressee(replays, &message) else {
                        continue;
                    };
                    let read_follows = matches!(
                        items.peek(),
                        Some(Ok(Item::Event(Event::Message(next))))
                            if next.reading && next.address == message.address
                    );
                    let entry = replays[chip].play(&message, read_follows);
                    write!(out, "{entry}")?;
                    for finding in entry.findings {
                        listing.tallies[chip].add(finding, entry.line);
                    }
                }
                Item::Event(Event::Gap(line)) => {
                    let note =
                        Finding::note("traffic was lost here, so the chip may hold anything");
                    writeln!(out, "{line:>6}        {note}")?;
                    replays.iter_mut().for_each(Replay::lose_track);
                }
                Item::Scan(scan) => {
                    write!(out, "{scan}")?;
                    for probe in scan.probes {
                        listing.traffic.add_probe(&probe);
                        listing.load.add(&probe);
                        if let Some(chip) = addressee(replays, &probe) {
                            listing.probes[chip] = Some(probe);
                        }
                    }
                }
            }
        }
        Ok(listing)
    }
}

/// The index of the chip that a message is for. A message without an address is for the first chip.
pub fn addressee(replays: &[Replay], message: &Message) -> Option<usize> {
    replays
        .iter()
        .position(|replay| replay.target.receives(message))
}
