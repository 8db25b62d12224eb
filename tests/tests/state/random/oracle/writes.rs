//! A chip's call as the writes that its description asks for, and how far it got.

use std::collections::{BTreeMap, BTreeSet};

use is31fl::Led;
use is31fl_codegen::model::{
    Change, Chip, Effect, FieldKind, FieldRef, Operand, PlaneId, RegisterId, Step,
};

use super::chip::Wanted;
use super::settings::Settings;
use crate::random::calls::{ChipCall, PlaneCall, RegisterCall};
use crate::random::subject::Slot;

#[derive(Clone, Copy)]
enum Write {
    Register(RegisterId, u16, u32),
    Fill(PlaneId, u16, u16),
    Trigger(RegisterId),
}

pub struct Writes {
    chip: &'static Chip,
    list: Vec<Write>,
    /// The settings after the writes so far.
    settings: Settings,
    /// Registers that go back to their old values.
    saved: &'static [RegisterId],
    /// The last write is tried after an error too.
    always_ends: bool,
    /// The arguments of a sequence, with durations in microseconds.
    pub arguments: Vec<u32>,
    /// The driver must refuse the call.
    pub forbidden: bool,
    /// The call breaks a rule that the driver does not check.
    pub careless: bool,
}

impl Writes {
    /// `codes` are those that a call on a plane gives to single LEDs.
    pub fn of(call: &ChipCall, codes: &BTreeMap<Led, u16>, wanted: &Wanted) -> Self {
        let chip = &wanted.part.chip;
        let mut writes = Self {
            chip,
            list: Vec::new(),
            settings: wanted.settings.clone(),
            saved: &[],
            always_ends: false,
            arguments: Vec::new(),
            forbidden: false,
            careless: false,
        };
        match *call {
            ChipCall::Register(id, instance, call) => writes.register(id, instance, call),
            ChipCall::Plane(_, _, PlaneCall::Read(..)) => {}
            ChipCall::Plane(id, _, call) if chip[id].field.is_some() => {
                writes.field_plane(id, &wanted.part.slots[id.0], |led| match call {
                    PlaneCall::Fill(code) => Some(code),
                    _ => codes.get(&led).copied(),
                });
            }
            ChipCall::Plane(id, instance, PlaneCall::Fill(code)) => {
                writes.list.push(Write::Fill(id, instance, code));
            }
            ChipCall::Sequence(name, ref codes) => {
                let sequence = chip
                    .sequences
                    .iter()
                    .find(|sequence| sequence.about.name.as_str() == name);
                writes.arguments.clone_from(codes);
                writes.saved = sequence.map_or(&[], |sequence| &sequence.save);
                writes.always_ends = sequence.is_some_and(|sequence| sequence.always_ends);
                sequence
                    .iter()
                    .flat_map(|sequence| &sequence.steps)
                    .for_each(|step| writes.step(step, codes));
            }
            ChipCall::Lead => {
                if let Some(lead) = chip.sync.map(|sync| sync.leader) {
                    let id = lead.field.register;
                    let value =
                        chip[lead.field].insert_all(writes.settings.values[id.0][0], lead.code);
                    writes.push(id, 0, value, true);
                }
            }
            _ => {}
        }
        writes
    }

    fn register(&mut self, id: RegisterId, instance: u16, call: RegisterCall) {
        let old = self.settings.values[id.0][usize::from(instance)];
        match call {
            RegisterCall::Read => {}
            RegisterCall::Write(bits) => self.push(id, instance, bits, false),
            RegisterCall::Modify { mask, bits } => {
                self.push(id, instance, old & !mask | bits & mask, false)
            }
            RegisterCall::Trigger => self.list.push(Write::Trigger(id)),
        }
        // A careful program leaves no change to a plane waiting for its latch.
        let chip = self.chip;
        let changed = old ^ self.settings.values[id.0][usize::from(instance)];
        let latched = chip
            .plane_ids()
            .filter(|&plane| chip.latch_of(plane).is_some());
        let mut fields = latched.filter_map(|plane| chip[plane].field);
        self.careless |=
            fields.any(|field| field.register == id && chip[field].mask() & changed != 0);
    }

    fn field_plane(&mut self, plane: PlaneId, slots: &[Slot], code: impl Fn(Led) -> Option<u16>) {
        let field = self.chip[plane].field.unwrap();
        let id = field.register;
        let bytes = slots.chunk_by(|one, next| one.cell.address == next.cell.address);
        for (instance, slots) in bytes.enumerate() {
            let old = self.settings.values[id.0][instance];
            let given = (0..)
                .zip(slots)
                .filter_map(|(element, slot)| Some((element, code(slot.led)?)));
            let new = given.fold(None, |value, (element, code)| {
                Some(self.chip[field].insert(value.unwrap_or(old), Some(element), code.into()))
            });
            self.list
                .extend(new.map(|value| Write::Register(id, instance as u16, value)));
        }
        self.list
            .extend(self.chip.latch_of(plane).map(Write::Trigger));
    }

    fn step(&mut self, step: &Step, codes: &[u32]) {
        let chip = self.chip;
        let code = |operand| match operand {
            Operand::Code(code) => code,
            Operand::Parameter(position) => codes[position],
        };
        let instances = |index: Option<Operand>, count| {
            index.map_or(0..count, |index| code(index) as u16..code(index) as u16 + 1)
        };
        match *step {
            Step::Set(ref change) | Step::Write(ref change) => {
                let Change {
                    register,
                    index,
                    element,
                    ref fields,
                } = *change;
                for instance in instances(index, chip.register_count(register)) {
                    let mut value = match step {
                        Step::Set(_) => self.settings.values[register.0][usize::from(instance)],
                        _ => chip[register].reset,
                    };
                    for &(index, operand) in fields {
                        let field = &chip[FieldRef { register, index }];
                        value = field.insert(value, element.map(code), code(operand));
                        if let (&FieldKind::Unit(id), Operand::Parameter(position)) =
                            (&field.kind, operand)
                        {
                            self.arguments[position] = chip[id].steps(codes[position])
                                * self.settings.figure(&chip[id].step_us);
                        }
                    }
                    self.push(register, instance, value, true);
                }
            }
            Step::Trigger(id) => {
                if resets(chip, id) {
                    self.settings = Settings::new(chip, &[]);
                }
                self.list.push(Write::Trigger(id));
            }
            Step::Fill {
                plane,
                index,
                value,
            } => {
                let instances = instances(index, chip.plane_count(plane));
                self.list.extend(
                    instances.map(|instance| Write::Fill(plane, instance, code(value) as u16)),
                );
            }
            _ => {}
        }
    }

    /// Adds a write, and notes the rules that it breaks. A function checks every rule,
    /// and a register's own calls those that lie within it.
    fn push(&mut self, id: RegisterId, instance: u16, value: u32, in_function: bool) {
        self.settings.values[id.0][usize::from(instance)] = value;
        self.list.push(Write::Register(id, instance, value));
        for rule in &self.chip.rules {
            let registers = || rule.forbid.iter().map(|condition| condition.field.register);
            let concerned = rule
                .on_write
                .map_or(registers().any(|register| register == id), |register| {
                    register == id
                });
            let mut instances = match self.chip.register_repeat(id) {
                Some(_) => instance..instance + 1,
                None => {
                    0..registers()
                        .map(|register| self.chip.register_count(register))
                        .max()
                        .unwrap()
                }
            };
            if concerned && instances.any(|each| self.settings.meet(rule, each.into())) {
                let checked = in_function || registers().all(|register| register == id);
                self.forbidden |= checked;
                self.careless |= !checked;
            }
        }
    }

    /// Tells the oracle of the writes that arrived.
    ///
    /// `confirmed` has the address and value of each data byte that the driver saw succeed, or is
    /// `None` if the whole call did.
    pub fn apply(&self, wanted: &mut Wanted, confirmed: Option<&[(u8, u8)]>) {
        let mut rest = confirmed.map(<[_]>::iter);
        for &write in &self.list {
            let bytes = self.bytes(write, wanted);
            let arrived = rest.as_mut().is_none_or(|rest| {
                bytes.iter().all(|byte| {
                    rest.any(|&(address, value)| byte.is_none_or(|byte| byte == (address, value)))
                }) && !bytes.is_empty()
            });
            match (write, arrived) {
                (Write::Register(id, instance, value), true) if !self.saved.contains(&id) => {
                    wanted.settings.values[id.0][usize::from(instance)] = value;
                }
                (Write::Fill(id, instance, code), true) => wanted.fill(id, instance, code),
                (Write::Fill(id, instance, code), false) => wanted.fail_fill(id, instance, code),
                (Write::Trigger(id), true) if resets(self.chip, id) => wanted.reset(),
                (Write::Trigger(id), false) if resets(self.chip, id) => wanted.forget_singles(),
                _ => {}
            }
            if !arrived {
                break;
            }
        }
        if let Some(&last @ Write::Register(id, instance, value)) = self.list.last()
            && self.always_ends
            && self.bytes(last, wanted).last() == Some(&confirmed.and_then(<[_]>::last).copied())
        {
            wanted.settings.values[id.0][usize::from(instance)] = value;
        }
    }

    /// What a write puts on the bus. A fill's bytes come in any order, so only their number counts.
    fn bytes(&self, write: Write, wanted: &Wanted) -> Vec<Option<(u8, u8)>> {
        let chip = self.chip;
        match write {
            // The brightness beside the spare bits is whatever the chip held.
            Write::Register(id, ..) if chip.brightness_bits(id) != 0 => vec![None; 2],
            Write::Register(id, instance, value) => {
                let addresses = chip.register_location(id, instance).address..=u8::MAX;
                addresses.zip(chip[id].to_bytes(value)).map(Some).collect()
            }
            Write::Trigger(id) => match chip[id].effect {
                Some(Effect::ResetOnWrite(key) | Effect::Latch { key, .. }) => {
                    vec![Some((chip[id].address, key.value))]
                }
                _ => Vec::new(),
            },
            Write::Fill(id, ..) => {
                let segments = wanted.part.chip[id].segments.iter();
                let cells =
                    segments.flat_map(|segment| segment.addresses().map(|at| (segment.page, at)));
                let mut bytes = vec![None; cells.collect::<BTreeSet<_>>().len()];
                bytes.extend(
                    chip.latch_of(id)
                        .into_iter()
                        .flat_map(|latch| self.bytes(Write::Trigger(latch), wanted)),
                );
                bytes
            }
        }
    }
}

fn resets(chip: &Chip, id: RegisterId) -> bool {
    matches!(
        chip[id].effect,
        Some(Effect::ResetOnRead | Effect::ResetOnWrite(_))
    )
}
