//! What `try` needs of an I2C adapter, and the simulator in the place of one.

use is31fl_codegen::Source;
use is31fl_codegen::model::Device;
use is31fl_sim::{Bus, Description};

use super::link::{Link, Simulated};

/// An I2C bus on which chips can be looked for and driven.
pub trait Adapter {
    /// The adapter's name, as the user and the report are told it.
    fn name(&self) -> String;
    /// Opens a link to an address, and sends nothing. Gives `None` if a kernel driver holds the
    /// address.
    fn open(&self, address: u8) -> Result<Option<Box<dyn Link>>, String>;
}

impl Adapter for Bus {
    fn name(&self) -> String {
        "the simulator".to_owned()
    }

    fn open(&self, address: u8) -> Result<Option<Box<dyn Link>>, String> {
        let bus = self.clone();
        Ok(Some(Box::new(Simulated { bus, address })))
    }
}

/// A simulated bus with the device on it, at `addresses` or else at the description's own.
pub fn simulate(source: Source, device: &Device, addresses: &[u8]) -> Result<Bus, String> {
    let description = match source {
        Source::BuiltIn(name) => Description::from(name.as_str()),
        Source::Path(path) | Source::InCrate(path) => Description::from(path),
        Source::Text { text, .. } => Description::toml(text),
    };
    let bus = Bus::new();
    let attached = match (device, addresses) {
        (Device::Chip(_), []) => bus.attach(description).map(drop),
        (Device::Chip(_), [address, ..]) => bus.attach_at(description, *address).map(drop),
        (Device::Board(_), []) => bus.attach_board(description).map(drop),
        (Device::Board(_), _) => bus.attach_board_at(description, addresses).map(drop),
    };
    attached.map_err(|error| error.to_string())?;
    Ok(bus)
}
