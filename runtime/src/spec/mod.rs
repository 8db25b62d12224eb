//! A description as constants: what the generator hands to the runtime.
#![allow(missing_docs)]

mod change;
mod chip;
mod code;
mod current;
mod depth;
mod layout;
mod led_test;
mod plane;
mod register;
mod rule;
mod script;
mod segment;
mod target;
mod time;
mod wiring;

pub use change::*;
pub use chip::*;
pub use code::*;
pub use current::*;
pub use depth::*;
pub use layout::*;
pub use led_test::*;
pub use plane::*;
pub use register::*;
pub use rule::*;
pub use script::*;
pub use segment::*;
pub use target::*;
pub use time::*;
pub use wiring::*;

/// An array whose length only generated code knows.
pub trait Array<T>: Copy + AsRef<[T]> + AsMut<[T]> {
    const LEN: usize;
    const ZERO: Self;
    /// The element at `index`, which must be in range. A release build gives the last one if it is
    /// not, and so links no panic.
    fn at(&self, index: usize) -> &T;
    fn at_mut(&mut self, index: usize) -> &mut T;
}

/// A type with a value to fill a new array with.
pub trait Zero: Copy {
    const ZERO: Self;
}

impl Zero for u8 {
    const ZERO: Self = 0;
}

#[allow(clippy::indexing_slicing, reason = "the index is clamped")]
impl<T: Zero, const N: usize> Array<T> for [T; N] {
    const LEN: usize = N;
    const ZERO: Self = [T::ZERO; N];

    fn at(&self, index: usize) -> &T {
        &self[index.min(const { N - 1 })]
    }

    fn at_mut(&mut self, index: usize) -> &mut T {
        &mut self[index.min(const { N - 1 })]
    }
}

/// A byte array.
pub trait Bytes: Array<u8> + Send + Sync + 'static {
    fn from_fn(byte: impl FnMut(usize) -> u8) -> Self;
}

impl<const N: usize> Bytes for [u8; N] {
    #[inline(always)]
    fn from_fn(byte: impl FnMut(usize) -> u8) -> Self {
        core::array::from_fn(byte)
    }
}

/// The byte at `offset`, which must be in range. A release build gives zero if not, and links no panic.
#[inline]
pub(crate) fn byte_at(bytes: &[u8], offset: usize) -> u8 {
    debug_assert!(offset < bytes.len());
    bytes.get(offset).copied().unwrap_or(0)
}

#[inline]
pub(crate) fn set_byte_at(bytes: &mut [u8], offset: usize, value: u8) {
    debug_assert!(offset < bytes.len());
    if let Some(byte) = bytes.get_mut(offset) {
        *byte = value;
    }
}

/// Clears the bits of `mask` in a byte, and then sets `bits`.
#[inline]
pub(crate) fn change_bits(bytes: &mut [u8], offset: usize, mask: u8, bits: u8) {
    set_byte_at(bytes, offset, byte_at(bytes, offset) & !mask | bits);
}

/// Copies `from` and fills the rest with zeros, so a table need not hold those. This calls no
/// `memcpy`, which takes 300 bytes of a small core's flash: the compiler spells a short copy out.
#[inline]
pub(crate) fn copy_bytes(to: &mut [u8], from: &[u8]) {
    if from.len() <= 32 && to.len() == from.len() {
        return to.copy_from_slice(from);
    }
    for (index, to) in to.iter_mut().enumerate() {
        *to = from.get(index).copied().unwrap_or(0);
    }
}
