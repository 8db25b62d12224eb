//! Everything that a call can fail with.

use core::fmt;

use crate::Led;

/// Why a driver call failed. `E` is the bus's own error.
///
/// After any of these the driver is still usable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. This is its error, unchanged.
    Bus(E),
    /// The datasheet forbids what the call would have done, so nothing was written.
    Forbidden(Forbidden),
    /// An argument is beyond what the chip can do. Nothing was sent.
    OutOfRange(OutOfRange),
    /// The plane has no such LED. Nothing was sent.
    NoSuchLed(Led),
    /// The write covers only some LEDs of a byte that cannot be read back. Nothing was sent. Write
    /// the byte's other LEDs too, or go through a [`PlaneCopy`](crate::PlaneCopy).
    SharedByte,
    /// The chip ignores the bus while its [`ShutdownPin`](crate::ShutdownPin) is low. Nothing was sent.
    ShutDown,
    /// Something other than this chip answered.
    #[non_exhaustive]
    WrongIdentity {
        /// What the identity register held.
        found: u8,
    },
    /// The picture exceeds the power cap even with every dimmable LED dark, and was not sent.
    OverBudget,
    /// `init` or `restore` was cut short, and this call cannot finish it. Call `restore`.
    StartupUnfinished,
}

impl<E> From<Forbidden> for Error<E> {
    fn from(error: Forbidden) -> Self {
        Self::Forbidden(error)
    }
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(error: OutOfRange) -> Self {
        Self::OutOfRange(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::Forbidden(error) => error.fmt(f),
            Self::OutOfRange(error) => error.fmt(f),
            Self::NoSuchLed(led) => write!(f, "there is no LED at {led}"),
            Self::SharedByte => f.write_str(
                "the write covers part of a byte that cannot be read back; use `with_copy`",
            ),
            Self::ShutDown => f.write_str("the chip ignores the bus while its SDB pin is low"),
            Self::WrongIdentity { found } => write!(
                f,
                "another device answered: its identity register holds {found:#04x}"
            ),
            Self::OverBudget => f.write_str("the picture cannot be dimmed to fit the power cap"),
            Self::StartupUnfinished => f.write_str("start-up was cut short; call `restore`"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

macro_rules! explained {
    ($(#[$doc:meta])* $name:ident, $prefix:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        // A thin pointer keeps every `Result` small.
        pub struct $name(&'static &'static str);

        impl $name {
            #[doc(hidden)]
            pub const fn __new(reason: &'static &'static str) -> Self {
                Self(reason)
            }

            /// The explanation, in a sentence.
            pub const fn reason(self) -> &'static str {
                self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, concat!($prefix, ": {}"), self.0)
            }
        }

        impl core::error::Error for $name {}
    };
}

explained! {
    /// A combination of settings that the datasheet rules out.
    Forbidden, "forbidden"
}

explained! {
    /// A value that the chip or the display cannot take.
    OutOfRange, "out of range"
}

/// A field holds a code to which the datasheet gives no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReservedCode(
    /// The field's raw bits.
    pub u32,
);

impl fmt::Display for ReservedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "code {} is reserved", self.0)
    }
}

impl core::error::Error for ReservedCode {}

/// A field's value as `Debug` and defmt show it, without `Ok` or `Err` around it.
pub struct Shown<T>(pub Result<T, ReservedCode>);

impl<T: fmt::Debug> fmt::Debug for Shown<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok(value) => value.fmt(f),
            Err(code) => fmt::Debug::fmt(code, f),
        }
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format> defmt::Format for Shown<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        match &self.0 {
            Ok(value) => defmt::write!(f, "{}", value),
            Err(code) => defmt::write!(f, "{}", code),
        }
    }
}
