//! Measures is31fl beside its peers and prints a table. docs/performance.md explains each row.

mod board_flash;
mod build_time;
mod bus_bytes;
mod bus_drivers;
mod calls;
mod execution;
mod firmware;
mod flash;
mod floor;
#[path = "../../programs/src/keyboard/mod.rs"]
mod keyboard;
mod options;
#[path = "../../programs/src/planes/mod.rs"]
mod planes;
mod qemu;
mod recording_bus;
#[path = "../../programs/src/register_jobs/mod.rs"]
mod register_jobs;
mod registers;
mod same_bytes;
mod table;
mod workload;
mod yardsticks;

use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};

use options::Options;
use table::Row;

/// A group of rows: its name for `--only`, and the function that builds and measures its programs.
type Group = (&'static str, fn() -> Result<Vec<Row>>);

const TIMES: &str = "build-times";
const GROUPS: [Group; 13] = [
    ("register-flash", registers::rows),
    ("display-flash", flash::display),
    ("async-flash", flash::display_async),
    ("board-flash", board_flash::boards),
    ("keyboard-flash", board_flash::keyboards),
    ("dead-code", flash::dead_code),
    ("workloads", execution::rows),
    ("keyboard-calls", calls::keyboard),
    ("irregular-calls", calls::irregular_keyboard),
    ("3741-calls", calls::is31fl3741),
    ("tenfold-calls", calls::tenfold),
    ("bus-bytes", bus_bytes::rows),
    (TIMES, build_time::rows),
];

fn main() -> Result<ExitCode> {
    let options = Options::parse(std::env::args().skip(1))?;
    let mut all = Vec::new();
    let mut failed = false;
    for (group, measure) in options.groups() {
        let rows = measure().with_context(|| format!("cannot measure {group}"))?;
        failed |= rows.iter().any(|row| options.fails(group, row));
        all.extend(rows);
    }
    if let Some(compiler) = firmware::COMPILER.get() {
        println!("Firmware built by {compiler}.\n");
    }
    print!("{}", table::render(&all));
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
