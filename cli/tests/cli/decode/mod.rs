//! `is31fl decode`, and the helpers that run it and take its output apart.

mod buses;
mod depth;
mod describe;
mod drivers;
mod findings;
mod formats;
mod ftrace;
mod identify;
mod input;
mod invented;
mod last_lit;
mod logs;
mod manual;
mod pulseview;
mod scans;
mod sigrok;
mod sigrok_spi;
mod smbus;
mod times;
mod tolerance;
mod waveform;
mod writers;

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// Runs `is31fl decode` with the words of `arguments`, on a capture given as standard input.
fn run(arguments: &str, capture: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_is31fl"));
    command.arg("decode").args(arguments.split(' ')).arg("-");
    pipe(&mut command, capture)
}

fn pipe(command: &mut Command, input: &[u8]) -> Output {
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    // A command that refuses its arguments leaves without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// The standard output of a run that must succeed.
#[track_caller]
fn decode(arguments: &str, capture: impl AsRef<[u8]>) -> String {
    let output = run(arguments, capture.as_ref());
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The standard error of a run that must fail.
#[track_caller]
fn refusal(arguments: &str, capture: impl AsRef<[u8]>) -> String {
    let output = run(arguments, capture.as_ref());
    assert!(!output.status.success() && output.stdout.is_empty());
    String::from_utf8(output.stderr)
        .unwrap()
        .trim_end()
        .to_owned()
}

/// Lines of hex from transactions with slashes between them.
fn lines(transactions: &str) -> String {
    transactions.replace(" / ", "\n")
}

/// The lines of the listing, without line numbers and addresses.
fn accesses(output: &str) -> Vec<&str> {
    let listing = output
        .lines()
        .skip_while(|line| !line.ends_with("access"))
        .skip(1);
    listing
        .take_while(|line| !line.is_empty())
        .map(|line| &line[14..])
        .collect()
}

/// The findings that are summed up after the listing.
fn summary(output: &str) -> Vec<&str> {
    let is_finding = |line: &&str| {
        ["problem:", "note:", "nothing"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    output
        .lines()
        .filter_map(|line| line.strip_prefix("  "))
        .filter(is_finding)
        .collect()
}

/// The rows of the last picture.
fn picture(output: &str) -> Vec<&str> {
    output
        .rsplit("\n\n")
        .next()
        .unwrap()
        .lines()
        .map(str::trim)
        .collect()
}
