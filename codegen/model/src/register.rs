//! Registers and their fields.

use std::ops::RangeInclusive;

use super::{About, Condition, EnumId, PageId, PlaneId, RegisterId, Repeat, UnitId};

#[derive(Clone, Debug, PartialEq)]
pub struct Register {
    pub about: About,
    /// The register's page, or `None` if it is on every page.
    pub page: Option<PageId>,
    pub address: u8,
    /// The register's instances at successive addresses. A register on a repeated page has none.
    pub repeat: Option<Repeat>,
    /// The number of bytes, 1 to 4, which are at consecutive addresses.
    pub size: u8,
    pub byte_order: ByteOrder,
    pub access: Access,
    pub reset: u32,
    pub fields: Vec<Field>,
    pub effect: Option<Effect>,
    /// Whether the chip changes the register, which is then no setting for a driver to restore.
    pub volatile: bool,
    /// What can go wrong. A hazard keeps the register behind `hazardous()` and out of `init` and
    /// `restore`.
    pub hazard: Option<String>,
    /// How the sources disagree on the values that the register takes.
    pub disputed: Option<String>,
    /// The conditions without which the chip ignores the register. Each is on a setting that has no
    /// `needs` of its own.
    pub needs: Vec<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    Big,
    Little,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
}

impl Access {
    pub fn readable(self) -> bool {
        self != Self::WriteOnly
    }

    pub fn writable(self) -> bool {
        self != Self::ReadOnly
    }
}

/// What reading or writing a register does. A register with an effect is one byte, does not repeat,
/// and has no fields.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Reading the register resets the chip. It is read-only.
    ResetOnRead,
    /// Writing the key resets the chip. The register is write-only.
    ResetOnWrite(Key),
    /// Writing the key applies what was written to `registers` and `planes`. The register is
    /// write-only.
    Latch {
        key: Key,
        registers: Vec<RegisterId>,
        planes: Vec<PlaneId>,
    },
    /// The register reads as the chip's I2C address, shifted left by one. It is read-only.
    Identity,
}

/// The value whose write sets off an effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    /// The value that drivers write.
    pub value: u8,
    /// Whether any other value has the effect too.
    pub any: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub about: About,
    /// The lowest bit, counted in the whole register value.
    pub offset: u8,
    pub width: u8,
    pub repeat: Option<Repeat>,
    /// The field's access, which is never more than its register allows.
    pub access: Access,
    pub kind: FieldKind,
    pub clears: Option<Clears>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FieldKind {
    Bool,
    /// `range` is the field's whole range unless the description narrows it.
    Integer {
        signed: bool,
        range: RangeInclusive<i64>,
    },
    Enum(EnumId),
    Unit(UnitId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clears {
    OnRead,
    OnWritingOne,
    /// Writing the field starts something, and the chip then sets it back to zero.
    ByItself,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldRef {
    pub register: RegisterId,
    pub index: usize,
}

impl Register {
    /// The mask of the fields that are cleared in this way.
    pub fn cleared(&self, clears: Clears) -> u32 {
        let fields = self
            .fields
            .iter()
            .filter(|field| field.clears == Some(clears));
        fields.fold(0, |mask, field| mask | field.mask())
    }

    /// The bits in which a written one acts once and does not stay. A driver sends a one there only
    /// when it is asked to, and keeps none in its copy.
    pub fn one_shot_bits(&self) -> u32 {
        self.cleared(Clears::OnWritingOne) | self.cleared(Clears::ByItself)
    }

    pub fn read_has_effect(&self) -> bool {
        self.effect == Some(Effect::ResetOnRead) || self.cleared(Clears::OnRead) != 0
    }

    /// Whether the register is a *setting*: it is writable, keeps what is written, and reading it
    /// has no effect. Drivers hold a copy of each. Only settings may appear in conditions,
    /// assignments, `set` steps and `save`.
    pub fn is_setting(&self) -> bool {
        self.access.writable() && self.effect.is_none() && !self.volatile && !self.read_has_effect()
    }

    /// Whether a harmless read gives all that a write must keep, so that no copy is needed.
    pub fn reads_back(&self) -> bool {
        self.access == Access::ReadWrite
            && !self.read_has_effect()
            && self.fields.iter().all(|field| field.access.readable())
    }

    /// `value` as it travels on the bus.
    pub fn to_bytes(&self, value: u32) -> Vec<u8> {
        let mut bytes = value.to_le_bytes()[..usize::from(self.size)].to_vec();
        if self.byte_order == ByteOrder::Big {
            bytes.reverse();
        }
        bytes
    }
}

impl Field {
    /// The largest raw code.
    pub fn max_code(&self) -> u32 {
        u32::MAX >> (32 - self.width)
    }

    /// Whether the field is an integer that takes every code of 8, 16 or 32 bits, as one of Rust's
    /// does.
    pub fn is_primitive(&self) -> bool {
        let FieldKind::Integer { range, .. } = &self.kind else {
            return false;
        };
        matches!(self.width, 8 | 16 | 32) && range.end() - range.start() == self.max_code().into()
    }

    /// The lowest bit of each element.
    pub fn offsets(&self) -> impl Iterator<Item = u8> + use<> {
        let (count, stride) = self
            .repeat
            .map_or((1, 0), |repeat| (repeat.count, repeat.stride));
        let first = self.offset;
        (0..count).map(move |element| first + element as u8 * stride)
    }

    /// The bits of every element.
    pub fn mask(&self) -> u32 {
        self.insert_all(0, self.max_code())
    }

    /// The code of the first element.
    pub fn extract(&self, bits: u32) -> u32 {
        (bits >> self.offset) & self.max_code()
    }

    /// `bits` with `code` in every element.
    pub fn insert_all(&self, bits: u32, code: u32) -> u32 {
        self.insert(bits, None, code)
    }

    /// `bits` with `code` in the given `element`. Without one, or if the field does not repeat, the
    /// code goes in every element.
    pub fn insert(&self, bits: u32, element: Option<u32>, code: u32) -> u32 {
        let element = element.filter(|_| self.repeat.is_some());
        let offsets = self.offsets().zip(0..);
        let chosen = offsets.filter(|&(_, number)| element.is_none_or(|element| element == number));
        chosen.fold(bits, |bits, (offset, _)| {
            bits & !(self.max_code() << offset) | code << offset
        })
    }
}
