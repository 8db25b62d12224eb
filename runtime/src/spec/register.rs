//! Registers and fields as numbers.

use super::{Location, Mark, at, byte_at, change_bits, set_byte_at};

pub struct RegisterSpec {
    pub at: Location,
    /// The distance from one instance of the register to the next.
    pub stride: Location,
    pub size: u8,
    pub big_endian: bool,
    pub reset: u32,
    pub readable: bool,
    /// Where the driver keeps its copy, in bus order.
    pub slot: Option<u16>,
    pub slot_stride: u16,
    /// Where the driver keeps a [`Mark`] for each instance, if the register is readable or behind a gate.
    pub mark: Option<u16>,
    /// Whether a refresh may leave the register out.
    pub is_skippable: bool,
    /// Bits of a readable register that do not read back.
    pub write_only: u32,
    /// Bits whose copy says nothing of the chip: those that only the chip sets, and `brightness`.
    pub read_only: u32,
    /// Bits that are an LED's brightness. The others are then settings in its spare bits.
    pub brightness: u32,
    /// Bits that are clear again after a one has been written: flags that a one clears, and fields
    /// that clear by themselves. They are never taken from a copy or a read.
    pub clears_on_one: u32,
}

impl RegisterSpec {
    /// The values of the fields that generated code leaves out.
    pub const BYTE: Self = Self {
        at: at(0, 0),
        stride: at(0, 0),
        size: 1,
        big_endian: false,
        reset: 0,
        readable: false,
        slot: None,
        slot_stride: 0,
        mark: None,
        is_skippable: false,
        write_only: 0,
        read_only: 0,
        brightness: 0,
        clears_on_one: 0,
    };

    #[inline]
    pub(crate) fn location(&self, instance: u8) -> Location {
        self.at.repeated(self.stride, instance)
    }

    /// `value` without the bits that act when they are written, which a later write must not repeat.
    pub(crate) fn lasting(&self, value: u32) -> u32 {
        value & !self.clears_on_one
    }

    #[inline]
    fn shift(&self, index: usize) -> u32 {
        let index = index as u32;
        8 * if self.big_endian {
            u32::from(self.size).wrapping_sub(index + 1) % 4
        } else {
            index
        }
    }

    /// The `index`th byte of `value` on the bus.
    #[inline]
    pub(crate) fn byte(&self, value: u32, index: usize) -> u8 {
        value.wrapping_shr(self.shift(index)) as u8
    }

    #[inline]
    pub(crate) fn assemble(&self, bytes: &[u8], first: usize) -> u32 {
        let indices = first..first + usize::from(self.size);
        let value = indices.fold(0, |value, at| value << 8 | u32::from(byte_at(bytes, at)));
        if self.big_endian {
            return value;
        }
        let unused_bits = 32 - 8 * u32::from(self.size);
        value.swap_bytes().wrapping_shr(unused_bits)
    }

    #[inline]
    pub(crate) fn offset(&self, instance: u8) -> Option<usize> {
        Some(usize::from(self.slot?) + usize::from(self.slot_stride) * usize::from(instance))
    }

    #[inline(always)]
    pub(crate) fn copy(&self, copies: &[u8], instance: u8) -> u32 {
        match self.offset(instance) {
            Some(first) => self.assemble(copies, first),
            None => self.reset,
        }
    }

    /// The value of an instance with its LED dark, and the spare bits as they are wanted.
    #[inline]
    pub(crate) fn spare_bits(&self, copies: &[u8], instance: u8) -> u32 {
        self.copy(copies, instance) & !self.brightness
    }

    #[inline]
    pub(crate) fn is_written(&self, copies: &[u8], instance: u8) -> bool {
        self.mark.is_some_and(|mark| {
            byte_at(copies, usize::from(mark) + usize::from(instance)) & Mark::WRITTEN != 0
        })
    }

    /// Lets no refresh skip the register, since the write that is about to be made may fail.
    #[inline]
    pub(crate) fn stop_skipping(&self, copies: &mut [u8]) {
        if let Some(mark) = self.mark.filter(|_| self.is_skippable).map(usize::from) {
            change_bits(copies, mark, Mark::PATTERNED, 0);
        }
    }

    #[inline(always)]
    pub(crate) fn remember(&self, copies: &mut [u8], instance: u8, value: u32) {
        if let Some(first) = self.offset(instance) {
            for index in 0..self.size.into() {
                let byte = self.byte(self.lasting(value), index);
                set_byte_at(copies, first + index, byte);
            }
        }
        if let Some(mark) = self.mark {
            let mark = usize::from(mark) + usize::from(instance);
            set_byte_at(copies, mark, Mark::WRITTEN);
        }
    }

    pub(crate) fn repeats(&self) -> bool {
        self.stride != at(0, 0)
    }

    /// A new value for the bits in `mask`.
    pub const fn edit(&'static self, instance: u8, mask: u32, bits: u32) -> Edit {
        Edit {
            register: self,
            instance,
            mask,
            bits,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Edit {
    pub register: &'static RegisterSpec,
    pub instance: u8,
    pub mask: u32,
    pub bits: u32,
}

impl Edit {
    /// The mask of an edit that needs nothing of the old value.
    pub const WHOLE: u32 = u32::MAX;

    pub(crate) fn apply(self, value: u32) -> u32 {
        value & !self.mask | self.bits
    }

    /// Makes the edit in the copies alone.
    pub(crate) fn remember(self, copies: &mut [u8]) {
        let value = self.apply(self.register.copy(copies, self.instance));
        self.register.stop_skipping(copies);
        self.register.remember(copies, self.instance, value);
    }

    /// The same edit, setting one more field of its register.
    pub(crate) fn and(self, field: FieldSpec, code: u32) -> Self {
        Self {
            mask: self.mask | field.mask(),
            bits: field.edit(code).apply(self.bits),
            ..self
        }
    }
}

#[derive(Clone, Copy)]
pub struct FieldSpec {
    pub register: &'static RegisterSpec,
    pub shift: u8,
    pub max: u32,
}

impl FieldSpec {
    pub(crate) fn mask(self) -> u32 {
        self.max << self.shift
    }

    pub(crate) fn extract(self, value: u32) -> u32 {
        value >> self.shift & self.max
    }

    pub(crate) fn copy(self, copies: &[u8]) -> u32 {
        self.extract(self.register.copy(copies, 0))
    }

    pub(crate) fn edit(self, code: u32) -> Edit {
        self.register.edit(0, self.mask(), code << self.shift)
    }
}

/// A figure that may depend on a field.
pub struct ByField<T: 'static> {
    pub field: Option<FieldSpec>,
    pub entries: &'static [(u32, T)],
    /// The figure if there is no field, or it has a reserved code.
    pub otherwise: T,
}

impl<T: Copy> ByField<T> {
    pub const fn fixed(figure: T) -> Self {
        Self {
            field: None,
            entries: &[],
            otherwise: figure,
        }
    }

    pub const fn for_code(&self, code: u32) -> T {
        let mut entries = self.entries;
        while let [(other, figure), rest @ ..] = entries {
            if *other == code {
                return *figure;
            }
            entries = rest;
        }
        self.otherwise
    }

    /// The figure under the settings last written.
    pub fn get(&self, copies: &[u8]) -> T {
        self.field
            .map_or(self.otherwise, |field| self.for_code(field.copy(copies)))
    }
}
