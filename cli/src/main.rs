//! The `is31fl` command.

mod check;
mod columns;
mod decode;
mod file;
mod generate;
mod import;
mod list;
mod output;
mod show;
mod trial;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use file::File;
use output::Output;

/// Checks and shows descriptions of IS31FL chips and boards, and decodes bus captures.
#[derive(Parser)]
#[command(name = "is31fl", version)]
enum Command {
    /// Report every mistake in descriptions; exit with 1 if there is one
    Check {
        /// Paths, or names of built-in descriptions
        #[arg(required = true, value_name = "FILE")]
        files: Vec<File>,
        /// Exit with 1 for a warning too
        #[arg(long)]
        deny_warnings: bool,
    },
    /// Turn a bus capture into words, and point out what keeps LEDs dark
    #[command(after_long_help = include_str!("decode/help.txt"))]
    Decode(decode::Arguments),
    /// Print the driver that a description gives, as formatted Rust
    Generate {
        /// A path, or the name of a built-in description
        file: File,
    },
    /// Print a board file for a keyboard that other firmware describes
    #[command(subcommand)]
    Import(import::Firmware),
    /// List the built-in chips and boards
    List,
    /// Print a chip's register map and LED grids, or a board's wiring, with `extends` resolved
    Show {
        /// A path, or the name of a built-in description
        file: File,
        /// Draw a board's LEDs in their places, labelled with their lines
        #[arg(long)]
        svg: bool,
    },
    /// Print the JSON Schema of descriptions, for TOML editors
    Schema,
    /// Try a description on a real chip, and report what holds
    Try(trial::Arguments),
}

/// The text for standard output, or the whole message for standard error.
type Outcome = Result<String, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Check {
            files,
            deny_warnings,
        } => return check::run(&files, deny_warnings),
        Command::Decode(arguments) => return decode::run(&arguments).unwrap_or_else(fail),
        Command::Generate { file } => generate::run(&file),
        Command::Import(firmware) => import::run(&firmware),
        Command::List => list::run(),
        Command::Show { file, svg: false } => show::run(&file),
        Command::Show { file, svg: true } => show::svg(&file),
        Command::Schema => Ok(format!("{:#}\n", is31fl_codegen::schema().as_value())),
        Command::Try(arguments) => return trial::run(&arguments),
    };
    finish(outcome)
}

/// Prints an outcome, and gives its exit code.
fn finish(outcome: Outcome) -> ExitCode {
    let printed = outcome.and_then(|text| {
        let written = Output.write_all(text.as_bytes());
        Ok(written.map_err(|error| format!("error: {error}"))?)
    });
    printed.map_or_else(fail, |()| ExitCode::SUCCESS)
}

fn fail(error: Box<dyn Error>) -> ExitCode {
    // If standard error is closed, the exit code still reports the failure.
    let _ = writeln!(io::stderr(), "{error}\n");
    ExitCode::FAILURE
}
