//! The lowest layer: typed registers and planes, with no copy of what was written.
//!
//! A generated `Registers` is a [`Device`] with one accessor for each register and plane. An
//! accessor returns a handle, such as `Register`, whose calls are always inlined and so come down
//! to constants and one call of a shared function. The handles are in `io/registers_*.rs`.

pub mod access;
mod driver;
pub(crate) mod led_range;
mod plane_copy;
mod value;
pub(crate) mod window;

pub use driver::Device;
pub use plane_copy::PlaneCopy;
