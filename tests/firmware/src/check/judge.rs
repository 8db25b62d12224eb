//! What must hold for the runs of one chip.

use anyhow::{Context, Result, bail, ensure};

use super::event::{Event, Run};
use super::expected::{Datasheet, FAULTS};
use super::replay::Replay;

/// Checks the blocking and the async driver of one chip, and gives the bus bytes that each took.
pub fn chip(sheet: &Datasheet, runs: &[Run]) -> Result<usize> {
    let find = |driver| {
        let run = runs
            .iter()
            .find(|run| run.chip == sheet.name && run.driver == driver);
        run.with_context(|| format!("`{driver}` did not run"))
    };
    let blocking = find("Display")?;
    let asynchronous = find("DisplayAsync")?;
    let bus_bytes = one_run(sheet, &blocking.events).context("in `Display`")?;
    one_run(sheet, &asynchronous.events).context("in `DisplayAsync`")?;

    for at in 0..blocking.events.len().max(asynchronous.events.len()) {
        let left = blocking.events.get(at);
        let right = asynchronous.events.get(at);
        ensure!(
            left == right,
            "the drivers differ at event {at}: {left:?} and {right:?}"
        );
    }
    Ok(bus_bytes)
}

/// Checks the warnings, the pictures and the LED test of one run, and gives its bus bytes.
fn one_run(sheet: &Datasheet, events: &[Event]) -> Result<usize> {
    let replay = Replay::of(sheet, events)?;
    if let Some(warning) = replay.bus.warnings().first() {
        bail!("the simulator warns: {warning}");
    }

    let mut shown = replay.scenes.iter();
    for (scene, expected) in sheet.scenes() {
        let next = shown.next().filter(|(name, _)| name == scene);
        let (_, picture) = next.with_context(|| format!("`{scene}` is missing"))?;
        ensure!(
            *picture == expected,
            "`{scene}` looks like\n{picture:#}\nand not like\n{expected:#}"
        );
    }

    let found = events
        .iter()
        .filter(|event| matches!(event, Event::Found(..)));
    let found: Vec<_> = found.cloned().collect();
    let broken = FAULTS.map(|(fault, sw, cs)| Event::Found(fault, sw, cs));
    let broken = if sheet.has_led_test { &broken[..] } else { &[] };
    ensure!(
        found == broken,
        "the LED test gives {found:?} and not {broken:?}"
    );
    Ok(replay.bus.bus_bytes())
}
