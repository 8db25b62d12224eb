//! The datasheet's current formulas, in integers.

use super::{ByField, Condition, FieldSpec, RegisterSpec, byte_at};
use crate::{Microamps, Ohms};

pub struct CurrentSpec {
    /// Millivolts over the set resistor, or microamps on a chip without one.
    pub source: u32,
    pub has_resistor: bool,
    pub peak: &'static [Factor],
    pub duty: &'static [Factor],
    pub full_scale: u16,
    pub quiescent_ua: u32,
    pub leds: u32,
}

/// The lines that a chip drives while some conditions hold.
pub struct Scan {
    pub when: &'static [Condition],
    pub sw: &'static [u8],
    pub cs: &'static [u8],
    pub kind: ScanKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScanKind {
    /// The lines are driven one after another, and cover every LED of the chip.
    Whole,
    /// The lines are driven one after another, and leave some LEDs out.
    Partial,
    /// The SW lines are all on at once, and share their sinks.
    Together,
}

pub enum Factor {
    Fixed(u16, u16),
    /// A ratio that a field chooses. The pointer halves the size of every factor.
    Ratio(&'static ByField<(u16, u16)>),
    Field {
        field: FieldSpec,
        over: u16,
    },
    /// The highest value in the scaling plane, which the driver keeps in `slot`.
    Scaling {
        slot: u16,
        over: u16,
    },
    /// The result of a function, so that only chips with a [`FieldScaling`] link that code.
    Computed {
        numerator: fn(&[u8]) -> u8,
        over: u16,
    },
}

/// A scaling plane that is a field of a register of one byte.
pub struct FieldScaling {
    pub register: &'static RegisterSpec,
    /// The register's last instance.
    pub last: u8,
    /// The lowest bit of each LED in an instance.
    pub shifts: &'static [u8],
    /// What each code of the field stands for.
    pub amounts: &'static [u8],
}

impl FieldScaling {
    /// The highest scaling of any LED.
    pub fn highest(&self, copies: &[u8]) -> u8 {
        let mask = self.amounts.len().wrapping_sub(1);
        let mut highest = 0;
        for instance in 0..=self.last {
            let byte = self.register.copy(copies, instance);
            for &shift in self.shifts {
                let code = byte.wrapping_shr(shift.into()) as usize & mask;
                highest = highest.max(byte_at(self.amounts, code));
            }
        }
        highest
    }
}

impl Factor {
    fn ratio(&self, copies: &[u8]) -> (u32, u16) {
        match self {
            Self::Fixed(numerator, denominator) => ((*numerator).into(), *denominator),
            Self::Ratio(ratio) => {
                let (numerator, denominator) = ratio.get(copies);
                (numerator.into(), denominator)
            }
            Self::Field { field, over } => (field.copy(copies), *over),
            Self::Scaling { slot, over } => (byte_at(copies, usize::from(*slot)).into(), *over),
            Self::Computed { numerator, over } => (numerator(copies).into(), *over),
        }
    }
}

/// Long division, which takes a tenth of the flash of the compiler's. A divisor of 0
/// gives `u64::MAX`.
#[inline(never)]
pub(crate) fn divide(mut dividend: u64, divisor: u64) -> u64 {
    if divisor == 0 {
        return u64::MAX;
    }
    let mut shifted = divisor;
    let mut places = 1_u8;
    while shifted <= dividend >> 1 {
        shifted <<= 1;
        places += 1;
    }
    let mut quotient = 0;
    for _ in 0..places {
        quotient <<= 1;
        if dividend >= shifted {
            dividend -= shifted;
            quotient |= 1;
        }
        shifted >>= 1;
    }
    quotient
}

/// Multiplies by a ratio. This rounds up, so that a power cap errs on the safe side.
#[inline(never)]
fn scale(nanoamps: u64, numerator: u32, denominator: u32) -> u64 {
    match nanoamps.saturating_mul(numerator.into()) {
        0 => 0,
        product => divide(product - 1, denominator.into()) + 1,
    }
}

fn apply(nanoamps: u64, factors: &[Factor], copies: &[u8]) -> u64 {
    factors.iter().fold(nanoamps, |nanoamps, factor| {
        let (numerator, denominator) = factor.ratio(copies);
        scale(nanoamps, numerator, denominator.into())
    })
}

impl CurrentSpec {
    fn peak_nanoamps(&self, copies: &[u8], resistor: Option<Ohms>) -> u64 {
        let source = match resistor {
            Some(ohms) if self.has_resistor => scale(self.source.into(), 1_000_000, ohms.get()),
            _ => u64::from(self.source) * 1000,
        };
        apply(source, self.peak, copies)
    }

    /// The nanoamps of an LED at a brightness of 256, averaged over the scan.
    pub(crate) fn weight(&self, copies: &[u8], resistor: Option<Ohms>) -> u64 {
        let full = apply(self.peak_nanoamps(copies, resistor), self.duty, copies);
        scale(full, 256, self.full_scale.into())
    }

    pub fn peak(&self, copies: &[u8], resistor: Option<Ohms>) -> Microamps {
        Microamps::nearest_to_nanoamps(self.peak_nanoamps(copies, resistor))
    }

    pub fn average(&self, copies: &[u8], resistor: Option<Ohms>, brightness: u8) -> Microamps {
        let weight = self.weight(copies, resistor);
        Microamps::nearest_to_nanoamps(scale(weight, brightness.into(), 256))
    }
}
