//! The entries of the log, and how much of a failing message arrives.

use std::time::Duration;

use crate::BusError;

/// An entry in the bus's log: one I2C transaction from start to stop, or one SPI transaction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The I2C address, or `None` on SPI.
    pub address: Option<u8>,
    /// The bytes that the controller wrote. If the message failed, they end at the failure.
    pub written: Vec<u8>,
    /// The bytes that the controller read. If the message failed, they end at the failure.
    pub read: Vec<u8>,
    /// The number of bytes that the message put on the wire, I2C address bytes included.
    pub bus_bytes: usize,
    /// The simulated time at which the message started.
    pub time: Duration,
    /// The error that the caller got, or `None` if the message succeeded.
    pub error: Option<BusError>,
}

/// How much of a failing message reaches the chip, as an argument of
/// [`Bus::fail_after`](crate::Bus::fail_after).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Applied {
    /// No byte reaches the chip.
    Nothing,
    /// At most this many bytes are written or read. The register byte counts, but an I2C address
    /// does not.
    Bytes(usize),
    /// Every byte reaches the chip, and yet the caller gets an error.
    Everything,
}
