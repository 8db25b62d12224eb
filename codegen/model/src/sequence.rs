//! Things to do in order, and combinations never to write.

use super::{About, Assignment, ByField, Condition, FieldRef, PlaneId, RegisterId};

/// How `init` and `restore` take a chip from any state.
///
/// After `steps`, the driver writes every other setting that is not hazardous, fills the writable
/// planes, sends the picture, then writes the settings that `steps` touched, and every latch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Init {
    /// The steps that darken the chip first. They are only `Write` and `Trigger` without
    /// parameters, and fixed `Wait`s.
    pub steps: Vec<Step>,
    /// Start-up values on top of the reset values. They break no rule.
    pub values: Vec<Assignment>,
    /// Start-up codes of writable planes other than brightness. The rest start at their reset code
    /// or zero.
    pub fills: Vec<(PlaneId, u8)>,
    /// The time that the chip needs after the last write.
    pub wait_us: u32,
}

/// A list of steps that becomes a method of the driver.
#[derive(Clone, Debug, PartialEq)]
pub struct Sequence {
    pub about: About,
    pub parameters: Vec<Parameter>,
    /// The settings that are put back afterwards, also after an error. None of them repeats. A chip
    /// has at most 16 that sequences and detections save. A sequence that saves does not reset the
    /// chip.
    pub save: Vec<RegisterId>,
    /// Whether the sequence selects its page even if the driver knows that page to be selected.
    pub reselect: bool,
    /// The steps, of which there is at least one. At most one is a `Read`.
    pub steps: Vec<Step>,
    /// Whether the last step is tried after an error too. That step is then a `Write` to one
    /// instance, and is not the only step.
    pub always_ends: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub about: About,
    /// The kind of the parameter's first use. Every other use has the same Rust type.
    pub kind: ParameterKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParameterKind {
    /// The field's own type, or a `Duration` if the field has a unit.
    Field(FieldRef),
    PlaneValue(PlaneId),
    RegisterIndex(RegisterId),
    /// Picks an element of a repeated field.
    FieldIndex(FieldRef),
    PlaneIndex(PlaneId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    Code(u32),
    /// A position in the sequence's parameters.
    Parameter(usize),
}

/// One action of a sequence or of `init`. Without an `index`, a step applies to every instance of
/// something repeated.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Changes these fields of a setting and keeps the others.
    Set(Change),
    /// Writes these fields over the reset value of a writable register that has no effect.
    Write(Change),
    /// Sets off a register that resets or latches.
    Trigger(RegisterId),
    Fill {
        plane: PlaneId,
        index: Option<Operand>,
        value: Operand,
    },
    Wait(ByField<u32>),
    /// Reads the sequence's result. The register has no `Effect` but `Identity`. There is an
    /// `index` if the register repeats, and an `element` if the field does.
    Read {
        register: RegisterId,
        index: Option<Operand>,
        field: Option<usize>,
        element: Option<Operand>,
    },
    /// Fails unless an identity register names the chip's address, or a constant has its value.
    Check(RegisterId),
}

/// New values for some fields of one register.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub register: RegisterId,
    pub index: Option<Operand>,
    /// The element to change in each of the `fields` that repeat, which all have the same count.
    /// `None` changes every element.
    pub element: Option<Operand>,
    /// Positions among the register's fields, each with its value.
    pub fields: Vec<(usize, Operand)>,
}

/// A forbidden combination. Repeated registers in it have one count, and it applies to each
/// instance by itself. The reset values do not break it.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    /// The rule's name, and as its `doc` the reason that the error gives.
    pub about: About,
    /// The conditions that must not all hold at once.
    pub forbid: Vec<Condition>,
    /// The only register whose writes are checked, if the rule is limited to one. It is in
    /// `forbid`.
    pub on_write: Option<RegisterId>,
}
