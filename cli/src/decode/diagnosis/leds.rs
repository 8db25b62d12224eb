//! Why single LEDs, or whole frames, do not show what the capture drew.

use is31fl_codegen::model::{Led, Plane, PlaneId, Role};
use is31fl_sim::machine::{Machine, words};

use crate::decode::finding::Finding;
use crate::decode::plural::count;

/// A scaling of 256 steps below this leaves an LED under 2 % of its current.
const FAINT_SCALING: u8 = 5;

/// `is_complete` says that the capture lacks no brightness that was written. `is_timed` says that it
/// has times, so that the chip's animations have run.
pub fn findings(machine: &Machine, is_complete: bool, is_timed: bool) -> Vec<Finding> {
    let chip = &machine.map.chip;
    let (Some(brightness), _) = machine.visible_planes() else {
        return Vec::new();
    };
    let leds = chip[brightness].cells().map(|(led, _)| led);
    let breathing: Vec<_> = leds
        .filter(|&led| machine.breath_level(led).is_some())
        .collect();
    let frame = machine.brightness_frame(machine.visible_frame());
    let steady = drawn(machine, brightness, frame);
    let meant_lit: Vec<_> = steady
        .filter(|led| !breathing.contains(led))
        .chain(breathing.iter().copied())
        .collect();

    let mut findings = kept_dark(machine, &meant_lit, is_complete);
    findings.extend(beyond_width(machine, brightness, frame));
    if machine.is_playing() && is_timed {
        let frame = words::plane(chip, brightness, machine.visible_frame());
        findings.push(Finding::note(format!(
            "frames are playing; the picture shows {frame}, as at the end of the capture"
        )));
    } else if machine.is_playing() {
        findings.push(Finding::note(
            "frames are playing; the picture shows the first",
        ));
    } else if machine.audio_frame().is_some() {
        findings.push(Finding::note(
            "the audio input picks the frame; the picture is that of silence",
        ));
    } else if machine.bars().is_some() {
        findings.push(Finding::note(
            "the chip shows its audio input; the picture is that of silence",
        ));
    } else if meant_lit.is_empty() && is_complete {
        findings.push(blank(machine, brightness));
    }
    if !breathing.is_empty() {
        let leds = count(breathing.len(), "LED");
        let moment = if is_timed {
            "the end of the capture"
        } else {
            "its start"
        };
        findings.push(Finding::note(format!(
            "breathing is on for {leds}; the picture shows {moment}"
        )));
    }
    findings.extend(effects(machine, &meant_lit));
    findings
}

/// What the chip does to the LEDs that were given a brightness, and a still picture does not show.
fn effects(machine: &Machine, meant_lit: &[Led]) -> Vec<Finding> {
    let light = machine.light();
    let blink_plane = machine.blink().map(|blink| blink.plane);
    let blinking = meant_lit
        .iter()
        .filter(|&&led| light.code(blink_plane, led) == Some(1))
        .count();
    let mut findings = Vec::new();
    if blinking != 0 {
        findings.push(Finding::note(format!(
            "blinking is on for {}; the picture shows the lit half",
            count(blinking, "LED")
        )));
    }
    if machine.is_modulated() {
        findings.push(Finding::note(
            "the audio input varies the brightness; the picture shows it at full",
        ));
    }
    if let Some(line) = light.held_line {
        findings.push(Finding::problem(format!(
            "the scan is stopped on SW{line}, whose LEDs carry their peak current all the time"
        )));
    }
    findings
}

/// What darkens the LEDs that were given a brightness. A cause that darkens only some of them may
/// be intended, so it is only a note.
fn kept_dark(machine: &Machine, meant_lit: &[Led], is_complete: bool) -> Vec<Finding> {
    let light = machine.light();
    let scans = machine
        .map
        .chip
        .matrix
        .iter()
        .flat_map(|matrix| &matrix.scans);
    let scan_known = scans
        .flat_map(|scan| &scan.when)
        .all(|when| machine.knows(when.field.register, 0));
    let unscanned = if scan_known {
        "the line is not scanned"
    } else {
        "the line is outside the usual scan"
    };
    let cause = |cause: &str, certain: bool, is_fine: &dyn Fn(Led) -> bool| {
        let dark = meant_lit.iter().filter(|&&led| !is_fine(led)).count();
        let all = count(meant_lit.len(), "LED");
        match dark {
            0 => None,
            _ if certain && is_complete && dark == meant_lit.len() => Some(Finding::problem(
                format!("{cause} for every LED with a brightness"),
            )),
            _ => Some(Finding::note(format!(
                "{cause} for {dark} of {all} with a brightness"
            ))),
        }
    };
    let is_fine_scaling = machine.map.chip.planes.iter().any(Plane::is_fine_scaling);
    let findings = [
        cause("the enable bit is off", true, &|led| light.is_enabled(led)),
        cause("scaling is zero", true, &|led| {
            light.scaling(led) != Some(0)
        }),
        cause("scaling is so low that it may look dark", false, &|led| {
            !(is_fine_scaling && matches!(light.scaling(led), Some(1..FAINT_SCALING)))
        }),
        cause(unscanned, scan_known, &|led| light.is_scanned(led)),
    ];
    findings.into_iter().flatten().collect()
}

/// A note on LEDs whose brightness is set only in bits that the chip's present depth ignores.
fn beyond_width(machine: &Machine, brightness: PlaneId, frame: u16) -> Option<Finding> {
    let plane = &machine.map.chip[brightness];
    let memory = &machine.written;
    // Only a plane with a width can ignore bits.
    plane.width.as_ref()?;
    let lost = plane.cells().filter(|&(led, cell)| {
        memory.cell(cell, frame) != 0 && memory.brightness(brightness, frame, led) == Some(0)
    });
    let lost = lost.count();
    if lost == 0 {
        return None;
    }
    Some(Finding::note(format!(
        "the brightness of {} is only in bits that the chip ignores at its present depth",
        count(lost, "LED")
    )))
}

/// The note for a chip whose visible frame has no LED with a brightness.
fn blank(machine: &Machine, brightness: PlaneId) -> Finding {
    let name = |frame| words::plane(&machine.map.chip, brightness, frame);
    Finding::note(match first_drawn_frame(machine) {
        Some(frame) => format!(
            "the capture draws in {}, but {} is on show",
            name(frame),
            name(machine.brightness_frame(machine.visible_frame()))
        ),
        None => "the capture leaves no LED with a brightness".to_owned(),
    })
}

pub fn first_drawn_frame(machine: &Machine) -> Option<u16> {
    let brightness = machine.map.chip.plane_with(Role::Brightness)?;
    let mut frames = 0..machine.map.chip.plane_count(brightness);
    frames.find(|&frame| drawn(machine, brightness, frame).next().is_some())
}

/// The LEDs whose brightness in a frame is not zero.
fn drawn(machine: &Machine, brightness: PlaneId, frame: u16) -> impl Iterator<Item = Led> {
    let exists = frame < machine.map.chip.plane_count(brightness);
    let leds = machine.map.chip[brightness].cells().map(|(led, _)| led);
    leds.filter(move |&led| exists && machine.written.brightness(brightness, frame, led) != Some(0))
}
