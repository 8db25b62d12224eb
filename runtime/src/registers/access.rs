//! What each register and plane allows.
//!
//! Generated code implements these traits from the description, so that a call which the chip
//! would ignore does not compile. They are here to be named in bounds, not to be implemented.

use crate::spec::{Bytes, Code, Description, PlaneSpec, RegisterSpec, Rule, Trigger};

/// The value of a register.
pub trait RegisterValue: Copy {
    #[doc(hidden)]
    type Description: Description;
    /// An array of the register's size.
    #[doc(hidden)]
    type Bytes: Bytes;
    #[doc(hidden)]
    const SPEC: &'static RegisterSpec;
    /// The rules that lie within this register.
    #[doc(hidden)]
    const RULES: &'static [Rule] = &[];
    #[doc(hidden)]
    fn from_raw(raw: u32) -> Self;
    #[doc(hidden)]
    fn to_raw(self) -> u32;
}

/// A register or plane that can be read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read",
    label = "it is write-only, or a command",
    note = "a write-only register can be modified from a copy; a command has `trigger`"
)]
pub trait Readable {}

/// A register or plane that can be written.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written",
    label = "it is read-only, or a command",
    note = "a read-only register has `read`; a command has `trigger`"
)]
pub trait Writable {}

/// A register whose fields can be changed one at a time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be modified",
    label = "it is read-only, or learning its value would have an effect on the chip",
    note = "call `read`, `write` or `trigger`, whichever it has"
)]
pub trait Modifiable {}

/// A register that `Registers` can modify by reading it first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not read back, so `modify` needs `with_copy`",
    label = "it is write-only or read-only, or reading it has an effect on the chip",
    note = "keep the value of a write-only register yourself, and call `.with_copy(&mut copy).modify(…)`",
    note = "`Chip` keeps such copies for you"
)]
pub trait ReadsBack {}

/// A register that holds nothing, and makes the chip act when it is accessed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command",
    label = "only reset and latch registers have `trigger`"
)]
pub trait Command {
    #[doc(hidden)]
    const TRIGGER: Trigger;
}

/// A plane: one value for each LED.
pub trait PlaneKind {
    /// What is written for one LED.
    type Value: Copy;
    /// What is read for one LED: the value, in a `Result` if some codes are reserved.
    type Reading;
    #[doc(hidden)]
    type Description: Description;
    #[doc(hidden)]
    type Bytes: Bytes;
    #[doc(hidden)]
    type Code: Code + crate::blocking::io::WriteOne + crate::asynch::io::WriteOne;
    #[doc(hidden)]
    const SPEC: &'static PlaneSpec;
    /// The plane without its twins: it has only the first cell of each LED.
    #[doc(hidden)]
    const FIRST: &'static PlaneSpec = Self::SPEC;
    /// The register that has the plane's bytes, if the plane is a field of one.
    #[doc(hidden)]
    const REGISTER: Option<&'static RegisterSpec> = None;
    #[doc(hidden)]
    fn encode(value: Self::Value) -> Self::Code;
    #[doc(hidden)]
    fn decode(code: Self::Code) -> Self::Reading;
}

/// A plane in which one LED can be written without being told its neighbours.
#[diagnostic::on_unimplemented(
    message = "one LED of `{Self}` cannot be written by itself",
    label = "the plane is read-only, or packs LEDs into bytes that cannot be read back",
    note = "for a packed plane, call `.with_copy(&mut copy)` first, or `fill_with` for all of it"
)]
pub trait WritableByLed {}
