//! The faults that a test can give an LED.

/// A fault of an LED, which [`Chip::set_fault`](crate::Chip::set_fault) injects. A faulty LED stays
/// dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The LED is an open circuit.
    Open,
    /// The LED is a short circuit.
    Short,
}
