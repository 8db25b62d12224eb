//! Measures is31fl beside its peers and prints a table. docs/performance.md explains each row.

mod build_time;
mod bus_bytes;
#[path = "../../programs/src/configure/mod.rs"]
mod configure;
mod execution;
mod firmware;
mod flash;
mod floor;
mod meter;
mod table;
mod workload;

use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail, ensure};

use firmware::{BusKind, Firmware};

const USAGE: &str = "usage: tests/bench/run [--check | --check-counts] [--no-times]
  --check         exit with 1 if any target is missed
  --check-counts  the same, but times are only reported
  --no-times      leave out the build times, which take minutes";

fn main() -> Result<ExitCode> {
    let (mut check_counts, mut check_times, mut times) = (false, false, true);
    for argument in std::env::args().skip(1) {
        match argument.as_str() {
            "--check" => (check_counts, check_times) = (true, true),
            "--check-counts" => check_counts = true,
            "--no-times" => times = false,
            _ => bail!("unknown argument `{argument}`\n{USAGE}"),
        }
    }

    let (sure, failing) = (
        Firmware::build(BusKind::Sure)?,
        Firmware::build(BusKind::Failing)?,
    );
    let counted = [
        flash::rows(&sure, &failing)?,
        execution::rows(&failing)?,
        bus_bytes::rows()?,
    ]
    .concat();
    let timed = if times {
        build_time::rows()?
    } else {
        Vec::new()
    };
    println!("Firmware built by {}.\n", sure.compiler()?);
    print!("{}", table::render(&[&counted[..], &timed].concat()));

    let missed = |rows: &[table::Row]| rows.iter().any(table::Row::is_missed);
    let failed = check_counts && missed(&counted) || check_times && missed(&timed);
    Ok(ExitCode::from(u8::from(failed)))
}

fn bench_dir() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// Runs a command to its end, and shows what it printed only if it fails.
fn run(command: &mut Command) -> Result<()> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}
