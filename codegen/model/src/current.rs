//! The datasheet's current formulas.

use super::{ByField, FieldRef};

/// Peak current is `source` times the `peak` factors; an LED's average is that times the `duty`
/// factors and `brightness / full_scale`, where an on/off LED counts as 255.
#[derive(Clone, Debug, PartialEq)]
pub struct Current {
    pub source: CurrentSource,
    pub peak: Vec<Factor>,
    pub duty: Vec<Factor>,
    /// The divisor of the brightness, which is never zero.
    pub full_scale: u16,
    /// The current drawn with every LED dark.
    pub quiescent_ua: u32,
    /// The current drawn in software shutdown, if that is known.
    pub shutdown_na: Option<u32>,
    /// The current drawn while SDB is low, if that is known.
    pub sdb_low_na: Option<u32>,
    pub unverified: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CurrentSource {
    /// A reference voltage, which is divided by the set resistor.
    Resistor {
        reference_mv: u32,
    },
    Fixed {
        microamps: u32,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Factor {
    Ratio(ByField<Ratio>),
    /// The code of a field of a setting, over a constant above zero. Neither the field nor its
    /// register repeats.
    Field {
        field: FieldRef,
        over: u16,
    },
    /// What the LED's code in the scaling plane stands for, over a constant above zero.
    Scaling {
        over: u16,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub numerator: u16,
    /// The denominator, which is never zero.
    pub denominator: u16,
}
