//! What the readers know of the chip and of the user's options.

use super::{AddressFormat, Message, ReadError};

/// On SPI, the command and the register come before any data.
const SPI_HEADER: usize = 2;

#[derive(Clone, Default)]
pub struct ReadOptions {
    /// The 7-bit addresses that the chip may have.
    pub addresses: Vec<u8>,
    /// The command bytes of a chip on SPI, and whether each reads. `None` for a chip on I2C.
    pub spi_commands: Option<Vec<(u8, bool)>>,
    /// The chip has both buses.
    pub has_spi_too: bool,
    pub format: Option<AddressFormat>,
    /// Lines of hex begin with an address.
    pub has_addresses: bool,
    /// The rate of sigrok's sample numbers, in hertz.
    pub sample_rate: Option<f64>,
}

impl ReadOptions {
    pub fn is_spi(&self) -> bool {
        self.spi_commands.is_some()
    }

    /// The error for a capture of SPI when the chip is on I2C, or the other way round.
    pub fn wrong_bus_error(&self) -> ReadError {
        ReadError::file(if self.is_spi() {
            "it is of I2C, and the chip is on SPI"
        } else if self.has_spi_too {
            "it is of SPI; name the chip, with --spi"
        } else {
            "it is of SPI, and the chip is on I2C"
        })
    }

    /// Whether an SPI message that begins with `byte` reads. `None` if that is no command.
    pub fn spi_reads(&self, byte: u8) -> Option<bool> {
        let mut commands = self.spi_commands.iter().flatten();
        commands.find_map(|&(command, reads)| (command == byte).then_some(reads))
    }

    /// Adds a byte to an SPI message: the MISO byte in the data of a read, and otherwise the MOSI byte.
    pub fn add_spi_byte(&self, message: &mut Message, mosi: u8, miso: Option<u8>) {
        let is_answer =
            message.length() >= SPI_HEADER && self.spi_reads(message.bytes[0]) == Some(true);
        match (is_answer, miso) {
            (false, _) => message.add(mosi),
            (true, Some(miso)) => message.add(miso),
            (true, None) => message.missing += 1,
        }
    }
}
