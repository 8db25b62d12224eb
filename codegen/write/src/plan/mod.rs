//! The decisions behind a driver, made before any code is written: where things go in its RAM, and
//! in what order they go on the bus.
//!
//! | Module | What it decides |
//! |---|---|
//! | `plane_map` | Which addresses of a plane one message may cover. |
//! | `slots` | Where the driver keeps its copy of each setting. |
//! | `display`, `frame` | Where a display keeps each LED's value. |
//! | `strips` | Whether a board's wiring has a form that is smaller than a table. |
//! | `script`, `step` | Which writes take a chip from any state to the wanted one. |
//! | `transfers` | What a script sends, for a tool that drives a chip without generated code. |

mod display;
mod frame;
mod plane_map;
mod script;
mod slots;
mod step;
mod strips;
mod transfers;

use std::ops::RangeInclusive;

pub use display::{DisplayChip, DisplayPlan, FrameCell, Wiring};
pub use frame::FrameRegion;
pub use plane_map::{PlaneMap, location_of};
pub use script::{Script, gated_latches};
pub use slots::{Slots, is_skipped_by_refresh, skipped_by_refresh};
pub use step::{Action, ScriptStep};
pub use strips::Strips;
pub use transfers::{Transfer, Transfers};

/// Sorts numbers into runs of consecutive ones: 5, 1 and 2 give `1..=2` and `5..=5`.
pub fn runs(numbers: impl IntoIterator<Item = u32>) -> Vec<RangeInclusive<u32>> {
    let mut numbers: Vec<_> = numbers.into_iter().collect();
    numbers.sort();
    let mut runs: Vec<RangeInclusive<u32>> = Vec::new();
    for number in numbers {
        match runs.last_mut() {
            Some(run) if number <= run.end().saturating_add(1) => *run = *run.start()..=number,
            _ => runs.push(number..=number),
        }
    }
    runs
}
