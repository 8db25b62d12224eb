//! Values, conditions, enums and units.

use crate::convert::{At, Table};

forms! {
    OneOrMany<T> {
        One(T),
        List(Vec<T>),
    }
}

impl<T> OneOrMany<T> {
    pub fn as_slice(&self) -> &[T] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::List(many) => many,
        }
    }
}

forms! {
    /// True or false, an integer, or the name of an enum value.
    Value {
        Bool(bool),
        Integer(i64),
        Text(String),
    }
}

/// Values by register name, then by field name.
pub type Values = Table<Table<Value>>;

/// Conditions by register name, then by field name.
pub type Conditions = Table<Table<Condition>>;

forms! {
    /// A value, a list of values, a range, or the values to leave out.
    Condition {
        One(At<Value>),
        List(Vec<At<Value>>),
        Table(Bounds),
    }
}

record! {
    /// Either `min` and `max`, or `not`.
    Bounds {
        /// The lowest value that is meant.
        min: Option<At<i64>>,
        /// The highest value that is meant.
        max: Option<At<i64>>,
        /// Every value of the field but these.
        not: Option<OneOrMany<At<Value>>>,
    }
}

forms! {
    /// A figure, or one for each value of the enum field that `depends_on` names.
    ByField<T> {
        One(T),
        Table(Table<T>),
    }
}

forms! {
    /// One number, or a range such as "7:6".
    Range {
        Integer(i64),
        Text(String),
    }
}

record! {
    /// Names for the codes of a field. Every key but its own four is a value.
    #[cfg_attr(feature = "schema", schemars(!deny_unknown_fields))]
    Enum + about {
        /// What each value's `amount` counts, such as "milliamps". It names the conversion methods.
        quantity: Option<At<String>>,
        #[cfg_attr(feature = "schema", schemars(flatten))]
        rest_of_table: Table<EnumValue>,
    }
}

forms! {
    /// A code, a list of codes of which the first is written, or a table.
    EnumValue {
        One(At<u32>),
        List(Vec<At<u32>>),
        Table(Box<LongEnumValue>),
    }
}

record! {
    /// An enum value with docs or an amount.
    LongEnumValue + about {
        /// The value's code, or a list of codes of which the first is written.
        value: OneOrMany<At<u32>>,
        /// How much of the enum's `quantity` the value stands for.
        amount: Option<At<i32>>,
    }
}

record! {
    /// A scale of durations.
    Unit + about {
        /// How many steps a code stands for.
        growth: Option<At<Growth>>,
        /// One step, in microseconds.
        step_us: Option<At<ByField<u32>>>,
        /// Bits of the code, such as "5:4", that double the time which the other bits give.
        exponent: Option<At<Range>>,
        /// In place of a rule: the time of each code from 0, in microseconds.
        times_us: Option<At<Vec<At<Time>>>>,
        /// The "register.field" whose value picks the entry of `step_us`.
        depends_on: Option<At<String>>,
        /// The smallest code that a duration may become. Default: 0.
        min_code: Option<At<u16>>,
        /// The largest code; those above it are reserved.
        max_code: Option<At<u16>>,
    }
}

forms! {
    Time {
        Integer(u32),
        Text(NoTime),
    }
}

keyword! {
    NoTime {
        /// The code means something else, so no duration becomes it.
        None,
    }
}

keyword! {
    Growth {
        /// Code n is n steps.
        Linear,
        /// Code n is n steps, and code 0 is one more than `max_code`.
        LinearZeroIsMax,
        /// Code n is 2^n steps.
        Doubling,
        /// Code n is 2^(n-1) steps, and code 0 is none.
        DoublingFromZero,
    }
}
