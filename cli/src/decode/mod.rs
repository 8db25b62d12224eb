//! `is31fl decode`: says what a capture of a bus did to a chip, and why its LEDs may be dark.
//!
//! ```text
//! text ─ capture ─ messages ─ replay ─┬─ describe ─── a line for each access ─┬─ report
//!                                     ├─ diagnosis ── problems and notes ─────┤
//!                                     └─ identify ─── chips that fit better ──┘
//! ```
//!
//! [`capture`] reads any tool's format into messages. [`replay`] plays those on the simulator, which
//! is built from the chip's description, and tracks which bytes the capture has not shown. [`describe`]
//! names what each message reaches, [`diagnosis`] judges the final state, and [`identify`] tries the
//! built-in chips if the named one fits badly. [`report`] runs these and prints the result:
//!
//! ```text
//! $ echo '60 01 11' | is31fl decode is31fl3728 -
//!   line  chip  access
//!      1  0x60  write 01 = 11     brightness: 8 LEDs from SW1/CS1 to SW8/CS1: SW1/CS1 = 1, …
//!
//! IS31FL3728 at 0x60
//!   problem: update was not written after a change to 1 byte, which has no effect until then
//!   …
//! ```

mod arguments;
mod built_in;
mod capture;
mod describe;
mod diagnosis;
mod errors;
mod finding;
#[cfg(test)]
mod fuzz;
mod identify;
mod one_bus;
mod plural;
mod replay;
mod report;
mod target;
mod traffic;

use std::error::Error;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use is31fl_codegen::model::Device;

use crate::output::Output;
pub use arguments::{Arguments, parse_address};
use capture::{MAX_FILE_BYTES, ReadError};
use report::Report;

/// The exit code for `--fail-on-problem`. An unreadable capture gives 1, and a bad option 2.
const PROBLEM_FOUND: u8 = 3;

pub fn run(arguments: &Arguments) -> Result<ExitCode, Box<dyn Error>> {
    let device = is31fl_codegen::load(&arguments.chip.source())?.device;
    let device = arguments.on_captured_bus(device)?;
    let use_colour = io::stdout().is_terminal() && env::var_os("NO_COLOR").is_none();
    let mut out = BufWriter::new(Output);
    let has_problem = decode(arguments, &device, || open(arguments), use_colour, &mut out)?;
    Ok(if has_problem && arguments.fail_on_problem {
        PROBLEM_FOUND.into()
    } else {
        ExitCode::SUCCESS
    })
}

fn open(arguments: &Arguments) -> Result<Box<dyn Read>, ReadError> {
    if arguments.file.as_os_str() == "-" {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = fs::File::open(&arguments.file).map_err(ReadError::file)?;
    if file
        .metadata()
        .is_ok_and(|metadata| metadata.len() > MAX_FILE_BYTES)
    {
        return Err(capture::too_large());
    }
    Ok(Box::new(file))
}

/// Prints the report and returns whether it has a problem. An error is the whole message for
/// standard error.
fn decode<R: Read>(
    arguments: &Arguments,
    device: &Device,
    open: impl FnOnce() -> Result<R, ReadError>,
    use_colour: bool,
    out: &mut impl Write,
) -> Result<bool, String> {
    let replays = arguments
        .replays(device)
        .map_err(|cause| format!("error: {cause}"))?;
    let read = || {
        let mut capture = capture::read(open()?, arguments.read_options(&replays))?;
        if !capture.has_chip() {
            return Err(errors::no_message_for_chip(&mut capture)?);
        }
        Ok(capture)
    };
    let mut capture = read().map_err(|error| errors::message(arguments, error))?;
    let report = Report {
        device,
        replays,
        use_colour,
    };
    let printed = report.print(&mut capture, out);
    let printed = printed.and_then(|has_problem| out.flush().map(|()| has_problem));
    printed.map_err(|error| format!("error: {error}"))
}
