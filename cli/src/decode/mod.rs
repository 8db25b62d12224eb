//! `is31fl decode`

mod capture;
mod describe;
mod leds;
mod replay;
mod report;
mod session;
mod target;
mod verdict;

use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;
use std::{env, fs};

use is31fl_codegen::model::Device;

use crate::Outcome;
use crate::file::File;
use capture::{AddressFormat, Capture, LineError};
use replay::{Beginning, Replay};
use report::{Finding, count};
use session::{Session, traffic};

/// More than this many bad lines means that the file is something else.
const ERRORS_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// The chip or board: a path, or the name of a built-in description
    chip: File,
    /// The output of sigrok-cli's I2C decoder, PulseView's export of it, or lines of hex such as `50 FE C5`; `-` for standard input
    file: PathBuf,
    /// The chip's 7-bit address, in hexadecimal [default: each address in its description]
    #[arg(long, value_parser = target::parse_address)]
    address: Option<u8>,
    /// How the capture writes addresses [default: told from the capture]
    #[arg(long, value_name = "FORMAT")]
    address_format: Option<AddressFormat>,
    /// The page that is selected when the capture begins, by name or number
    #[arg(long)]
    page: Option<String>,
    /// The capture begins at power-up, so whatever it does not set has its reset value
    #[arg(long, conflicts_with = "page")]
    from_power_up: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let device = is31fl_codegen::load(&arguments.chip.source())?.device;
    let replays = arguments
        .replays(&device)
        .map_err(|cause| format!("error: {cause}"))?;
    let addresses: Vec<u8> = replays
        .iter()
        .filter_map(|replay| replay.target.address)
        .collect();
    let (capture, notes) = arguments.read_capture(&addresses)?;
    let terminal = io::stdout().is_terminal() && env::var_os("NO_COLOR").is_none();
    let session = Session {
        device: &device,
        replays,
        terminal,
    };
    if !capture
        .messages
        .iter()
        .any(|message| session.concerns(message))
    {
        return Err(arguments.error(&why_nothing(&capture, &addresses)).into());
    }
    let mut text: String = notes
        .iter()
        .map(|note| format!("{}\n", Finding::note(note)))
        .collect();
    session.print(&capture.messages, &mut text)?;
    Ok(text)
}

/// Why a capture has no message for a chip that may have any of `addresses`.
fn why_nothing(capture: &Capture, addresses: &[u8]) -> String {
    let wanted: Vec<_> = addresses
        .iter()
        .map(|address| format!("{address:#04X}"))
        .collect();
    match traffic(capture.messages.iter()) {
        Some(_) if wanted.is_empty() => "it is of I2C, and the chip is on SPI".to_owned(),
        Some(others) => format!(
            "no message is for {}, only for {others}; name the chip's address with --address, \
             or give `--address-format none` if the lines begin with the register",
            wanted.join(", ")
        ),
        None => "it holds no message; sigrok-cli needs `-A i2c=addr-data`, or no -A".to_owned(),
    }
}

impl Arguments {
    fn replays(&self, device: &Device) -> Result<Vec<Replay>, String> {
        let replays = target::targets(device, self.address)?
            .into_iter()
            .map(|target| {
                let page = self
                    .page
                    .as_deref()
                    .map(|page| target.page(page))
                    .transpose()?;
                let beginning = if self.from_power_up {
                    Beginning::PowerUp
                } else {
                    Beginning::MidStream { page }
                };
                Ok(Replay::new(target, beginning))
            });
        replays.collect()
    }

    /// The capture with 7-bit addresses, and notes on how it was read. A chip on SPI has no
    /// `addresses`.
    fn read_capture(&self, addresses: &[u8]) -> Result<(Capture, Vec<String>), String> {
        let bytes = self.read_bytes().map_err(|error| self.error(&error))?;
        if bytes.starts_with(b"PK\x03\x04") {
            return Err(
                self.error(&"this is a sigrok session; decode it first: sigrok-cli -i FILE -P i2c")
            );
        }
        // What is not text is harmless in a remark, and anywhere else fails with its line.
        let (text, _) = is31fl_codegen::decode_text(&bytes);
        let addressed = !addresses.is_empty() && self.address_format != Some(AddressFormat::Absent);
        let mut capture =
            capture::parse(&text, addressed).map_err(|errors| self.line_errors(&errors))?;
        if addresses.is_empty() {
            capture.join_lines();
        }

        let mut notes = Vec::new();
        if capture.leading_bytes != 0 {
            let bytes = count(capture.leading_bytes, "byte");
            notes.push(format!(
                "the capture begins inside a message; skipping {bytes}"
            ));
        }
        let found_eight_bit =
            capture::to_seven_bits(&mut capture.messages, self.address_format, addresses);
        if found_eight_bit.map_err(|error| self.line_errors(&[error]))? {
            notes.push("the capture's addresses are read as 8-bit, and shown as 7-bit".to_owned());
        }
        Ok((capture, notes))
    }

    fn read_bytes(&self) -> io::Result<Vec<u8>> {
        if self.file.as_os_str() != "-" {
            return fs::read(&self.file);
        }
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn error(&self, cause: &dyn std::fmt::Display) -> String {
        if self.file.as_os_str() == "-" {
            format!("error: standard input: {cause}")
        } else {
            format!("error: {}: {cause}", self.file.display())
        }
    }

    fn line_errors(&self, errors: &[LineError]) -> String {
        let mut lines: Vec<_> = errors
            .iter()
            .take(ERRORS_SHOWN)
            .map(|error| self.error(error))
            .collect();
        if errors.len() > ERRORS_SHOWN {
            lines.push(format!(
                "and {}",
                count(errors.len() - ERRORS_SHOWN, "more line")
            ));
        }
        lines.join("\n")
    }
}
