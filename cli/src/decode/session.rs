//! Sorts the messages of a capture among chips, and sums up.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use is31fl_codegen::model::Device;
use is31fl_sim::Picture;
use is31fl_sim::machine::board_picture;

use super::capture::{Message, Refused};
use super::replay::Replay;
use super::report::{Entry, Finding, count};
use super::verdict;

pub struct Session<'a> {
    pub device: &'a Device,
    pub replays: Vec<Replay>,
    /// Pictures may be in colour.
    pub terminal: bool,
}

/// For each chip and finding, its first line and how often it came up.
type Tally = BTreeMap<(Option<u8>, Finding), (usize, usize)>;

impl Session<'_> {
    /// The chip that a message is for. One without an address is for the first.
    fn position(&self, message: &Message) -> Option<usize> {
        let mut replays = self.replays.iter();
        replays.position(|replay| {
            message.address.is_none() || replay.target.address == message.address
        })
    }

    pub fn concerns(&self, message: &Message) -> bool {
        self.position(message).is_some()
    }

    pub fn print(mut self, messages: &[Message], out: &mut String) -> fmt::Result {
        writeln!(out, "{}", Entry::HEADING)?;
        let mut tally = Tally::new();
        for (at, message) in messages.iter().enumerate() {
            let Some(position) = self.position(message) else {
                continue;
            };
            let read_follows = messages
                .get(at + 1)
                .is_some_and(|next| next.reading && next.address == message.address);
            let entry = self.replays[position].play(message, read_follows);
            write!(out, "{entry}")?;
            for finding in entry.findings {
                tally
                    .entry((entry.address, finding))
                    .or_insert((entry.line, 0))
                    .1 += 1;
            }
        }
        if let Some(others) = traffic(messages.iter().filter(|message| !self.concerns(message))) {
            writeln!(out, "\nOther devices, skipped: {others}")?;
        }
        self.print_ending(&tally, out)
    }

    fn print_ending(&mut self, tally: &Tally, out: &mut String) -> fmt::Result {
        let is_board = matches!(self.device, Device::Board(_));
        for replay in &mut self.replays {
            let address = replay.target.address;
            let mut earlier: Vec<_> = tally
                .iter()
                .filter(|((chip, _), _)| *chip == address)
                .collect();
            earlier.sort_by_key(|(_, (line, _))| line);
            if !replay.answered && earlier.is_empty() && !is_board {
                continue;
            }
            let at = address
                .map(|address| format!(" at {address:#04X}"))
                .unwrap_or_default();
            writeln!(out, "\n{}{at}", replay.target.map.chip.header.name)?;
            for ((_, finding), (line, times)) in &earlier {
                let again = if *times == 1 {
                    String::new()
                } else {
                    format!(" and {} more", times - 1)
                };
                writeln!(out, "  {finding} (line {line}{again})")?;
            }
            let findings = if replay.answered {
                verdict::conclude(replay)
            } else {
                vec![Finding::note(
                    "it never answers: check its address, power, SDB and the bus's pull-ups",
                )]
            };
            if earlier.is_empty() && findings.is_empty() {
                writeln!(out, "  nothing wrong found")?;
            }
            findings
                .iter()
                .try_for_each(|finding| writeln!(out, "  {finding}"))?;
            if let Some(shape) =
                verdict::shape(&replay.machine).filter(|_| replay.answered && !is_board)
            {
                print_picture(&replay.machine.picture(shape), self.terminal, out)?;
            }
        }
        if let Device::Board(board) = self.device {
            let machines: Vec<_> = self.replays.iter().map(|replay| &replay.machine).collect();
            writeln!(out, "\n{}", board.header.name)?;
            print_picture(&board_picture(board, &machines), self.terminal, out)?;
        }
        Ok(())
    }
}

fn print_picture(picture: &Picture, terminal: bool, out: &mut String) -> fmt::Result {
    let text = if terminal {
        picture.ansi()
    } else {
        picture.to_string()
    };
    writeln!(out)?;
    text.lines().try_for_each(|row| writeln!(out, "  {row}"))
}

/// Such as `0x3C (2 messages), 0x68 (1 message, no acknowledge)`.
pub fn traffic<'a>(messages: impl Iterator<Item = &'a Message>) -> Option<String> {
    let mut devices = BTreeMap::new();
    for message in messages {
        let (messages, answered) = devices.entry(message.address?).or_insert((0, false));
        *messages += 1;
        *answered |= message.refused != Some(Refused::Address);
    }
    let devices = devices.iter().map(|(address, &(messages, answered))| {
        let silent = if answered { "" } else { ", no acknowledge" };
        format!("{address:#04X} ({}{silent})", count(messages, "message"))
    });
    Some(devices.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
}
