//! Start-up, sequences and rules.

use super::{ByField, Conditions, Value, Values};
use crate::convert::{At, Table};

record! {
    /// How to take the chip from any state to running and dark.
    Init {
        /// What darkens the chip first: `write`, `trigger` and `wait_us` steps.
        steps: Vec<At<Step>>,
        /// Start-up values on top of the reset values.
        values: Values,
        /// The start-up value of every LED, by plane.
        fill: Table<Value>,
        /// Microseconds that the chip needs after the last write.
        wait_us: Option<u32>,
    }
}

record! {
    /// A method of the driver.
    Sequence + about {
        /// The method's parameters in order, each with its doc. Steps use them as "$name".
        params: Table<Parameter>,
        /// Registers that are put back afterwards, also after an error.
        save: Vec<At<String>>,
        /// Whether to select the page even if the driver knows that page to be selected.
        reselect: bool,
        /// What the method does, in order.
        steps: Vec<At<Step>>,
    }
}

forms! {
    /// The parameter's doc, or a table.
    Parameter {
        Text(String),
        Table(LongParameter),
    }
}

record! {
    /// A parameter with more than a doc.
    LongParameter + about {}
}

record! {
    /// One action.
    Step {
        /// Changes these fields of one register and keeps the others.
        set: Option<At<Values>>,
        /// Writes these fields of one register over its reset value.
        write: Option<At<Values>>,
        /// Sets off a register that resets or latches.
        trigger: Option<At<String>>,
        /// Gives every LED of one plane a value.
        fill: Option<At<Table<Value>>>,
        /// Waits, in microseconds.
        wait_us: Option<At<ByField<u32>>>,
        /// Reads the sequence's result from a "register" or a "register.field".
        read: Option<At<String>>,
        /// Fails unless this register has the chip's ID.
        check: Option<At<String>>,
        /// The instance to act on, or the element of a field if its register does not repeat. Left out: all of them.
        index: Option<At<Value>>,
        /// The "register.field" whose value picks the entry of `wait_us`.
        depends_on: Option<At<String>>,
        /// Whether the step is tried after an error too. Only a sequence's last step, a `write`,
        /// can be.
        always: Option<At<bool>>,
    }
}

record! {
    /// A combination never to write. Its `doc` is the reason that the error gives.
    Rule + about {
        /// The conditions that must not all hold at once.
        forbid: Conditions,
        /// Only a write to this register is checked.
        on_write: Option<At<String>>,
    }
}
