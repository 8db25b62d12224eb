//! One step of a script.
//!
//! These types mirror the runtime's `Step`, `Due` and `Action`, whose docs say what each action does
//! with `slot` and `byte`. `emit::spec::script` spells a variant by its `Debug` name, so a variant
//! here must have the same name as there.

use super::plane_map::Span;
use crate::model::{Chip, Effect, Location, RegisterId};

/// A slot beyond the copies of any chip. A step with this slot sends its byte as it is.
pub const NO_SLOT: usize = 0xFFFF;

#[derive(Clone, Copy, PartialEq)]
pub struct ScriptStep {
    /// The step is taken if the chip is due any of these.
    pub when: &'static [Due],
    pub action: Action,
    pub at: Location,
    pub len: usize,
    pub slot: usize,
    pub byte: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Due {
    Restart,
    Refresh,
    /// A restart or a refresh.
    Settings,
    Picture,
    Latch,
    Written,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Constant,
    Fill,
    FillUnevenly,
    Copy,
    Open,
    GatedLatch,
    Flip,
    /// A pause of `slot` microseconds.
    Wait,
    Select,
    WriteToReset,
    ReadToReset,
    Picture,
    EarlyPicture,
    LatePicture,
}

impl ScriptStep {
    /// A step that covers one byte and uses no copy.
    pub(super) fn new(when: &'static [Due], action: Action, at: Location) -> Self {
        Self {
            when,
            action,
            at,
            len: 1,
            slot: NO_SLOT,
            byte: 0,
        }
    }

    pub(super) fn with(self, slot: usize, byte: u8) -> Self {
        Self { slot, byte, ..self }
    }
}

/// The steps by which a restart writes a fixed value to one instance of a register.
pub(super) fn constant_writes(
    chip: &Chip,
    id: RegisterId,
    instance: u16,
    value: u32,
) -> Vec<ScriptStep> {
    let locations = Span {
        first: chip.register_location(id, instance),
        len: chip[id].size.into(),
    }
    .locations();
    locations
        .zip(chip[id].to_bytes(value))
        .map(|(at, byte)| ScriptStep::new(&[Due::Restart], Action::Fill, at).with(NO_SLOT, byte))
        .collect()
}

/// The step that triggers a reset or a latch, or `None` for any other register.
pub(super) fn trigger(chip: &Chip, id: RegisterId, when: &'static [Due]) -> Option<ScriptStep> {
    let (action, key) = match chip[id].effect.as_ref()? {
        Effect::ResetOnRead => (Action::ReadToReset, 0),
        Effect::ResetOnWrite(key) => (Action::WriteToReset, key.value),
        Effect::Latch { key, .. } => (Action::Fill, key.value),
        Effect::Identity => return None,
    };
    Some(ScriptStep::new(when, action, chip.register_location(id, 0)).with(NO_SLOT, key))
}

pub(super) fn wait(micros: u32) -> ScriptStep {
    let nowhere = Location {
        page: None,
        address: 0,
    };
    ScriptStep::new(&[Due::Restart], Action::Wait, nowhere).with(micros as usize, 0)
}
