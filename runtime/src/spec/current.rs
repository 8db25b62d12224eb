//! The datasheet's current formulas, in integers.

use super::{ByField, FieldSpec, byte_at};
use crate::{Microamps, Ohms};

pub struct CurrentSpec {
    /// Millivolts over the set resistor, or microamps on a chip without one.
    pub source: u32,
    pub has_resistor: bool,
    pub peak: &'static [Factor],
    pub duty: &'static [Factor],
    pub full_scale: u16,
    pub quiescent_ua: u32,
}

pub enum Factor {
    Ratio(ByField<(u16, u16)>),
    Field {
        field: FieldSpec,
        over: u16,
    },
    /// The highest value in the scaling plane, which the driver keeps in `slot`.
    Scaling {
        slot: u16,
        over: u16,
    },
}

impl Factor {
    fn ratio(&self, copies: &[u8]) -> (u32, u16) {
        match self {
            Self::Ratio(ratio) => {
                let (numerator, denominator) = ratio.get(copies);
                (numerator.into(), denominator)
            }
            Self::Field { field, over } => (field.copy(copies), *over),
            Self::Scaling { slot, over } => (byte_at(copies, usize::from(*slot)).into(), *over),
        }
    }
}

/// Rounds up, so that a power cap errs on the safe side.
fn scale(nanoamps: u64, numerator: u32, denominator: u32) -> u64 {
    nanoamps
        .saturating_mul(numerator.into())
        .div_ceil(denominator.max(1).into())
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

    /// The average current of LEDs whose brightness adds up to `load`.
    pub(crate) fn load_nanoamps(&self, copies: &[u8], resistor: Option<Ohms>, load: u32) -> u64 {
        let full = apply(self.peak_nanoamps(copies, resistor), self.duty, copies);
        scale(full, load, self.full_scale.into())
    }

    pub fn peak(&self, copies: &[u8], resistor: Option<Ohms>) -> Microamps {
        Microamps::nearest_to_nanoamps(self.peak_nanoamps(copies, resistor))
    }

    pub fn average(&self, copies: &[u8], resistor: Option<Ohms>, brightness: u8) -> Microamps {
        Microamps::nearest_to_nanoamps(self.load_nanoamps(copies, resistor, brightness.into()))
    }
}
