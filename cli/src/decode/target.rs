//! The chips that a capture is searched for.

use std::sync::Arc;

use is31fl_codegen::model::{Board, Bus, Chip, Device, Startup};
use is31fl_sim::machine::{Map, words};

use super::capture::Message;

/// One chip that may be in the capture.
#[derive(Clone)]
pub struct Target {
    pub map: Arc<Map>,
    /// The chip's I2C address, or `None` on SPI.
    pub address: Option<u8>,
    /// What the generated driver's `init` writes over the reset values.
    pub startup: Startup,
}

impl Target {
    pub fn new(chip: &Chip, address: Option<u8>) -> Self {
        Self {
            map: Arc::new(Map::new(chip.clone())),
            address,
            startup: Startup::of(chip),
        }
    }

    /// Whether a message may be for this chip.
    pub fn receives(&self, message: &Message) -> bool {
        message.address.is_none() || message.address == self.address
    }

    /// Such as ` at 0x50`, or nothing on SPI.
    pub fn at_address(&self) -> String {
        let at = self.address.map(|address| format!(" at {address:#04X}"));
        at.unwrap_or_default()
    }

    /// The command bytes that the chip's SPI messages can begin with, and whether each reads.
    pub fn spi_commands(&self) -> Vec<(u8, bool)> {
        let Bus::Spi { write, read } = self.map.chip.bus else {
            return Vec::new();
        };
        // A chip without pages has the commands of page 0.
        let pages = match &self.map.pages[..] {
            [] => &[0],
            pages => pages,
        };
        pages
            .iter()
            .flat_map(|page| [(write | page, false), (read | page, true)])
            .collect()
    }

    /// The page that the user means by a name, `name[instance]` or a number.
    pub fn page(&self, text: &str) -> Result<u8, String> {
        let Map { chip, pages, .. } = &*self.map;
        let name = |&page: &u8| words::page(chip, page).unwrap_or_default();
        let number = parse_number(text).ok();
        let found = pages
            .iter()
            .find(|&page| number == Some(*page) || name(page).eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = pages
                .iter()
                .map(|page| format!("{} ({page})", name(page)))
                .collect();
            let choice = if names.is_empty() {
                "none".to_owned()
            } else {
                names.join(", ")
            };
            format!("{} has no page `{text}`; it has {choice}", chip.header.name)
        })
    }
}

/// A board's chips in order, or one chip at each address that it can have. The user's `address`
/// replaces those of the description.
pub fn targets(device: &Device, address: Option<u8>) -> Result<Vec<Target>, String> {
    let mut targets = match device {
        Device::Board(board) => parts(board),
        Device::Chip(chip) => match &chip.bus {
            Bus::I2c { addresses, .. } if address.is_none() => {
                let target = Target::new(chip, None);
                let at = |address| Target {
                    address: Some(address),
                    ..target.clone()
                };
                addresses.iter().map(|strap| at(strap.address)).collect()
            }
            _ => vec![Target::new(chip, None)],
        },
    };
    match (address, targets.as_mut_slice()) {
        (None, _) => {}
        (Some(_), [target]) if matches!(target.map.chip.bus, Bus::I2c { .. }) => {
            target.address = address
        }
        (Some(_), [_]) => return Err("a chip on SPI takes no --address".to_owned()),
        (Some(_), _) => return Err("a board with several chips takes no --address".to_owned()),
    }
    Ok(targets)
}

fn parts(board: &Board) -> Vec<Target> {
    let parts = board.parts.iter().map(|part| Target {
        startup: Startup::of_part(part),
        ..Target::new(&part.chip, part.address)
    });
    parts.collect()
}

fn parse_number(text: &str) -> Result<u8, std::num::ParseIntError> {
    match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16),
        None => text.parse(),
    }
}
