//! Proof that the check can fail: each flaw, planted in a good run, must draw its own complaint.

use anyhow::{Result, bail, ensure};

use super::event::{Event, Run};
use super::expected::Datasheet;
use super::judge;

struct Flaw {
    what: &'static str,
    /// A part of the error that the check must give.
    complaint: &'static str,
    applies: fn(&Datasheet) -> bool,
    plant: fn(&mut Run),
}

const FLAWS: [Flaw; 7] = [
    Flaw {
        what: "one wrong bit in a picture",
        complaint: "`ramp` looks like",
        applies: |_| true,
        plant: |run| {
            let mut writes = after(run, "dark")
                .iter_mut()
                .filter_map(|event| match event {
                    // Addresses from FDh up select pages.
                    Event::Write { bytes, .. } if bytes[0] < 0xFD => Some(bytes),
                    _ => None,
                });
            writes.next().expect("the ramp was sent")[1] ^= 1;
        },
    },
    Flaw {
        what: "a message for another address",
        complaint: "the bus refuses",
        applies: |_| true,
        plant: |run| {
            run.events.push(Event::Write {
                address: 0x08,
                bytes: vec![0, 0],
            })
        },
    },
    Flaw {
        what: "a write to a reserved register",
        complaint: "the simulator warns",
        applies: |_| true,
        plant: |run| {
            let Event::Write { address, .. } = run.events[0] else {
                panic!("`init` starts with a write");
            };
            run.events.push(Event::Write {
                address,
                bytes: vec![0xEE, 1],
            });
        },
    },
    Flaw {
        what: "a run that stops early",
        complaint: "`filled` is missing",
        applies: |_| true,
        plant: |run| {
            let rest = after(run, "recovered").len();
            run.events.truncate(run.events.len() - rest);
        },
    },
    Flaw {
        what: "a broken LED that is not found",
        complaint: "the LED test gives",
        applies: |sheet| sheet.has_led_test,
        plant: |run| drop(run.events.pop()),
    },
    Flaw {
        what: "a harmless step in one driver only",
        complaint: "the drivers differ",
        applies: |_| true,
        plant: |run| run.events.push(Event::Wait(1)),
    },
    Flaw {
        what: "a driver that does not run",
        complaint: "did not run",
        applies: |_| true,
        plant: |run| run.driver.clear(),
    },
];

/// The events that follow a scene.
fn after<'a>(run: &'a mut Run, scene: &str) -> &'a mut [Event] {
    let at = run
        .events
        .iter()
        .position(|event| *event == Event::Show(scene.into()));
    &mut run.events[at.expect("a good run has every scene") + 1..]
}

/// Spoils each of a chip's runs with each flaw in turn, and counts the flaws that were caught.
pub fn chip(sheet: &Datasheet, runs: &[Run]) -> Result<usize> {
    let runs: Vec<_> = runs
        .iter()
        .filter(|run| run.chip == sheet.name)
        .cloned()
        .collect();
    let mut caught = 0;
    for flaw in FLAWS.iter().filter(|flaw| (flaw.applies)(sheet)) {
        for index in 0..runs.len() {
            let mut spoiled = runs.clone();
            (flaw.plant)(&mut spoiled[index]);
            let Err(error) = judge::chip(sheet, &spoiled) else {
                bail!("the check passes {}", flaw.what);
            };
            let error = format!("{error:#}");
            ensure!(
                error.contains(flaw.complaint),
                "the check mistakes {} for this: {error}",
                flaw.what
            );
            caught += 1;
        }
    }
    Ok(caught)
}
