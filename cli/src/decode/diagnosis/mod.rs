//! Finds what keeps a chip's LEDs dark at the end of a capture.
//!
//! A capture often lacks the chip's start-up. So the checks that ask what was never written run first.
//! Then [`assume`] fills the unknown bytes with the values of a driver's `init`, and the remaining
//! checks can fail only on something that the capture itself wrote.

mod assume;
mod leds;
mod uninitialized;

use is31fl_codegen::model::{Darkness, Role};
use is31fl_sim::machine::{Machine, words};

use super::finding::Finding;
use super::plural::count;
use super::replay::{InitialState, Replay, UnknownBytes};
use assume::assume_drawn_frame_is_shown;
pub use assume::assume_initialized;
use uninitialized::Uninitialized;

/// Says what is wrong with a chip's final state, and leaves the machine ready to be drawn.
pub fn diagnose(replay: &mut Replay) -> Vec<Finding> {
    let Replay {
        target,
        machine,
        unknown,
        ..
    } = replay;
    let mut findings = Vec::new();
    if replay.unplaced_bytes != 0 {
        let bytes = count(replay.unplaced_bytes, "byte");
        let place = if unknown.has_lost_page {
            ""
        } else {
            " at the start"
        };
        findings.push(Finding::note(format!(
            "the page is not known for {bytes}{place}; name it with --page"
        )));
    }
    findings.extend(unknown.finding(machine));
    if target.map.chip.matrix.is_none() {
        return findings;
    }
    findings.extend(unlatched(machine));
    let is_complete = unknown.brightness(machine).is_empty();
    machine.hold_still();
    let uninitialized = match replay.initial_state {
        InitialState::PowerUp => Uninitialized::find(machine, unknown),
        InitialState::MidStream { .. } => Uninitialized::default(),
    };
    findings.extend(uninitialized.findings());
    assume_initialized(machine, target);
    machine.hold_still();
    findings.extend(assume_drawn_frame_is_shown(machine));
    findings.extend(switched_off(machine));
    findings.extend(leds::findings(machine, is_complete, replay.now.is_some()));
    unknown.add_uninitialized(&uninitialized.offsets);
    findings.extend(never_set(machine, unknown));
    findings
}

/// A note on the settings that keep LEDs dark after a reset, and that the capture never writes.
fn never_set(machine: &Machine, unknown: &UnknownBytes) -> Option<Finding> {
    let chip = &machine.map.chip;
    let is_set = |offset| machine.known[offset] || unknown.contains(offset);
    let fields = chip.darkness_at_reset().into_iter().map(Darkness::field);
    let fields = fields.filter(|field| {
        (0..chip.register_count(field.register)).all(|instance| {
            let offset = machine.map.register_offset(field.register, instance);
            !machine.knows(field.register, instance) && !unknown.contains(offset)
        })
    });

    let (_, enable) = machine.visible_planes();
    let planes = enable.into_iter().chain(chip.plane_with(Role::Scaling));
    let planes = planes.filter(|&plane| {
        let instance = machine.visible_frame().min(chip.plane_count(plane) - 1);
        let mut cells = chip[plane].cells();
        chip.is_dark_code(plane, chip[plane].reset.unwrap_or(0))
            && !cells.any(|(_, cell)| is_set(machine.map.cell_offset(cell, instance)))
    });
    let names: Vec<_> = (fields.map(|field| words::field(chip, field)))
        .chain(planes.map(|plane| chip[plane].about.name.to_string()))
        .collect();
    (!names.is_empty()).then(|| {
        Finding::note(format!(
            "the capture never sets {}; the picture assumes that something did, or LEDs stay dark",
            names.join(", ")
        ))
    })
}

/// A problem for each latch that some written bytes still wait for.
fn unlatched(machine: &Machine) -> impl Iterator<Item = Finding> {
    let map = &machine.map;
    let waiting: Vec<_> = (0..map.slots.len())
        .filter(|&offset| machine.written.bytes[offset] != machine.applied.bytes[offset])
        .collect();
    map.chip.register_ids().filter_map(move |latch| {
        let bytes = waiting
            .iter()
            .filter(|&&offset| map.latches(latch, offset))
            .count();
        let name = &map.chip[latch].about.name;
        (bytes != 0).then(|| {
            Finding::problem(format!(
                "{name} was not written after a change to {}, which has no effect until then",
                count(bytes, "byte")
            ))
        })
    })
}

/// The problems of a chip that is shut down, or whose global current is zero.
fn switched_off(machine: &Machine) -> Vec<Finding> {
    let chip = &machine.map.chip;
    let causes = chip.darkness(|id, instance| machine.applied.register(id, instance));
    let problems = causes.into_iter().filter_map(|cause| match cause {
        Darkness::Shutdown(condition) => Some(format!(
            "the chip is left in shutdown: it needs {}",
            words::condition(chip, condition)
        )),
        Darkness::Dimmer(field) => Some(format!(
            "{} is zero, so no current flows",
            words::field(chip, field)
        )),
        // `leds::findings` judges the switches, LED by LED.
        Darkness::Switches(_) => None,
    });
    problems.map(Finding::problem).collect()
}
