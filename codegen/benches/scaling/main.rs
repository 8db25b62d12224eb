//! What the generator costs as descriptions grow. Needs Linux and Valgrind.
//!
//! `cargo bench -p is31fl-codegen --profile dev` measures it unoptimised, as Cargo builds it for
//! macros and build scripts.

mod inputs;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use is31fl_codegen::{Source, compile};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const RUNS: usize = 3;

fn main() -> Outcome {
    if let Some(path) = env::args()
        .skip_while(|argument| argument != "--measure")
        .nth(1)
    {
        return measure(path.as_ref());
    }
    println!(
        "| Description | TOML, KiB | Rust, KiB | Instructions, millions | CPU time, ms | Peak memory, MiB |"
    );
    println!("|---|---|---|---|---|---|");
    for copies in [1, 10, 40] {
        row(&format!("Chip × {copies}"), &inputs::chip(copies)?)?;
    }
    for parts in [1, 16] {
        row(&format!("Board × {parts}"), &inputs::board(parts))?;
    }
    for count in [100, 1000] {
        row(&format!("Enums × {count}"), &inputs::enums(count))?;
    }
    Ok(())
}

/// Prints one row of the table. Each run is a process of its own, since a process's peak memory
/// never falls.
fn row(label: &str, description: &str) -> Outcome {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scaling.toml");
    fs::write(&path, description)?;
    let mut least = [u64::MAX; 3];
    for _ in 0..RUNS {
        let figures = run(&mut Command::new(env::current_exe()?), &path)?;
        for (least, figure) in least.iter_mut().zip(figures.split_whitespace()) {
            *least = figure.parse::<u64>()?.min(*least);
        }
    }
    let [code_bytes, nanoseconds, peak_kib] = least;
    println!(
        "| {label} | {} | {} | {} | {} | {} |",
        description.len().div_ceil(1024),
        code_bytes.div_ceil(1024),
        instructions(&path)? / 1_000_000,
        nanoseconds / 1_000_000,
        peak_kib.div_ceil(1024),
    );
    Ok(())
}

/// Counts the instructions of one run. Unlike time, that does not depend on what else the machine
/// is doing.
fn instructions(description: &Path) -> Outcome<u64> {
    let counts = description.with_extension("cachegrind");
    let mut command = Command::new("valgrind");
    command.args(["--tool=cachegrind", "--cache-sim=no"]);
    command.arg(format!("--cachegrind-out-file={}", counts.display()));
    run(command.arg(env::current_exe()?), description)?;
    number_after("\nsummary:", counts)
}

/// What `command` prints when it is told to measure `description`.
fn run(command: &mut Command, description: &Path) -> Outcome<String> {
    let output = command.arg("--measure").arg(description).output();
    let output = output.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        eprintln!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Generates the text of one driver, and prints what that took.
fn measure(path: &Path) -> Outcome {
    let compiled = compile(&Source::Path(path.into()), &"::is31fl".parse()?)?;
    let code_bytes = compiled.tokens.to_string().len();
    let nanoseconds = number_after("", "/proc/self/schedstat")?;
    let peak_kib = number_after("VmHWM:", "/proc/self/status")?;
    println!("{code_bytes} {nanoseconds} {peak_kib}");
    Ok(())
}

fn number_after(label: &str, path: impl AsRef<Path>) -> Outcome<u64> {
    let file = path.as_ref().display();
    let text = fs::read_to_string(&path).map_err(|error| format!("{file}: {error}"))?;
    let word = text
        .split_once(label)
        .and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(word.ok_or(format!("{file} lacks `{label}`"))?.parse()?)
}
