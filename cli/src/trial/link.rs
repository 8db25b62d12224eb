//! A link: the connection to one I2C address, on a real adapter or on the simulator.

use std::time::Duration;

use embedded_hal::i2c::I2c;

/// Why a message was not delivered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    /// Nothing acknowledged the message.
    NoAnswer,
    /// The adapter cannot make a transfer of this kind or length, and has sent nothing.
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    Unsupported,
    /// Any other failure, with its cause and remedy in words.
    Other(String),
}

impl LinkError {
    /// The cause and the remedy, for a message to `address`.
    pub fn explain(&self, address: u8) -> String {
        match self {
            Self::NoAnswer => format!("the chip at {address:#04X} did not answer\n{WHAT_TO_CHECK}"),
            Self::Unsupported => format!(
                "the adapter cannot read or write a single register at {address:#04X}\n\
                 help: use an adapter for which `i2cdetect -F` lists Read Byte and Write Byte"
            ),
            Self::Other(why) => format!("a message to {address:#04X} failed: {why}"),
        }
    }
}

/// The advice for a chip that does not answer.
pub const WHAT_TO_CHECK: &str = "\
help: check the chip's supply and ground, that SDA and SCL are not swapped and have pull-ups,
      that SDB is high, and that this is the right bus (`i2cdetect -l` lists them)";

/// The transfers that `try` needs. SMBus has them all, so an adapter with SMBus only will do.
pub trait Link {
    /// Reads one byte and drops it, which changes nothing in an EEPROM.
    fn probe_by_read(&mut self) -> Result<(), LinkError>;
    /// Sends the address alone, as the start of a write.
    fn probe_by_write(&mut self) -> Result<(), LinkError>;
    fn write(&mut self, register: u8, data: &[u8]) -> Result<(), LinkError>;
    fn read(&mut self, register: u8, data: &mut [u8]) -> Result<(), LinkError>;
    fn wait(&mut self, time: Duration);
}

/// A link to an address on a simulated bus.
pub struct Simulated {
    pub bus: is31fl_sim::Bus,
    pub address: u8,
}

impl From<is31fl_sim::BusError> for LinkError {
    fn from(error: is31fl_sim::BusError) -> Self {
        match error {
            is31fl_sim::BusError::NoAcknowledge { .. } => Self::NoAnswer,
            other => Self::Other(other.to_string()),
        }
    }
}

impl Link for Simulated {
    fn probe_by_read(&mut self) -> Result<(), LinkError> {
        Ok(self.bus.read(self.address, &mut [0])?)
    }

    fn probe_by_write(&mut self) -> Result<(), LinkError> {
        Ok(self.bus.write(self.address, &[])?)
    }

    fn write(&mut self, register: u8, data: &[u8]) -> Result<(), LinkError> {
        let message = [&[register], data].concat();
        Ok(self.bus.write(self.address, &message)?)
    }

    fn read(&mut self, register: u8, data: &mut [u8]) -> Result<(), LinkError> {
        Ok(self.bus.write_read(self.address, &[register], data)?)
    }

    fn wait(&mut self, time: Duration) {
        self.bus.advance(time);
    }
}
