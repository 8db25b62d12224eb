//! Cold debug builds of four small programs, and the rebuild after an edit to a description.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{fmt::Write, fs};

use anyhow::{Result, ensure};

use crate::table::{Row, Target};
use crate::{bench_dir, run};

/// The registers of the program on `device-driver`.
const REGISTERS: usize = 30;

pub fn rows() -> Result<Vec<Row>> {
    let root = bench_dir().join("../..").canonicalize()?;
    let scratch = tempfile::tempdir()?;

    let ours = scratch.path().join("ours");
    create(
        &ours,
        &format!("is31fl = {{ path = {root:?} }}"),
        "pub use is31fl::is31fl3737b::Display;",
    )?;
    let lean = scratch.path().join("lean");
    create(
        &lean,
        &format!("is31fl-lean = {{ path = {:?} }}", root.join("lean")),
        "is31fl_lean::built_in!(is31fl3737b);\npub use is31fl3737b::Display;",
    )?;
    let committed = scratch.path().join("committed");
    create(
        &committed,
        &format!(
            "is31fl = {{ package = \"is31fl-runtime\", path = {:?} }}",
            root.join("runtime")
        ),
        "mod leds;\npub use leds::Display;",
    )?;
    fs::write(committed.join("src/leds.rs"), generate(&root)?)?;
    let peer = scratch.path().join("peer");
    create(
        &peer,
        r#"device-driver = { version = "=2.2.0", features = ["macros"] }"#,
        &peer_source()?,
    )?;

    // Each program is built twice, in turns. The faster run counts, since other work can only slow a run.
    let mut times = [f64::INFINITY; 4];
    for _ in 0..2 {
        for (time, program) in times.iter_mut().zip([&ours, &lean, &committed, &peer]) {
            *time = time.min(build_cold(program)?);
        }
    }
    let [our_time, lean_time, committed_time, peer_time] = times;
    let row = |what, time, ratio| {
        Row::new(what, time).against("device-driver", peer_time, Target::Ratio(ratio))
    };

    let rebuild_time = rebuild_after_edit(&root, &ours)?;
    Ok(vec![
        row("Seconds: cold build", our_time, 0.75),
        row("Seconds: cold build of one named chip", lean_time, 0.4),
        row(
            "Seconds: cold build of a committed file",
            committed_time,
            0.1,
        ),
        Row::new("Seconds: rebuild after a TOML edit", rebuild_time),
    ])
}

/// Gives the program in `dir` a copy of the 3737B's description, and times the build after an edit to it.
fn rebuild_after_edit(root: &Path, dir: &Path) -> Result<f64> {
    let description = fs::read_to_string(root.join("devices/chips/is31fl3737b.toml"))?;
    fs::write(dir.join("chip.toml"), &description)?;
    fs::write(
        dir.join("src/main.rs"),
        "pub mod chip { is31fl::device!(\"chip.toml\"); }\nfn main() {}",
    )?;
    build(dir)?;
    fs::write(
        dir.join("chip.toml"),
        description + "\n[register.added]\naddress = 0xF5\nfield.level.bits = \"7:0\"\n",
    )?;
    build(dir)
}

/// The output of `is31fl generate` for the 3737B.
fn generate(root: &Path) -> Result<Vec<u8>> {
    let output = Command::new("cargo")
        .args(["run", "--quiet", "--package", "is31fl-cli", "--"])
        .args(["generate", "is31fl3737b"])
        .current_dir(root)
        .output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "cannot generate a driver:\n{errors}"
    );
    Ok(output.stdout)
}

/// Writes a program's crate and downloads its dependencies, so that the downloads are not timed.
fn create(dir: &Path, dependency: &str, source: &str) -> Result<()> {
    fs::create_dir_all(dir.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"program\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
    );
    fs::write(dir.join("Cargo.toml"), manifest)?;
    fs::write(
        dir.join("src/main.rs"),
        format!("{source}\nfn main() {{}}\n"),
    )?;
    run(Command::new("cargo").arg("fetch").current_dir(dir))
}

fn build_cold(dir: &Path) -> Result<f64> {
    run(Command::new("cargo")
        .args(["clean", "--target-dir", "target"])
        .current_dir(dir))?;
    build(dir)
}

/// Builds a program, and gives the seconds that this took.
fn build(dir: &Path) -> Result<f64> {
    let start = Instant::now();
    run(Command::new("cargo")
        .args(["build", "--offline", "--target-dir", "target"])
        .env("RUSTC_WRAPPER", "")
        .current_dir(dir))?;
    Ok((start.elapsed().as_secs_f64() * 10.0).round() / 10.0)
}

/// The source of the program on `device-driver`.
fn peer_source() -> Result<String> {
    let mut registers = String::new();
    for number in 0..REGISTERS {
        writeln!(
            registers,
            "register Setting{number} {{ address: {number}, fields: fieldset Fields{number} {{
                size-bytes: 1, field enabled 0 -> bool, field mode 3:1 -> uint, field level 7:4 -> uint, }} }},"
        )?;
    }
    let device = format!(
        "device Chip {{ default-byte-order: LE, register-address-type: u8, default-access: RW, {registers} }}"
    );
    Ok(format!(
        "device_driver::compile!(unstable_ddsl: {device:?});"
    ))
}
