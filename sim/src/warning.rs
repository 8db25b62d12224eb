//! Mistakes that a real chip takes without complaint.

use std::fmt;
use std::time::Duration;

/// A mistake that a real chip would have accepted in silence. A burst that makes the same mistake
/// at every byte gets one warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The chip's name in its description.
    pub chip: String,
    /// The chip's I2C address, or `None` on SPI.
    pub address: Option<u8>,
    /// What went wrong.
    pub kind: WarningKind,
}

/// What a [`Warning`] is about. The names in it come from the chip's description.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// The page selector was written without the unlock key. The page stays as it was.
    LockedSelector {
        /// The value that was written to the page selector.
        page: u8,
    },
    /// A page that the chip lacks was selected. What is written there is lost.
    UnknownPage {
        /// The value that was written to the page selector.
        page: u8,
    },
    /// The first byte of an SPI message was not a read or write command for any page. The chip
    /// ignores the message.
    UnknownCommand {
        /// The first byte of the message.
        command: u8,
    },
    /// An address that holds nothing was read or written. Writing zero to a hole between LEDs is
    /// no mistake where the description allows it. A write is ignored, and a read gives garbage.
    ReservedAddress {
        /// The selected page, on a chip that has pages.
        page: Option<u8>,
        /// The first reserved address in the message.
        address: u8,
    },
    /// A field or an LED was given a code that has no meaning and is not its reset value. The chip
    /// stores the code.
    ReservedCode {
        /// The name of the plane, or of the field as `register.field`.
        name: String,
        /// The raw code.
        code: u32,
    },
    /// A read-only register or plane was written. It keeps its value.
    WriteToReadOnly {
        /// The name of the register or plane.
        name: String,
    },
    /// A write-only register or plane was read. The read gives garbage.
    ReadOfWriteOnly {
        /// The name of the register or plane.
        name: String,
    },
    /// A reset register, a latch or the page lock was given a value other than its key. The reset,
    /// latch or unlock does not happen.
    WrongKey {
        /// The name of the register.
        name: String,
        /// The key that the register takes.
        key: u8,
        /// The value that was written.
        value: u8,
    },
    /// A message held several data bytes for a chip without auto-increment. All of them reach the
    /// same register.
    NoAutoIncrement {
        /// The address of the register that they reach.
        address: u8,
    },
    /// A write left the chip with a forbidden combination of settings. The combination is stored.
    BrokenRule {
        /// The rule's name.
        rule: String,
        /// The reason why the combination is forbidden.
        reason: String,
    },
    /// A precondition of a write, a read or an LED test did not hold. The write is ignored, the
    /// read gives garbage, and the test gives no result.
    UnmetNeeds {
        /// The register, the read or the test that has the precondition.
        name: String,
        /// The first precondition that did not hold.
        needs: String,
    },
    /// The results of an LED test were read before the test was over. The read gives the previous
    /// results.
    EarlyRead {
        /// The plane that holds the results.
        name: String,
        /// How much longer the test needed.
        remaining: Duration,
    },
    /// The bus was used too close to a rising edge of SDB, before or after it. The chip still takes
    /// the message.
    SdbTiming {
        /// The silence that the chip needs on each side of the edge.
        needed: Duration,
        /// The silence that it got.
        actual: Duration,
    },
    /// A chip that ignores the bus while SDB is low was addressed, and did not acknowledge.
    SdbLow,
    /// A message held several data bytes, but its register byte lacked the flag that turns on
    /// auto-increment. All of them reach the same register.
    NoIncrementFlag {
        /// The address of the register that they reach.
        address: u8,
        /// The bits of the register byte that turn on auto-increment.
        flag: u8,
    },
}

impl WarningKind {
    /// Returns whether this warning adds nothing to an earlier one about the same message.
    pub(crate) fn repeats(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::ReservedAddress { .. }, Self::ReservedAddress { .. }) => true,
            (Self::ReservedCode { name, .. }, Self::ReservedCode { name: other, .. })
            | (Self::EarlyRead { name, .. }, Self::EarlyRead { name: other, .. }) => name == other,
            _ => self == earlier,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.address {
            Some(address) => write!(f, "{} at {address:#04X}: {}", self.chip, self.kind),
            None => write!(f, "{}: {}", self.chip, self.kind),
        }
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LockedSelector { page } => {
                write!(
                    f,
                    "page {page} was selected without the unlock key, so the page did not change"
                )
            }
            Self::UnknownPage { page } => write!(f, "there is no page {page}"),
            Self::UnknownCommand { command } => {
                write!(f, "{command:#04X} is no read or write command for any page")
            }
            Self::ReservedAddress {
                page: Some(page),
                address,
            } => {
                write!(f, "address {address:#04X} of page {page} is reserved")
            }
            Self::ReservedAddress {
                page: None,
                address,
            } => {
                write!(f, "address {address:#04X} is reserved")
            }
            Self::ReservedCode { name, code } => write!(f, "code {code} of {name} is reserved"),
            Self::WriteToReadOnly { name } => write!(f, "{name} is read-only but was written"),
            Self::ReadOfWriteOnly { name } => write!(f, "{name} is write-only but was read"),
            Self::WrongKey { name, key, value } => {
                write!(f, "{name} takes the key {key:#04X}, not {value:#04X}")
            }
            Self::NoAutoIncrement { address } => {
                write!(
                    f,
                    "the chip has no auto-increment, so a burst stays at address {address:#04X}"
                )
            }
            Self::BrokenRule { rule, reason } if reason.is_empty() => {
                write!(f, "rule {rule} is broken")
            }
            Self::BrokenRule { rule, reason } => write!(f, "rule {rule} is broken: {reason}"),
            Self::UnmetNeeds { name, needs } => write!(f, "{name} needs {needs}"),
            Self::EarlyRead { name, remaining } => {
                write!(f, "{name} was read {remaining:?} before the test was over")
            }
            Self::SdbTiming { needed, actual } => {
                write!(
                    f,
                    "the bus must be silent for {needed:?} on each side of SDB's rising edge, but was for {actual:?}"
                )
            }
            Self::NoIncrementFlag { address, flag } => write!(
                f,
                "without {flag:#04X} in the register byte, a burst stays at address {address:#04X}"
            ),
            Self::SdbLow => f.write_str("the chip ignores the bus while SDB is low"),
        }
    }
}
