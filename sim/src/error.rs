//! The errors of messages, and of attaching chips.

use std::fmt;

use embedded_hal::{i2c, spi};

/// The reason why a message failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// No chip acknowledged the address, or a byte that was written.
    NoAcknowledge {
        /// The I2C address that was tried.
        address: u8,
    },
    /// The test planned this failure with [`Bus::fail_after`](crate::Bus::fail_after).
    Injected,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoAcknowledge { address } => write!(f, "no chip answers at {address:#04X}"),
            Self::Injected => f.write_str("injected bus failure"),
        }
    }
}

impl std::error::Error for BusError {}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge { .. } => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
            }
            Self::Injected => i2c::ErrorKind::Bus,
        }
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

/// The reason why a chip or board could not be put on a bus.
///
/// `Debug` gives the same text as `Display`, so that `unwrap` shows a description's mistakes
/// legibly.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttachError {
    /// The description cannot be found or has mistakes. The string is the full report.
    Description(String),
    /// A chip was expected, but the description with this name describes a board.
    NotAChip(String),
    /// A board was expected, but the description with this name describes a chip.
    NotABoard(String),
    /// The chip with this name has only SPI, so it takes no address.
    NotOnI2c(String),
    /// This address does not fit in seven bits.
    EightBitAddress(u8),
    /// Another chip on the bus already has this address.
    AddressTaken(u8),
    /// The number of addresses differs from the number of the board's I2C chips.
    AddressCount {
        /// The number of chips that need an address.
        chips: usize,
        /// The number of addresses that were given.
        addresses: usize,
    },
    /// The chip with this name has only I2C.
    NotOnSpi(String),
}

impl fmt::Display for AttachError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Description(report) => f.write_str(report),
            Self::NotAChip(name) => write!(f, "{name} is a board; use `attach_board`"),
            Self::NotABoard(name) => write!(f, "{name} is a chip; use `attach`"),
            Self::NotOnI2c(name) => write!(f, "{name} is on SPI and takes no address"),
            Self::NotOnSpi(name) => write!(f, "{name} has no SPI"),
            Self::EightBitAddress(address) => {
                write!(
                    f,
                    "{address:#04X} is an 8-bit address; the 7-bit one is {:#04X}",
                    address >> 1
                )
            }
            Self::AddressTaken(address) => write!(f, "another chip is at {address:#04X}"),
            Self::AddressCount { chips, addresses } => {
                write!(
                    f,
                    "the board needs an address for each chip: {chips}, not {addresses}"
                )
            }
        }
    }
}

impl fmt::Debug for AttachError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for AttachError {}
