//! The messages of `init` and `restore`, in the order that `model::Init` gives.

use std::collections::BTreeMap;

use super::slots::sort_key;
use super::{PlaneMap, Slots, Span};
use crate::model::{
    Assignment, ByField, Change, Chip, Effect, Led, Location, Operand, PlaneId, RegisterId, Role,
    Step,
};

/// A step's length is one byte.
const LONGEST: usize = 255;

/// The runtime's `Script` and `Step` explain these.
#[derive(Default)]
pub struct Script {
    pub timed: Vec<(Vec<ScriptStep>, u32)>,
    pub prepare: Vec<ScriptStep>,
    /// Clears the brightness plane, for a chip without a display.
    pub dark: Vec<ScriptStep>,
    pub start: Vec<ScriptStep>,
    pub spreads: Vec<u8>,
    pub forgotten: Vec<(usize, u8)>,
}

#[derive(Clone, Copy)]
pub enum ScriptStep {
    Send(Location, usize, Source),
    ReadToReset(Location),
    WriteToReset(Location, u8),
    SkipIf { slot: usize, holds: u8 },
}

#[derive(Clone, Copy)]
pub enum Source {
    Constant(u8),
    Copies { slot: usize },
    Spread { slot: usize, spread: u8 },
    Spreads { slot: usize, first: usize },
}

struct Builder<'a> {
    chip: &'a Chip,
    slots: &'a Slots<'a>,
    script: Script,
    /// The registers that the description's own steps write, with their last value.
    held: Vec<(RegisterId, u32)>,
    resets: bool,
}

impl Script {
    pub fn new(chip: &Chip, slots: &Slots, is_fitted: impl Fn(Led) -> bool) -> Self {
        let mut builder = Builder {
            chip,
            slots,
            script: Self::default(),
            held: Vec::new(),
            resets: false,
        };
        chip.init.steps.iter().for_each(|step| builder.darken(step));
        builder.settings();
        builder.planes(&is_fitted);
        builder.start();
        builder.script
    }
}

impl Builder<'_> {
    fn darken(&mut self, step: &Step) {
        let chip = self.chip;
        match step {
            Step::Write(Change {
                register: id,
                index,
                fields,
            }) => {
                let value = fields
                    .iter()
                    .fold(chip[*id].reset, |value, &(field, operand)| match operand {
                        Operand::Code(code) => chip[*id].fields[field].insert_all(value, code),
                        Operand::Parameter(_) => value,
                    });
                let wanted = |instance: &u16| {
                    index.is_none_or(|index| index == Operand::Code((*instance).into()))
                };
                let writes = (0..chip.register_count(*id))
                    .filter(wanted)
                    .flat_map(|instance| constants(chip, *id, instance, value));
                self.script.prepare.extend(writes);
                self.held.retain(|held| held.0 != *id);
                self.held.push((*id, value));
            }
            Step::Trigger(id) => {
                self.resets |= !matches!(chip[*id].effect, Some(Effect::Latch { .. }));
                self.script.prepare.extend(trigger(chip, *id));
            }
            Step::Wait(ByField::Fixed(micros)) => {
                let steps = std::mem::take(&mut self.script.prepare);
                self.script.timed.push((steps, *micros));
            }
            _ => {}
        }
    }

    fn settings(&mut self) {
        let chip = self.chip;
        let mut plain = Vec::new();
        for id in chip.register_ids().filter(|&id| chip[id].is_setting()) {
            let gate_is_hazardous = chip[id]
                .needs
                .iter()
                .any(|need| chip[need.field.register].hazard.is_some());
            if chip[id].hazard.is_some() || gate_is_hazardous {
                let bytes = self.slots.bytes_of(id).into_iter().filter(|_| self.resets);
                self.script
                    .forgotten
                    .extend(bytes.map(|(slot, _, reset)| (slot, reset)));
            } else if self.held.iter().any(|held| held.0 == id) {
                continue;
            } else if chip[id].needs.is_empty() {
                plain.push(id);
            } else {
                self.gated(id);
            }
        }
        let steps = self.copies(&plain);
        self.script.prepare.extend(steps);
    }

    /// Opens the gates and writes the register. The gates' own copies follow later.
    fn gated(&mut self, id: RegisterId) {
        let chip = self.chip;
        let mut gates: BTreeMap<RegisterId, u32> = BTreeMap::new();
        for Assignment { field, code } in chip[id].needs.iter().map(|need| need.assignment()) {
            let held = self.held.iter().find(|held| held.0 == field.register);
            let value = gates
                .entry(field.register)
                .or_insert(held.map_or(chip[field.register].reset, |held| held.1));
            *value = chip[field].insert_all(*value, code);
        }
        let mut steps: Vec<_> = gates
            .into_iter()
            .flat_map(|(gate, value)| constants(chip, gate, 0, value))
            .collect();
        steps.extend(self.copies(&[id]));
        if let [(slot, _, reset)] = self.slots.bytes_of(id)[..] {
            steps = self.unless_reset(slot, Some(reset), steps);
        }
        self.script.prepare.extend(steps);
    }

    fn unless_reset(
        &self,
        slot: usize,
        reset: Option<u8>,
        steps: Vec<ScriptStep>,
    ) -> Vec<ScriptStep> {
        let guard = reset
            .filter(|_| self.resets)
            .map(|holds| ScriptStep::SkipIf { slot, holds });
        steps
            .into_iter()
            .flat_map(|step| guard.into_iter().chain([step]))
            .collect()
    }

    /// Writes the copies of these registers, neighbours in one message.
    fn copies(&self, ids: &[RegisterId]) -> Vec<ScriptStep> {
        let mut bytes: Vec<_> = ids.iter().flat_map(|&id| self.slots.bytes_of(id)).collect();
        bytes.sort_by_key(|byte| sort_key(byte.1));
        let mut steps = Vec::new();
        for (slot, location, _) in bytes {
            if let Some(ScriptStep::Send(first, len, Source::Copies { slot: first_slot })) =
                steps.last_mut()
                && (first.page, usize::from(first.address) + *len)
                    == (location.page, location.address.into())
                && *first_slot + *len == slot
                && *len < LONGEST
            {
                *len += 1;
            } else {
                steps.push(ScriptStep::Send(location, 1, Source::Copies { slot }));
            }
        }
        steps
    }

    fn planes(&mut self, is_fitted: &impl Fn(Led) -> bool) {
        let chip = self.chip;
        let mut groups = Vec::new();
        for id in chip.plane_ids().filter(|&id| chip[id].access.writable()) {
            let map = PlaneMap::new(chip, &chip[id]);
            for instance in 0..chip.plane_count(id) {
                let steps = self.fill(id, &map, instance, is_fitted);
                match (chip[id].role, instance) {
                    (Some(Role::Brightness), 0) => self.script.dark = steps,
                    _ => groups.push((chip.page_value(chip[id].segments[0].page, instance), steps)),
                }
            }
        }
        groups.sort_by_key(|group| group.0);
        self.script
            .prepare
            .extend(groups.into_iter().flat_map(|group| group.1));
    }

    fn fill(
        &mut self,
        id: PlaneId,
        map: &PlaneMap,
        instance: u16,
        is_fitted: &impl Fn(Led) -> bool,
    ) -> Vec<ScriptStep> {
        let plane = &self.chip[id];
        let slot = self.slots.fill(id).map(|slot| slot + usize::from(instance));
        let stride = self
            .chip
            .plane_repeat(id)
            .map_or(0, |(repeat, _)| repeat.stride);
        let wanted = |led| plane.role != Some(Role::Enable) || is_fitted(led);
        let mut steps = Vec::new();
        for span in &map.spans {
            for piece in Span::locations(*span).collect::<Vec<_>>().chunks(LONGEST) {
                let spreads: Vec<_> = piece
                    .iter()
                    .map(|&location| map.spread(location, wanted))
                    .collect();
                let source = match slot {
                    None => Source::Constant(0),
                    Some(slot) if spreads.iter().all(|&spread| spread == spreads[0]) => {
                        Source::Spread {
                            slot,
                            spread: spreads[0],
                        }
                    }
                    Some(slot) => Source::Spreads {
                        slot,
                        first: self.spreads_at(&spreads),
                    },
                };
                let page = piece[0]
                    .page
                    .map(|page| page + (u16::from(stride) * instance) as u8);
                steps.push(ScriptStep::Send(
                    Location { page, ..piece[0] },
                    piece.len(),
                    source,
                ));
            }
        }
        // A plane with a role is seldom left at its reset value, so the test would not pay.
        match slot.filter(|_| plane.role.is_none()) {
            Some(slot) => self.unless_reset(slot, plane.reset, steps),
            None => steps,
        }
    }

    fn spreads_at(&mut self, spreads: &[u8]) -> usize {
        let table = &mut self.script.spreads;
        table
            .windows(spreads.len())
            .position(|known| known == spreads)
            .unwrap_or_else(|| {
                table.extend(spreads);
                table.len() - spreads.len()
            })
    }

    fn start(&mut self) {
        let chip = self.chip;
        let latches = chip.register_ids().filter(|&id| {
            matches!(chip[id].effect, Some(Effect::Latch { .. })) && chip[id].hazard.is_none()
        });
        let latches: Vec<_> = latches.filter_map(|id| trigger(chip, id)).collect();
        // A display latches its picture itself. Without one, the old picture must go before the chip runs.
        if chip
            .plane_with(Role::Brightness)
            .and_then(|id| chip.latch_of(id))
            .is_some()
        {
            self.script.dark.extend(&latches);
        }
        // The register that darkened the chip first lets it run last.
        let held = self
            .held
            .iter()
            .rev()
            .filter(|held| chip[held.0].hazard.is_none());
        self.script.start = held
            .flat_map(|held| self.copies(&[held.0]))
            .chain(latches)
            .collect();
        // The first flush then costs no more than any other.
        if let (Some(_), Some(&ScriptStep::Send(first, ..))) =
            (chip.paging, self.script.dark.first())
        {
            self.script
                .start
                .push(ScriptStep::Send(first, 0, Source::Constant(0)));
        }
    }
}

fn constants(chip: &Chip, id: RegisterId, instance: u16, value: u32) -> Vec<ScriptStep> {
    let locations = Span {
        first: chip.register_location(id, instance),
        len: chip[id].size.into(),
    }
    .locations();
    locations
        .zip(chip[id].to_bytes(value))
        .map(|(location, byte)| ScriptStep::Send(location, 1, Source::Constant(byte)))
        .collect()
}

fn trigger(chip: &Chip, id: RegisterId) -> Option<ScriptStep> {
    let location = chip.register_location(id, 0);
    match chip[id].effect.as_ref()? {
        Effect::ResetOnRead => Some(ScriptStep::ReadToReset(location)),
        Effect::ResetOnWrite(key) => Some(ScriptStep::WriteToReset(location, key.value)),
        Effect::Latch { key, .. } => {
            Some(ScriptStep::Send(location, 1, Source::Constant(key.value)))
        }
        Effect::Identity => None,
    }
}
