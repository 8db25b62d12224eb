//! Proof that the check can fail: each flaw, put into a good recording, must draw its own complaint.

use anyhow::{Result, bail, ensure};

use crate::check;
use crate::event::{Event, Run};
use crate::expected::Datasheet;

struct Flaw {
    what: &'static str,
    complaint: &'static str,
    applies: fn(&Datasheet) -> bool,
    commit: fn(&mut Run),
}

const FLAWS: [Flaw; 7] = [
    Flaw {
        what: "one wrong bit in a picture",
        complaint: "`ramp` looks like",
        applies: |_| true,
        commit: |run| {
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
        commit: |run| {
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
        commit: |run| {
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
        commit: |run| {
            let rest = after(run, "recovered").len();
            run.events.truncate(run.events.len() - rest);
        },
    },
    Flaw {
        what: "a broken LED that is not found",
        complaint: "the LED test gives",
        applies: |sheet| sheet.has_led_test,
        commit: |run| drop(run.events.pop()),
    },
    Flaw {
        what: "a harmless step in one flavour only",
        complaint: "the flavours differ",
        applies: |_| true,
        commit: |run| run.events.push(Event::Wait(1)),
    },
    Flaw {
        what: "a flavour that does not run",
        complaint: "did not run",
        applies: |_| true,
        commit: |run| run.flavor.clear(),
    },
];

fn after<'a>(run: &'a mut Run, scene: &str) -> &'a mut [Event] {
    let at = run
        .events
        .iter()
        .position(|event| *event == Event::Show(scene.into()));
    &mut run.events[at.expect("a good recording has every scene") + 1..]
}

/// Spoils each of a chip's runs with each flaw in turn, and counts the flaws that were caught.
pub fn chip(sheet: &Datasheet, runs: &[Run]) -> Result<usize> {
    let runs: Vec<_> = runs
        .iter()
        .filter(|run| run.chip == sheet.name)
        .cloned()
        .collect();
    let mut caught = 0;
    for Flaw {
        what,
        complaint,
        commit,
        ..
    } in FLAWS.iter().filter(|flaw| (flaw.applies)(sheet))
    {
        for victim in 0..runs.len() {
            let mut spoiled = runs.clone();
            commit(&mut spoiled[victim]);
            let Err(error) = check::chip(sheet, &spoiled) else {
                bail!("the check passes {what}");
            };
            let error = format!("{error:#}");
            ensure!(
                error.contains(complaint),
                "the check mistakes {what} for this: {error}"
            );
            caught += 1;
        }
    }
    Ok(caught)
}
