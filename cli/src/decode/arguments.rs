//! The options of `decode`, and what follows from them.

use std::path::PathBuf;

use is31fl_codegen::model::Device;

use super::capture::{AddressFormat, ReadOptions};
use super::replay::{InitialState, Replay};
use super::{one_bus, target};
use crate::file::File;

#[derive(clap::Args)]
pub struct Arguments {
    /// The chip or board: a path, or the name of a built-in description
    pub chip: File,
    /// Text from ftrace, sigrok-cli, PulseView, Saleae Logic, i2c-tools or Adafruit BusIO, or lines of hex such as `50 FE C5`; `-` for standard input
    pub file: PathBuf,
    /// The chip's 7-bit address, in hexadecimal [default: each address in its description]
    #[arg(long, value_parser = parse_address)]
    address: Option<u8>,
    /// Which of a board's buses the capture is of, by its name in the board's file
    #[arg(long, value_name = "NAME")]
    bus: Option<String>,
    /// The capture is of the SPI of a chip that has I2C too
    #[arg(long, conflicts_with = "address")]
    spi: bool,
    /// How the capture writes addresses [default: told from the capture]
    ///
    /// A capture that reads both ways is refused without this option.
    #[arg(long, value_name = "FORMAT")]
    address_format: Option<AddressFormat>,
    /// The page that is selected when the capture begins, by name or number
    #[arg(long)]
    page: Option<String>,
    /// The capture begins at power-up, so whatever it does not set has its reset value
    #[arg(long, conflicts_with = "page")]
    from_power_up: bool,
    /// Turns the sample numbers of sigrok-cli or PulseView into times, as in 24MHz
    #[arg(long, value_name = "RATE", value_parser = parse_rate)]
    sample_rate: Option<f64>,
    /// Exit with 3 if the capture shows a problem
    #[arg(long)]
    pub fail_on_problem: bool,
}

impl Arguments {
    /// The device as the captured bus sees it: a board's chips on that bus, or a chip that has two
    /// buses as it is on SPI.
    pub(super) fn on_captured_bus(&self, device: Device) -> Result<Device, String> {
        match device {
            Device::Board(_) if self.spi => Err(
                "error: a board takes no --spi: its file says how its chips are reached".to_owned(),
            ),
            Device::Board(board) => {
                let board = one_bus::only(&board, self.bus.as_deref())?;
                Ok(Device::Board(Box::new(board)))
            }
            Device::Chip(_) if self.bus.is_some() => {
                Err("error: only a board takes --bus".to_owned())
            }
            Device::Chip(chip) if self.spi && !chip.straps().is_empty() => match chip.on_spi() {
                Some(chip) => Ok(Device::Chip(Box::new(chip))),
                None => Err(format!("error: the {} has no SPI", chip.header.name)),
            },
            Device::Chip(_) => Ok(device),
        }
    }

    /// A replay for each chip that may be in the capture.
    pub(super) fn replays(&self, device: &Device) -> Result<Vec<Replay>, String> {
        let mut replays = Vec::new();
        for target in target::targets(device, self.address)? {
            let initial_state = match &self.page {
                _ if self.from_power_up => InitialState::PowerUp,
                Some(page) => InitialState::MidStream {
                    page: Some(target.page(page)?),
                },
                None => InitialState::MidStream { page: None },
            };
            replays.push(Replay::new(target, initial_state));
        }
        Ok(replays)
    }

    pub(super) fn read_options(&self, replays: &[Replay]) -> ReadOptions {
        let targets = || replays.iter().map(|replay| &replay.target);
        let addresses: Vec<_> = targets().filter_map(|target| target.address).collect();
        let commands = || targets().flat_map(|target| target.spi_commands()).collect();
        ReadOptions {
            spi_commands: addresses.is_empty().then(commands),
            has_addresses: !addresses.is_empty()
                && self.address_format != Some(AddressFormat::Absent),
            addresses,
            has_spi_too: targets().any(|target| target.map.chip.second_bus.is_some()),
            format: self.address_format,
            sample_rate: self.sample_rate,
        }
    }
}

/// Parses a 7-bit address as a capture or a datasheet writes it, which is always in hexadecimal.
pub fn parse_address(text: &str) -> Result<u8, String> {
    let lower = text.to_ascii_lowercase();
    let digits = lower
        .strip_prefix("0x")
        .or(lower.strip_suffix('h'))
        .unwrap_or(&lower);
    match u8::from_str_radix(digits, 16) {
        Ok(address @ ..=0x7F) => Ok(address),
        Ok(address) => Err(format!(
            "this is an 8-bit address; the 7-bit one is {:#04X}",
            address >> 1
        )),
        Err(_) => Err("write it in hexadecimal, as in 0x50".to_owned()),
    }
}

/// Parses a sample rate as sigrok writes it: `24m`, `24 MHz`, `500k` or `1000000`.
fn parse_rate(text: &str) -> Result<f64, &'static str> {
    let lower = text.to_ascii_lowercase();
    let number = lower.trim_end_matches("hz");
    let prefixes = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)];
    let rate = prefixes.iter().find_map(|(prefix, factor)| {
        Some(number.strip_suffix(prefix)?.trim().parse::<f64>().ok()? * factor)
    });
    rate.filter(|rate| (1.0..1e12).contains(rate))
        .ok_or("write the samples per second, as in 24MHz")
}
