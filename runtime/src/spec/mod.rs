//! A description as constants: what the generator hands to the runtime.
#![allow(missing_docs)]

mod chip;
mod current;
mod layout;
mod led_test;
mod plane;
mod register;
mod rule;
mod script;
mod time;

pub use chip::*;
pub use current::*;
pub use layout::*;
pub use led_test::*;
pub use plane::*;
pub use register::*;
pub use rule::*;
pub use script::*;
pub use time::*;

/// A byte array whose length only generated code knows.
pub trait Bytes: Copy + AsRef<[u8]> + AsMut<[u8]> + 'static {
    const ZERO: Self;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
}

/// Zero beyond the end, where generated offsets never point, so that no panic is linked.
#[inline]
pub(crate) fn byte_at(bytes: &[u8], offset: usize) -> u8 {
    bytes.get(offset).copied().unwrap_or(0)
}

#[inline]
pub(crate) fn set_byte_at(bytes: &mut [u8], offset: usize, value: u8) {
    if let Some(byte) = bytes.get_mut(offset) {
        *byte = value;
    }
}
