//! What `init` leaves in a chip: while it runs, and when it is over.

use super::{
    Assignment, Change, Chip, Effect, FieldRef, Layout, Operand, Part, PlaneId, RegisterId, Role,
    Step,
};

/// What a chip starts with, beyond its reset values. Later entries win.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Startup {
    pub values: Vec<Assignment>,
    pub fills: Vec<(PlaneId, u8)>,
}

impl Startup {
    /// The start-up of a chip in its power-on shape.
    pub fn of(chip: &Chip) -> Self {
        Self::default().with(&chip.init.values, &chip.init.fills)
    }

    /// The start-up of a chip in one of its layouts, or with `None` in its power-on shape.
    pub fn of_layout(chip: &Chip, layout: Option<&Layout>) -> Self {
        Self::of(chip).with(layout.map_or(&[], |layout| &layout.values), &[])
    }

    /// The start-up of a chip on a board: the chip's, then its layout's, then the board's.
    pub fn of_part(part: &Part) -> Self {
        let layout = part.layout.map(|id| &part.chip[id]);
        Self::of_layout(&part.chip, layout).with(&part.values, &part.fills)
    }

    /// This start-up with further values and fills on top.
    pub fn with(mut self, values: &[Assignment], fills: &[(PlaneId, u8)]) -> Self {
        self.values.extend(values);
        self.fills.extend(fills);
        self
    }

    /// What every instance of a register holds after `init`.
    pub fn register(&self, chip: &Chip, id: RegisterId) -> u32 {
        if chip.is_restored(id) {
            chip.value_with(id, &self.values)
        } else {
            chip[id].reset
        }
    }

    /// The code of a field after `init`; of its first element, if it repeats.
    pub fn field(&self, chip: &Chip, field: FieldRef) -> u32 {
        chip[field].extract(self.register(chip, field.register))
    }

    /// The code of every LED after `init`, in a plane that has bytes of its own.
    pub fn fill(&self, chip: &Chip, id: PlaneId) -> u8 {
        if chip[id].role == Some(Role::Brightness) {
            return 0;
        }
        let given = self.fills.iter().rfind(|&&(plane, _)| plane == id);
        given.map(|&(_, code)| code).or(chip[id].reset).unwrap_or(0)
    }
}

impl Chip {
    /// Whether a step of `init` resets the chip.
    pub fn init_resets(&self) -> bool {
        self.init.steps.iter().any(|step| self.is_reset(step))
    }

    /// The registers that the steps of `init` write, in the order of their last writes. They get
    /// their start-up values only after the picture has been sent.
    pub fn held_by_init(&self) -> Vec<RegisterId> {
        let mut held = Vec::new();
        for step in &self.init.steps {
            if let Step::Write(change) = step {
                held.retain(|&id| id != change.register);
                held.push(change.register);
            }
        }
        held
    }

    /// The value that the steps of `init` leave in one instance of a register, or `None` if they
    /// neither write it nor reset the chip.
    pub fn left_by_init_steps(&self, id: RegisterId, instance: u16) -> Option<u32> {
        self.init.steps.iter().rev().find_map(|step| match step {
            Step::Write(change) if change.register == id && change.reaches(instance) => {
                Some(self.value_written(change))
            }
            _ => self.is_reset(step).then_some(self[id].reset),
        })
    }

    /// The value that a `Write` step without parameters sends.
    pub fn value_written(&self, change: &Change) -> u32 {
        let register = &self[change.register];
        let element = change.element.and_then(Operand::code);
        let mut value = register.reset & !register.one_shot_bits();
        for &(field, operand) in &change.fields {
            if let Some(code) = operand.code() {
                value = register.fields[field].insert(value, element, code);
            }
        }
        value
    }

    fn is_reset(&self, step: &Step) -> bool {
        let Step::Trigger(id) = *step else {
            return false;
        };
        matches!(
            self[id].effect,
            Some(Effect::ResetOnRead | Effect::ResetOnWrite(_))
        )
    }
}

impl Change {
    /// Whether a change without parameters applies to this instance of its register.
    pub fn reaches(&self, instance: u16) -> bool {
        self.index
            .is_none_or(|index| index.code() == Some(instance.into()))
    }
}

impl Operand {
    /// The constant, or `None` for a parameter.
    pub fn code(self) -> Option<u32> {
        match self {
            Self::Code(code) => Some(code),
            Self::Parameter(_) => None,
        }
    }
}
