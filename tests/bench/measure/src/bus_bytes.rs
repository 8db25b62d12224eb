//! Bus bytes per frame: ours, the floor and each peer's.

use anyhow::Result;

use crate::bus_drivers::{Start, is31fl3728, is31fl3731, is31fl3733, is31fl3741, our_3741};
use crate::floor::Memory;
use crate::recording_bus::RecordingBus;
use crate::table::{Row, Target};
use crate::workload::{FRAMES, frames};

/// The shares of the LEDs that change in each frame.
const PERCENTS: [u32; 5] = [1, 5, 25, 50, 100];
const MAX_WRITE: usize = 32;

pub fn rows() -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for comparison in [is31fl3728(), is31fl3731(), is31fl3733(), is31fl3741()] {
        let memory = &comparison.memory;
        for percent in PERCENTS {
            let ours = beside_floor(comparison.chip, memory, percent, comparison.ours);
            let theirs = spent(memory, percent, comparison.theirs);
            let beside_peer =
                Row::new("", ours.ours).against(comparison.peer, theirs, Target::None);
            rows.extend([ours.held_to(Target::Equal), beside_peer]);
        }
    }

    // The register's address is part of the message.
    let memory = Memory {
        longest: MAX_WRITE - 1,
        ..is31fl3741().memory
    };
    let chip = format!("3741, max write {MAX_WRITE}");
    let limited = |bus| our_3741(bus, Some(MAX_WRITE));
    rows.extend(PERCENTS.map(|percent| beside_floor(&chip, &memory, percent, limited)));
    Ok(rows)
}

fn beside_floor(chip: &str, memory: &Memory, percent: u32, ours: Start) -> Row {
    let frames = frames(memory.leds, percent).into_iter();
    let floor = memory.floor(frames.map(|changes| changes.iter().map(|&(led, _)| led).collect()));
    let what = format!("Bus bytes per frame: {chip}, p = {percent}");
    Row::new(what, spent(memory, percent, ours)).against("the floor", mean(floor), Target::None)
}

/// The mean bytes of a frame, without those of the driver's start.
fn spent(memory: &Memory, percent: u32, start: Start) -> f64 {
    let bus = RecordingBus::default();
    let mut play = start(bus.clone());
    bus.take();
    for changes in frames(memory.leds, percent) {
        play(&changes);
    }
    mean(bus.take().len())
}

fn mean(bytes: usize) -> f64 {
    bytes as f64 / FRAMES as f64
}
