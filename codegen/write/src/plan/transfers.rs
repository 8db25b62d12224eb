//! A script as plain transfers, for driving a chip with no generated code.

use super::display::drives_clock;
use super::script::{Script, gated_latches};
use super::slots::{AT_RESET, Slots};
use super::step::{Action, Due, ScriptStep};
use crate::model::{Chip, Condition, Led, Location, Part, Startup};

/// One thing to do on the bus. Selecting the page is left to whoever does it.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Transfer {
    /// A write of `bytes` to consecutive addresses.
    Write {
        at: Location,
        bytes: Vec<u8>,
    },
    /// A write of `len` bytes of the picture, which the caller supplies.
    Picture {
        at: Location,
        len: usize,
    },
    /// A reset by a write of `key`, or without a key by a read. The page is unknown afterwards.
    Reset {
        at: Location,
        key: Option<u8>,
    },
    Wait {
        micros: u32,
    },
}

/// What the generated driver sends to one chip.
#[derive(Clone, Debug)]
pub struct Transfers {
    /// The first part of `init`, which darkens a chip in any state.
    pub darken: Vec<Transfer>,
    /// The rest of `init`.
    pub start: Vec<Transfer>,
    /// A flush of the whole picture, without double buffering.
    pub show: Vec<Transfer>,
    /// Whether the chip drives the clock of others, and so is started after them.
    pub starts_last: bool,
}

impl Transfers {
    /// Works out the transfers for one chip of a board. The start-up enables only the LEDs in
    /// `fitted`.
    pub fn new(part: &Part, fitted: &[Led]) -> Self {
        let chip = &part.chip;
        let startup = Startup::of_part(part);
        let slots = Slots::new(chip);
        let script = Script::new(chip, &slots, &startup, |led| fitted.contains(&led));
        let transfers = |steps: &[ScriptStep], is_due: fn(&Due) -> bool| {
            let due = steps.iter().filter(|step| step.when.iter().any(is_due));
            due.filter_map(|step| transfer(chip, &startup, &script, step))
                .collect()
        };
        // The description's own steps are those before the first setting.
        let (own, rest) = script.steps.split_at(script.gated.start);
        Self {
            darken: transfers(own, |due| *due != Due::Refresh),
            start: transfers(rest, |due| *due != Due::Refresh),
            show: transfers(rest, |due| matches!(due, Due::Picture | Due::Latch)),
            starts_last: drives_clock(chip, &startup),
        }
    }
}

/// What a step sends while the driver's copies are as `init` leaves them.
fn transfer(
    chip: &Chip,
    startup: &Startup,
    script: &Script,
    step: &ScriptStep,
) -> Option<Transfer> {
    let ScriptStep {
        at,
        len,
        slot,
        byte,
        ..
    } = *step;
    let copies = &script.startup;
    let mark = slot.checked_sub(1).and_then(|slot| copies.get(slot));
    let is_left_to_reset = mark.is_some_and(|mark| mark & AT_RESET != 0);
    // A step with no copy sends its factors as they are.
    let times_copy = |factor: &u8| copies.get(slot).unwrap_or(&1).wrapping_mul(*factor);
    let bytes = match step.action {
        Action::Constant | Action::Fill | Action::FillUnevenly if is_left_to_reset => return None,
        Action::Constant => vec![byte],
        Action::Fill => vec![times_copy(&byte); len],
        Action::FillUnevenly => script.spreads[byte.into()..][..len]
            .iter()
            .map(times_copy)
            .collect(),
        Action::Copy => copies[slot..][..len].to_vec(),
        Action::GatedLatch => {
            let holds = |need: &Condition| need.accepts(startup.field(chip, need.field));
            let latch = gated_latches(chip).nth(slot)?;
            if !chip[latch].needs.iter().all(holds) {
                return None;
            }
            vec![byte]
        }
        Action::Picture | Action::LatePicture => return Some(Transfer::Picture { at, len }),
        Action::WriteToReset => {
            return Some(Transfer::Reset {
                at,
                key: Some(byte),
            });
        }
        Action::ReadToReset => return Some(Transfer::Reset { at, key: None }),
        Action::Wait => {
            return Some(Transfer::Wait {
                micros: slot as u32,
            });
        }
        // These serve a refresh or double buffering, or only save a change of page.
        Action::Open | Action::Flip | Action::EarlyPicture | Action::Select => return None,
    };
    Some(Transfer::Write { at, bytes })
}
