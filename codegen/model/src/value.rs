//! What codes mean: enums, units of time, and statements about fields.

use std::ops::RangeInclusive;

use super::{About, FieldRef, Name};

#[derive(Clone, Debug, PartialEq)]
pub struct Enum {
    pub about: About,
    /// The named values, of which there is at least one.
    pub values: Vec<EnumValue>,
    /// What each value's `amount` counts, such as `milliamps`. It names the conversion methods.
    pub quantity: Option<Name>,
    pub holders: Holders,
}

/// The fields that hold an enum or a unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Holders {
    pub fields: Vec<FieldRef>,
    /// The width in bits of the widest of the fields, or zero if there is none.
    pub widest: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EnumValue {
    pub about: About,
    /// The codes that mean this value. There is at least one, and drivers write the first.
    pub codes: Vec<u32>,
    /// How much of the enum's quantity the value stands for. If the enum has a quantity, every
    /// value has an amount of its own.
    pub amount: Option<i32>,
}

impl Enum {
    pub fn value_of(&self, code: u32) -> Option<&EnumValue> {
        self.values.iter().find(|value| value.codes.contains(&code))
    }
}

/// A scale of durations. The longest fits 32 bits of microseconds.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub about: About,
    pub growth: Growth,
    /// The length of one step, which is never zero.
    pub step_us: ByField<u32>,
    /// The smallest code that a duration may become. It is at most `max_code`.
    pub min_code: u32,
    /// The largest code that is not reserved. It is at most 65535.
    pub max_code: u32,
    pub holders: Holders,
}

/// How many steps code `n` stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Growth {
    /// Code `n` is `n` steps.
    Linear,
    /// Code `n` is `n` steps, but code 0 is `max_code + 1`.
    LinearZeroIsMax,
    /// Code `n` is `2^n` steps.
    Doubling,
    /// Code `n` is `2^(n-1)` steps, but code 0 is no time.
    DoublingFromZero,
    /// Entry `n`, of at most 256, has the steps of code `n`. `None` marks a code that means
    /// something other than a time.
    Table(Vec<Option<u32>>),
}

impl Unit {
    /// The number of steps that a code stands for.
    pub fn steps(&self, code: u32) -> u32 {
        match (&self.growth, code) {
            (Growth::LinearZeroIsMax, 0) => self.max_code + 1,
            (Growth::DoublingFromZero, 0) => 0,
            (Growth::Linear | Growth::LinearZeroIsMax, _) => code,
            (Growth::Doubling, _) => 1 << code,
            (Growth::DoublingFromZero, _) => 1 << (code - 1),
            (Growth::Table(steps), _) => steps[code as usize].unwrap_or(0),
        }
    }

    /// Whether a code that is not reserved stands for a time.
    pub fn is_time(&self, code: u32) -> bool {
        !matches!(&self.growth, Growth::Table(steps) if steps[code as usize].is_none())
    }

    /// The steps of the longest time, if they fit 32 bits.
    pub fn most_steps(&self) -> Option<u32> {
        match &self.growth {
            Growth::Linear => Some(self.max_code),
            Growth::LinearZeroIsMax => Some(self.max_code + 1),
            Growth::Doubling => 1u32.checked_shl(self.max_code),
            Growth::DoublingFromZero => 1u32.checked_shl(self.max_code.saturating_sub(1)),
            Growth::Table(steps) => steps.iter().flatten().copied().max(),
        }
    }

    /// The times that a duration can become, ascending and in steps, each with its lowest code.
    pub fn choices(&self) -> Vec<(u32, u32)> {
        let codes = (self.min_code..=self.max_code).filter(|&code| self.is_time(code));
        let mut choices: Vec<_> = codes.map(|code| (self.steps(code), code)).collect();
        choices.sort_unstable();
        choices.dedup_by_key(|choice| choice.0);
        choices
    }
}

/// A figure that may depend on an enum field of a setting. Neither that field nor its register
/// repeats.
#[derive(Clone, Debug, PartialEq)]
pub enum ByField<T> {
    Fixed(T),
    /// One entry for each of the enum's values, in their order.
    Table {
        field: FieldRef,
        entries: Vec<T>,
    },
}

impl<T: Copy> ByField<T> {
    pub fn map(&self, change: impl Fn(T) -> T) -> Self {
        match self {
            Self::Fixed(figure) => Self::Fixed(change(*figure)),
            Self::Table { field, entries } => Self::Table {
                field: *field,
                entries: entries.iter().copied().map(change).collect(),
            },
        }
    }
}

/// A value for a field, in every instance and element of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Assignment {
    pub field: FieldRef,
    /// The raw, unshifted code. In a signed field it is two's complement of the field's width.
    pub code: u32,
}

/// A test that a field has one of some raw codes. The field never repeats, and its register repeats
/// only in a rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub field: FieldRef,
    /// The codes that pass, of which there is at least one. A driver that has to make the condition
    /// hold writes the first.
    pub codes: Vec<RangeInclusive<u32>>,
}

impl Condition {
    pub fn accepts(&self, code: u32) -> bool {
        self.codes.iter().any(|codes| codes.contains(&code))
    }

    /// The assignment that makes the condition hold.
    pub fn assignment(&self) -> Assignment {
        Assignment {
            field: self.field,
            code: *self.codes[0].start(),
        }
    }
}
