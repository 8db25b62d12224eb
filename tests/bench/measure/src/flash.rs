//! What the programs take in flash.

use anyhow::{Result, ensure};

use crate::configure::{raw, typed};
use crate::firmware::{BusKind, Firmware};
use crate::meter::Meter;
use crate::table::{Row, Target};

/// What `is31fl3733` took when the target was set. A compiler that makes it larger does not ease the target.
const PEER_AT_FIRST: f64 = 1212.0;

pub fn rows(sure: &Firmware, failing: &Firmware) -> Result<Vec<Row>> {
    check_that_both_configure_alike()?;
    let mut rows = Vec::new();
    for firmware in [sure, failing] {
        let (bus, ceiling) = match firmware.bus {
            BusKind::Sure => ("", PEER_AT_FIRST),
            BusKind::Failing => (", failing bus", f64::INFINITY),
        };
        let (ours, raw) = (
            firmware.flash("configure_ours")?,
            firmware.flash("configure_raw")?,
        );
        rows.push(Row::new(format!("Flash: 3737B `Chip`{bus}"), ours).against(
            "raw bytes",
            raw,
            Target::Ratio(1.02),
        ));
        let (ours, peer) = (
            firmware.flash("display_ours")?,
            firmware.flash("display_peer")?,
        );
        rows.push(
            Row::new(format!("Flash: 3733 `Display`{bus}"), ours).against(
                "is31fl3733",
                peer.min(ceiling),
                Target::Ratio(1.0),
            ),
        );
    }

    let (ours, peer) = (failing.flash("async_ours")?, failing.flash("async_peer")?);
    rows.push(
        Row::new("Flash: 3733 `DisplayAsync`, failing bus", ours).against(
            "is31fl3733",
            peer,
            Target::None,
        ),
    );

    let (all, alone) = (
        failing.flash("display_ours")?,
        failing.flash("display_alone")?,
    );
    rows.push(none(
        "Flash: unused chips, boards and functions",
        all - alone,
    ));

    let (setters, literal) = (sure.image("setters_ours")?, sure.image("setters_literal")?);
    let differing = (0..setters.len().max(literal.len()))
        .filter(|&index| setters.get(index) != literal.get(index));
    rows.push(none(
        "Setters: code bytes unlike a literal's",
        differing.count() as f64,
    ));

    ensure!(
        !panic_symbols(failing, "display_peer")?.is_empty(),
        "the search misses the peer's panic code"
    );
    let mut symbols = Vec::new();
    for program in ["everything", "display_ours", "configure_ours"] {
        symbols.extend(panic_symbols(failing, program)?);
    }
    rows.push(none("Panic and formatting symbols", symbols.len() as f64));

    // rustc gives every `async fn` a panic for being polled after it has finished.
    let mut symbols = panic_symbols(failing, "async_ours")?;
    symbols.retain(|name| {
        !name.ends_with("async_fn_resumed") && !name.ends_with("panicking::panic_fmt")
    });
    rows.push(none(
        "The same in async, beyond rustc's own",
        symbols.len() as f64,
    ));
    Ok(rows)
}

fn none(what: &str, count: f64) -> Row {
    Row::new(what, count).against("none", 0.0, Target::Equal)
}

fn panic_symbols(firmware: &Firmware, program: &str) -> Result<Vec<String>> {
    let mut names = firmware.symbols(program)?;
    names.retain(|name| ["panic", "fmt::"].iter().any(|part| name.contains(part)));
    Ok(names)
}

fn check_that_both_configure_alike() -> Result<()> {
    let (our_bus, raw_bus) = (Meter::default(), Meter::default());
    let (mut ours, mut raw) = (typed::new(our_bus.clone()), raw::new(raw_bus.clone()));
    typed::set_up(&mut ours)?;
    raw::set_up(&mut raw)?;
    for (level, running) in [(7, false), (200, true)] {
        typed::adjust(&mut ours, level, running)?;
        raw::adjust(&mut raw, level, running)?;
    }
    ensure!(
        our_bus.take() == raw_bus.take(),
        "the typed and the raw program send different bytes"
    );
    Ok(())
}
