//! `is31fl try`: runs a description against a real chip, and reports what holds.
//!
//! No driver is compiled. [`driver`] plays the generator's script, and sends each message both to
//! the chip and to a simulator of it. The simulator then says what each read should give, and
//! draws what the user should see. [`session`] takes a run through these steps:
//!
//! ```text
//! as_board  treats the description as a board on one I2C bus
//! current   turns the board's current down
//! find      looks for each chip without writing; the user then agrees to the writes
//! checks    compares identity, reset values and read-back with the simulator's
//! pictures  shows test pictures and asks about each (or `walk`: one LED at a time)
//! panel     darkens the LEDs, also after an error
//! report    prints the findings as Markdown
//! ```
//!
//! For example, if the description gives the register `current` the reset value 0x40 and the chip
//! has 0x41, the report says:
//!
//! ```text
//! ### Differed
//!
//! - Reset values: `current` at 0x02 read 0x41 in place of 0x40.
//! ```
//!
//! The bus is behind [`Adapter`] and the user behind [`Console`], so that tests
//! can stand in for both.

mod adapter;
mod as_board;
mod checks;
mod comparison;
mod console;
mod current;
mod driver;
mod find;
mod link;
#[cfg(target_os = "linux")]
mod linux;
mod panel;
mod pictures;
mod report;
mod session;
#[cfg(test)]
mod tests;
mod walk;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::decode::parse_address;
use crate::file::File;
use crate::output::Output;
use adapter::Adapter;
use console::{Console, Terminal};
use report::Report;
use session::{Mode, Session};

/// The exit code of a run that found a difference.
const DIFFERED: u8 = 1;
/// The exit code of a run that ended early and found no difference.
const NOT_FINISHED: u8 = 2;

#[derive(clap::Args)]
#[command(
    after_help = "The exit code is 1 if anything differed, or else 2 if the run was not finished."
)]
pub struct Arguments {
    /// A path, or the name of a built-in chip or board
    file: File,
    /// An I2C adapter of Linux, such as /dev/i2c-1, or `sim` for the simulator
    device: PathBuf,
    /// The 7-bit address in hexadecimal; on a board, one for each chip, with commas between
    #[arg(long, value_parser = parse_address, value_delimiter = ',')]
    address: Vec<u8>,
    /// Write to the chip without asking first
    #[arg(long, short)]
    yes: bool,
    /// Make only the checks that need no eyes
    #[arg(long)]
    unattended: bool,
    /// Light one LED at a time, in place of the pictures
    #[arg(long, conflicts_with = "unattended")]
    walk: bool,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let report = match run_session(arguments) {
        Ok(report) => report,
        Err(message) => return fail(&message),
    };
    let _ = writeln!(io::stderr());
    let printed = write!(Output, "{report}").map_err(|error| error.to_string());
    let code = match report.stopped_by.or(printed.err()) {
        Some(cause) => fail(&format!("\nerror: {cause}")),
        None => ExitCode::SUCCESS,
    };
    if report.differed.is_empty() {
        code
    } else {
        DIFFERED.into()
    }
}

fn fail(message: &str) -> ExitCode {
    // With standard error closed, the exit code is all that is left to tell.
    let _ = writeln!(io::stderr(), "{message}\n");
    NOT_FINISHED.into()
}

/// Carries out the run. An error is the whole text for standard error.
fn run_session(arguments: &Arguments) -> Result<Report, String> {
    let source = arguments.file.source();
    let loaded = is31fl_codegen::load(&source).map_err(|error| error.to_string())?;
    let as_error = |cause| format!("error: {cause}");
    let mode = if arguments.walk {
        Mode::Walk
    } else if arguments.unattended {
        Mode::Unattended
    } else {
        Mode::Pictures
    };
    let session = Session::new(&loaded.device, &arguments.address, mode).map_err(as_error)?;
    let mut terminal = Terminal::new().map_err(as_error)?;
    for warning in &loaded.warnings {
        terminal.print(&format!("{warning}\n"));
    }
    if arguments.device.as_os_str() != "sim" {
        let adapter = real_adapter(&arguments.device).map_err(as_error)?;
        return session
            .run(&*adapter, &mut terminal, arguments.yes)
            .map_err(as_error);
    }
    let bus = adapter::simulate(source, &loaded.device, &arguments.address).map_err(as_error)?;
    let mut report = session.run(&bus, &mut terminal, true).map_err(as_error)?;
    let caveat = "A real chip: the simulator is built from the same description.";
    report.not_checked.insert(0, caveat.to_owned());
    Ok(report)
}

#[cfg(target_os = "linux")]
fn real_adapter(path: &Path) -> Result<Box<dyn Adapter>, String> {
    Ok(Box::new(linux::DeviceNode(path.to_owned())))
}

#[cfg(not(target_os = "linux"))]
fn real_adapter(path: &Path) -> Result<Box<dyn Adapter>, String> {
    Err(format!(
        "cannot use `{}`: real I2C adapters need Linux\n\
         help: give `sim` as the device, or run this on a Raspberry Pi",
        path.display()
    ))
}
