//! `is31fl import`: prints a board file for a keyboard that other firmware describes.

mod qmk;

use std::io::{self, Write};

use clap::Subcommand;

use crate::Outcome;

#[derive(Subcommand)]
pub enum Firmware {
    /// Print a board file for a keyboard in a QMK checkout
    #[command(after_long_help = include_str!("qmk/help.txt"))]
    Qmk(qmk::Arguments),
}

/// Gives the board file. Warnings go to standard error, also when the import fails.
pub fn run(Firmware::Qmk(arguments): &Firmware) -> Outcome {
    let mut warnings = qmk::Warnings::default();
    let file = qmk::import(arguments, &mut warnings);
    // With standard error closed, the file is still of use.
    let _ = write!(io::stderr(), "{warnings}");
    Ok(file.map_err(|error| format!("error: {error}"))?)
}
