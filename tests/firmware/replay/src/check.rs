//! Judging a recording.

use anyhow::{Context, Result, bail, ensure};

use crate::event::{Event, Run};
use crate::expected::{Datasheet, FAULTS};
use crate::rig::Rig;

/// Checks both flavours of one chip, and gives the bus bytes that each took.
pub fn chip(sheet: &Datasheet, runs: &[Run]) -> Result<usize> {
    let find = |flavor| {
        let run = runs
            .iter()
            .find(|run| run.chip == sheet.name && run.flavor == flavor);
        run.with_context(|| format!("`{flavor}` did not run"))
    };
    let (blocking, asynchronous) = (find("Display")?, find("DisplayAsync")?);
    let bus_bytes = replay(sheet, &blocking.events).context("in `Display`")?;
    replay(sheet, &asynchronous.events).context("in `DisplayAsync`")?;

    for at in 0..blocking.events.len().max(asynchronous.events.len()) {
        let (left, right) = (blocking.events.get(at), asynchronous.events.get(at));
        ensure!(
            left == right,
            "the flavours differ at event {at}: {left:?} and {right:?}"
        );
    }
    Ok(bus_bytes)
}

fn replay(sheet: &Datasheet, events: &[Event]) -> Result<usize> {
    let mut rig = Rig::new(sheet.name)?;
    for event in events {
        rig.apply(event)
            .with_context(|| format!("the bus refuses {event:?}"))?;
    }
    if let Some(warning) = rig.bus.warnings().first() {
        bail!("the simulator warns: {warning}");
    }

    let mut shown = rig.scenes.iter();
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
        .filter(|event| matches!(event, Event::Found(_)));
    let found: Vec<_> = found.cloned().collect();
    let broken = FAULTS.map(|(kind, sw, cs)| Event::Found(format!("{kind:?} {sw} {cs}")));
    let broken = if sheet.has_led_test { &broken[..] } else { &[] };
    ensure!(
        found == broken,
        "the LED test gives {found:?} and not {broken:?}"
    );
    Ok(rig.bus.bus_bytes())
}
