//! Which built-in chips a capture could be of, when it is not of the one that was named.

use std::io;

use is31fl_codegen::model::Chip;
use is31fl_sim::machine::words;

use super::comparison::{MESSAGES_COMPARED, PAGELESS_MESSAGES, any_of, play_untimed};
use crate::decode::built_in::{BUILT_IN, addresses, chips_at};
use crate::decode::capture::{Capture, Event};
use crate::decode::plural::count;
use crate::decode::replay::{InitialState, Replay};
use crate::decode::target::Target;

/// How well a capture fits one chip.
struct Fit {
    messages: usize,
    mismatches: usize,
}

/// A line that names the chips that fit the capture best, if they have at most half as many
/// mismatches as the chip of `replay`.
pub fn better_fit(replay: &Replay, capture: &mut Capture) -> io::Result<Option<String>> {
    let ours = &replay.target;
    let our_fit = fit(ours.clone(), replay.initial_state, usize::MAX, capture)?;
    let has_warnings = replay.messages_with_warnings != 0;
    let mut least = if has_warnings && our_fit.mismatches != 0 {
        our_fit.mismatches / 2
    } else if our_fit.mismatches >= PAGELESS_MESSAGES && capture.options.has_addresses {
        // Nothing is wrong but the unknown page, so another chip must fit without any mismatch.
        0
    } else {
        return Ok(None);
    };
    let mut best = Vec::new();
    for chip in candidates(ours, has_warnings, capture) {
        let target = Target::new(chip, ours.address);
        let initial_state = match replay.initial_state {
            // The user's `--page` is carried over by its name, since its number may differ.
            InitialState::MidStream { page: Some(page) } => {
                let name = words::page(&ours.map.chip, page).unwrap_or_default();
                let page = target.page(&name).ok();
                InitialState::MidStream { page }
            }
            other => other,
        };
        let Fit { mismatches, .. } = fit(target, initial_state, least, capture)?;
        if mismatches <= least {
            if mismatches < least {
                best.clear();
            }
            least = mismatches;
            best.push(chip);
        }
    }
    let at = ours.at_address();
    let messages = our_fit.messages;
    Ok(any_of(best).map(|names| {
        format!(
            "The traffic{at} fits {names} better: {} of {}, against {} for {}\n",
            messages - least,
            count(messages, "message"),
            messages - our_fit.mismatches,
            ours.map.chip.header.name
        )
    }))
}

/// The built-in chips that the traffic for `ours` could be meant for.
fn candidates(ours: &Target, has_warnings: bool, capture: &Capture) -> Vec<&'static Chip> {
    let mut chips: Vec<_> = ours.address.into_iter().flat_map(chips_at).collect();
    if chips.is_empty() && has_warnings {
        // The chip is on SPI or behind an address translator, so its address rules nothing out.
        let is_same_bus = |chip: &&Chip| addresses(chip).is_empty() == ours.address.is_none();
        chips = BUILT_IN.iter().filter(is_same_bus).collect();
    }
    if capture.eight_bit
        && let Some(address) = ours.address
    {
        // What was taken for an 8-bit address may be another chip's 7-bit one.
        for chip in chips_at(address << 1) {
            if !chips.contains(&chip) {
                chips.push(chip);
            }
        }
    }
    chips
}

/// Plays the capture on `target`, and stops early once there are over `max_mismatches`.
fn fit(
    target: Target,
    initial_state: InitialState,
    max_mismatches: usize,
    capture: &mut Capture,
) -> io::Result<Fit> {
    let mut replay = Replay::new(target, initial_state);
    let mut played = 0;
    for event in capture.events()? {
        match event? {
            Event::Gap(_) => replay.lose_track(),
            Event::Message(message)
                if replay.target.receives(&message) && message.is_answered() =>
            {
                play_untimed(&mut replay, &message);
                played += 1;
            }
            Event::Message(_) => {}
        }
        if replay.mismatches > max_mismatches || played == MESSAGES_COMPARED {
            break;
        }
    }
    Ok(Fit {
        messages: played,
        mismatches: replay.mismatches,
    })
}
