//! The bus side of a chip: the phases of a message, and the address pointer.
//!
//! ```text
//! I2C write   start          register   data, data...
//! I2C read    start                     data, data...
//! SPI         command byte   register   data, data...
//! Phase       Idle           Pointer    Data
//! ```

use is31fl_codegen::model::Bus;

use super::Machine;
use crate::WarningKind;

/// What the next byte of a message means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// No message is under way. On SPI, the next byte is a command.
    Idle,
    /// The next byte sets the address pointer.
    Pointer { reading: bool },
    /// The next byte is data. `first` is true until a data byte has passed.
    Data { reading: bool, first: bool },
    /// The chip ignores the rest of the message, because it did not understand the SPI command or
    /// has been unplugged.
    Ignoring,
}

impl Machine {
    /// Returns whether the chip would answer its address.
    pub fn is_listening(&self) -> bool {
        self.sdb_high || !self.map.chip.sdb.is_some_and(|sdb| sdb.ignores_bus)
    }

    /// Takes an I2C start or repeated start with this chip's address.
    pub fn start(&mut self, reading: bool) {
        self.stop();
        self.phase = if reading {
            Phase::Data {
                reading,
                first: true,
            }
        } else {
            Phase::Pointer { reading }
        };
    }

    /// Takes an I2C stop, or the end of an SPI chip select.
    pub fn stop(&mut self) {
        self.finish_register();
        self.phase = Phase::Idle;
    }

    pub(super) fn ignore_rest_of_message(&mut self) {
        if self.phase != Phase::Idle {
            self.phase = Phase::Ignoring;
        }
    }

    /// Returns whether the next byte is read, or `None` if it is not a data byte.
    pub fn is_reading(&self) -> Option<bool> {
        match self.phase {
            Phase::Data { reading, .. } => Some(reading),
            _ => None,
        }
    }

    /// Takes the byte that the controller drives, and returns the byte that the chip drives. The
    /// first matters only in a write, and the second only in a read.
    pub fn exchange(&mut self, byte: u8) -> u8 {
        match self.phase {
            Phase::Idle => self.phase = self.command(byte),
            Phase::Pointer { reading } => {
                (self.pointer, self.advances) = self.map.chip.pointer(byte);
                self.phase = Phase::Data {
                    reading,
                    first: true,
                };
            }
            Phase::Data { reading, first } => {
                self.phase = Phase::Data {
                    reading,
                    first: false,
                };
                let address = self.pointer;
                if self.advances {
                    self.pointer = address.wrapping_add(1);
                } else if !first {
                    self.warn(match self.map.chip.increment_flag() {
                        0 => WarningKind::NoAutoIncrement { address },
                        flag => WarningKind::NoIncrementFlag { address, flag },
                    });
                }
                if reading {
                    return self.read(address);
                }
                self.write(address, byte);
            }
            Phase::Ignoring => {}
        }
        0
    }

    /// Takes the first byte of an SPI message, which holds the direction and the page.
    fn command(&mut self, command: u8) -> Phase {
        let Bus::Spi { write, read } = self.map.chip.bus else {
            return Phase::Ignoring;
        };
        // A chip without pages takes the bare commands, which are those of a page 0.
        let has_pages = !self.map.pages.is_empty();
        let pages: &[u8] = if has_pages { &self.map.pages } else { &[0] };
        for &page in pages {
            if command == write | page || command == read | page {
                self.page = has_pages.then_some(page);
                return Phase::Pointer {
                    reading: command != write | page,
                };
            }
        }
        self.warn(WarningKind::UnknownCommand { command });
        Phase::Ignoring
    }
}
