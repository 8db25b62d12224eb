//! The errors for a capture that cannot be decoded.

use std::io;

use super::arguments::Arguments;
use super::capture::{Capture, Event, MAX_ERRORS, ReadError};
use super::identify;
use super::plural::count;
use super::traffic::Traffic;

const ERRORS_SHOWN: usize = 10;

/// The error for a capture that has no message for the chip. It says what is on the bus instead.
pub fn no_message_for_chip(capture: &mut Capture) -> io::Result<ReadError> {
    let mut traffic = Traffic::default();
    for event in capture.events()? {
        if let Event::Message(message) = event? {
            traffic.add(&message);
        }
    }
    let on_spi = capture.options.is_spi();
    let others = match traffic.list(&[]) {
        Some(_) if on_spi => return Ok(capture.options.wrong_bus_error()),
        Some(others) => others,
        None => {
            let filter = if on_spi {
                "spi=mosi-transfer"
            } else {
                "i2c=addr-data"
            };
            let cause = format!("it holds no message; sigrok-cli needs `-A {filter}`, or no -A");
            return Ok(ReadError::File(cause));
        }
    };
    let expected = capture.options.addresses.iter();
    let expected: Vec<_> = expected.map(|address| format!("{address:#04X}")).collect();
    // After a scan of the bus, only those that answer are of interest.
    let chips = match traffic.answering().next() {
        Some(_) => identify::by_address(traffic.answering(), capture)?,
        None => identify::by_address(traffic.addresses(), capture)?,
    };
    let cause = format!(
        "no message is for {}, only for {others}; name the chip's address with --address, \
         or give `--address-format none` if the lines begin with the register\n{chips}",
        expected.join(", ")
    );
    Ok(ReadError::file(cause.trim_end()))
}

/// The text for standard error, which names the file and the first few bad lines.
pub fn message(arguments: &Arguments, read_error: ReadError) -> String {
    let error = |cause: &dyn std::fmt::Display| match arguments.file.to_str() {
        Some("-") => format!("error: standard input: {cause}"),
        _ => format!("error: {}: {cause}", arguments.file.display()),
    };
    let errors = match read_error {
        ReadError::Line(cause) | ReadError::File(cause) => return error(&cause),
        ReadError::Lines(errors) => errors,
    };
    let shown = errors.iter().take(ERRORS_SHOWN);
    let mut lines: Vec<_> = shown.map(|line| error(line)).collect();
    if errors.len() > ERRORS_SHOWN {
        let least = if errors.len() < MAX_ERRORS {
            ""
        } else {
            "at least "
        };
        let more = count(errors.len() - ERRORS_SHOWN, "more line");
        lines.push(format!("and {least}{more}"));
    }
    lines.join("\n")
}
