//! Which built-in chips may be on a bus where the one that was named does not answer.

use std::collections::BTreeMap;
use std::io;

use super::comparison::{MESSAGES_COMPARED, PAGELESS_MESSAGES, any_of, play_untimed};
use crate::columns::columns;
use crate::decode::built_in::{BUILT_IN, addresses, chips_at};
use crate::decode::capture::{Capture, Event};
use crate::decode::replay::{InitialState, Replay};
use crate::decode::target::Target;
use crate::decode::traffic::Traffic;

/// The built-in chips that can have one address, each with its own replay of that address's traffic.
struct Candidates {
    messages_played: usize,
    replays: Vec<Replay>,
}

impl Candidates {
    fn at(address: u8) -> Self {
        let replay = |chip| {
            let target = Target::new(chip, Some(address));
            Replay::new(target, InitialState::MidStream { page: None })
        };
        Self {
            messages_played: 0,
            replays: chips_at(address).map(replay).collect(),
        }
    }

    /// The names of the chips with the fewest warnings. Among those, a chip with many messages on
    /// an unknown page loses.
    fn best(&self) -> Option<String> {
        let rank = |replay: &Replay| {
            let pageless = replay.mismatches - replay.messages_with_warnings;
            (replay.messages_with_warnings, pageless >= PAGELESS_MESSAGES)
        };
        let best_rank = self.replays.iter().map(rank).min()?;
        let best = self
            .replays
            .iter()
            .filter(|replay| rank(replay) == best_rank);
        any_of(best.map(|replay| &replay.target.map.chip))
    }
}

/// A line such as `0x74 could be IS31FL3731` for each address in `found` that built-in chips can have.
pub fn by_address(found: impl Iterator<Item = u8>, capture: &mut Capture) -> io::Result<String> {
    let mut devices: BTreeMap<_, _> = found
        .map(|address| (address, Candidates::at(address)))
        .collect();
    for event in capture.events()? {
        match event? {
            Event::Gap(_) => {
                for candidates in devices.values_mut() {
                    candidates.replays.iter_mut().for_each(Replay::lose_track);
                }
            }
            Event::Message(message) => {
                if let Some(address) = message.address
                    && let Some(candidates) = devices.get_mut(&address)
                    && candidates.messages_played < MESSAGES_COMPARED
                {
                    candidates.messages_played += 1;
                    for replay in &mut candidates.replays {
                        play_untimed(replay, &message);
                    }
                }
            }
        }
    }
    let mut lines = String::new();
    for (address, candidates) in devices {
        if let Some(names) = candidates.best() {
            lines += &format!("{address:#04X} could be {names}\n");
        }
    }
    Ok(lines)
}

/// Lines on what else may be on a bus where the chip does not answer. If nothing answers, they list
/// the built-in chips by the addresses that the capture has not tried.
pub fn when_silent(traffic: &Traffic, capture: &mut Capture) -> io::Result<String> {
    if traffic.answering().next().is_some() {
        return by_address(traffic.answering(), capture);
    }
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for chip in BUILT_IN.iter() {
        let mut untried = addresses(chip);
        untried.retain(|address| !traffic.addresses().any(|tried| tried == *address));
        untried.sort_unstable();
        groups.entry(untried).or_default().push(chip);
    }
    groups.remove(&Vec::new());
    let rows = groups.into_iter().map(|(addresses, chips)| {
        let runs = addresses.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first:#04X} to {last:#04X}"),
            _ => format!("{:#04X}", run[0]),
        });
        [
            runs.collect::<Vec<_>>().join(", "),
            any_of(chips).unwrap_or_default(),
        ]
    });
    Ok(match columns("  ", &rows.collect::<Vec<_>>()) {
        table if table.is_empty() => table,
        table => format!(
            "Nothing acknowledges. If the chip has power, it could be one at an address that was not tried:\n{table}"
        ),
    })
}
