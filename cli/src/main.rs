//! The `is31fl` command.

mod check;
mod file;

use std::process::ExitCode;

use clap::Parser;

use file::File;

/// Checks and shows descriptions of IS31FL chips and boards.
#[derive(Parser)]
#[command(name = "is31fl", version)]
enum Command {
    /// Report every mistake in descriptions; exit with 1 if there is one
    Check {
        /// Paths, or names of built-in descriptions
        #[arg(required = true, value_name = "FILE")]
        files: Vec<File>,
    },
}

fn main() -> ExitCode {
    match Command::parse() {
        Command::Check { files } => check::run(&files),
    }
}
