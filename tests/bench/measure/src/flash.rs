//! What the programs take in flash.

use anyhow::{Result, ensure};

use crate::firmware::{BusKind, Firmware};
use crate::table::{Row, Target};

/// The most bytes that count for `is31fl3733` on a sure bus. A compiler that makes the peer larger
/// does not ease the target.
const PEER_CEILING: f64 = 1212.0;

const BARE: &str = "bare";

/// Compares one of our programs with one on `is31fl3733`, whose figure counts up to `ceiling`.
fn beside_peer(
    what: &str,
    bus: BusKind,
    ours: &str,
    theirs: &str,
    ceiling: f64,
    target: Target,
) -> Result<Row> {
    let firmware = Firmware::build(bus, &[ours, theirs, BARE])?;
    let what = match bus {
        BusKind::Sure => format!("Flash: {what}"),
        BusKind::Failing => format!("Flash: {what}, failing bus"),
    };
    let theirs = firmware.flash(theirs, BARE)?.min(ceiling);
    Ok(Row::new(what, firmware.flash(ours, BARE)?).against("is31fl3733", theirs, target))
}

pub fn display() -> Result<Vec<Row>> {
    let row = |bus, ceiling, ratio| {
        let target = Target::Ratio(ratio);
        beside_peer(
            "3733 `Display`",
            bus,
            "display_ours",
            "display_peer",
            ceiling,
            target,
        )
    };
    Ok(vec![
        row(BusKind::Sure, PEER_CEILING, 1.1)?,
        row(BusKind::Failing, f64::INFINITY, 1.0)?,
    ])
}

pub fn display_async() -> Result<Vec<Row>> {
    let row = beside_peer(
        "3733 `DisplayAsync`",
        BusKind::Failing,
        "async_ours",
        "async_peer",
        f64::INFINITY,
        Target::Ratio(0.8),
    )?;
    Ok(vec![row])
}

/// The rows of what must take no flash at all: unused code, setters and panics.
pub fn dead_code() -> Result<Vec<Row>> {
    let sure = Firmware::build(BusKind::Sure, &["setters_ours", "setters_literal"])?;
    let failing = &Firmware::build(
        BusKind::Failing,
        &[
            "display_ours",
            "display_alone",
            "display_peer",
            "everything",
            "straight_chip",
            "planes_registers",
            "async_ours",
        ],
    )?;
    let unused = failing.flash("display_ours", "display_alone")?;
    let mut rows = vec![must_be_zero(
        "Flash: unused chips, boards and functions",
        unused,
    )];

    let setters = sure.image("setters_ours")?;
    let literal = sure.image("setters_literal")?;
    let differing = (0..setters.len().max(literal.len()))
        .filter(|&index| setters.get(index) != literal.get(index));
    rows.push(must_be_zero(
        "Setters: code bytes unlike a literal's",
        differing.count() as f64,
    ));

    ensure!(
        !panic_symbols(failing, "display_peer")?.is_empty(),
        "the search misses the peer's panic code"
    );
    let mut symbols = Vec::new();
    for program in [
        "everything",
        "display_ours",
        "straight_chip",
        "planes_registers",
    ] {
        symbols.extend(panic_symbols(failing, program)?);
    }
    rows.push(must_be_zero(
        "Panic and formatting symbols",
        symbols.len() as f64,
    ));

    // rustc gives every `async fn` a panic for being polled after it has finished.
    let mut symbols = panic_symbols(failing, "async_ours")?;
    symbols.retain(|name| {
        !name.ends_with("async_fn_resumed") && !name.ends_with("panicking::panic_fmt")
    });
    rows.push(must_be_zero(
        "The same in async, beyond rustc's own",
        symbols.len() as f64,
    ));
    Ok(rows)
}

fn must_be_zero(what: &str, count: f64) -> Row {
    Row::new(what, count).against("none", 0.0, Target::Equal)
}

fn panic_symbols(firmware: &Firmware, program: &str) -> Result<Vec<String>> {
    let mut names = firmware.symbols(program)?;
    names.retain(|name| ["panic", "fmt::"].iter().any(|word| name.contains(word)));
    Ok(names)
}
