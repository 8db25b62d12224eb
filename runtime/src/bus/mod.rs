//! What a driver needs from a transport, and the chips that it has on one.

mod address;
mod chips;
mod routing;
mod wrong_bus;

pub use address::CustomAddress;
pub use chips::{Chips, Driver, OnSdb, OneChip, SeveralChips};
#[cfg(feature = "defmt")]
pub use routing::format_variant;
pub use wrong_bus::WrongBus;

/// The kinds of bus that a chip can have. They say what the `target` of a [`Bus`] call is.
pub mod protocol {
    /// `target` is the chip's 7-bit address.
    #[derive(Clone, Copy, Debug)]
    pub enum I2c {}

    /// `target` is the command byte, which goes first within one chip-select period.
    #[derive(Clone, Copy, Debug)]
    pub enum Spi {}

    /// The protocol of a board's `Buses`, which hand each message on to the bus of its chip.
    #[derive(Clone, Copy, Debug)]
    pub enum Several {}

    impl crate::spec::Protocol for Several {
        const HAS_CHIP_SELECT: bool = true;
    }

    impl crate::spec::Protocol for I2c {
        const HAS_CHIP_SELECT: bool = false;
    }

    impl crate::spec::Protocol for Spi {
        const HAS_CHIP_SELECT: bool = true;
    }
}

/// A blocking transport.
///
/// Every embedded-hal `I2c` and `SpiDevice` is one already. Implement it yourself for anything
/// else, such as a USB bridge. A call that fails may have reached the chip wholly, in part or not
/// at all; drivers cope with each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus for this chip",
    note = "pass an embedded-hal 1.0 `I2c` (a `SpiDevice` for an SPI chip), or implement `is31fl::Bus`",
    note = "an async bus goes with `RegistersAsync`, `ChipAsync` and `DisplayAsync`"
)]
pub trait Bus<P = protocol::I2c> {
    /// What a failed transfer gives. It reaches the caller unchanged, in [`Error::Bus`](crate::Error::Bus).
    type Error;

    /// Sends one message: a register address, then data. `message` is always in RAM.
    fn send(&mut self, target: u8, message: &[u8]) -> Result<(), Self::Error>;

    /// Sends `register`, which is one address byte, then fills `data` without releasing the bus.
    fn fetch(&mut self, target: u8, register: &[u8; 1], data: &mut [u8])
    -> Result<(), Self::Error>;

    /// Whether `error` says that no chip acknowledged, and not that the bus is in trouble. It is a
    /// hint, with which a board leaves an absent chip out of its power cap sooner.
    fn is_unanswered(_error: &Self::Error) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// The next messages are for this chip of a board.
    #[doc(hidden)]
    fn __turn_to(&mut self, _part: u8) {}
}

/// An async transport, with the contract of [`Bus`].
///
/// Every embedded-hal-async `I2c` and `SpiDevice` is one already.
///
/// A driver takes a future that was dropped for a transfer that failed. That is enough only if the
/// bus has stopped that transfer by the time of the next one, which not every HAL's does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus for this chip",
    note = "pass an embedded-hal-async `I2c` (a `SpiDevice` for an SPI chip), or implement `is31fl::BusAsync`",
    note = "a blocking bus goes with `Registers`, `Chip` and `Display`"
)]
pub trait BusAsync<P = protocol::I2c> {
    /// See [`Bus::Error`].
    type Error;

    /// See [`Bus::send`].
    fn send(&mut self, target: u8, message: &[u8])
    -> impl Future<Output = Result<(), Self::Error>>;

    /// See [`Bus::fetch`].
    fn fetch(
        &mut self,
        target: u8,
        register: &[u8; 1],
        data: &mut [u8],
    ) -> impl Future<Output = Result<(), Self::Error>>;

    /// Ends a transfer whose future was dropped. An SPI driver calls it before its next message,
    /// which would otherwise go on with the old one where chip select was left active.
    fn end_transfer(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        async { Ok(()) }
    }

    /// See [`Bus::is_unanswered`].
    fn is_unanswered(_error: &Self::Error) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// See [`Bus::__turn_to`].
    #[doc(hidden)]
    fn __turn_to(&mut self, _part: u8) {}
}
