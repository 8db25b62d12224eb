//! A chip's script: every write that the chip may be due, in the order in which they go out.
//!
//! The runtime has no separate code for `init`, `restore`, `refresh` and `flush`. Each of them sets
//! some `Due` flags, and the runtime then goes once through the script and takes the steps that one
//! of those flags calls for. This is the script of the IS31FL3218:
//!
//! ```text
//! due                 action        address   purpose
//! Restart             Fill          00        shut down, as `init.steps` says
//! Restart             WriteToReset  17        reset, as `init.steps` says
//! Settings            Fill          13 to 15  fill the enable plane
//! Picture             Picture       01 to 12  send the changed LEDs
//! Restart             Fill          16        latch, so that no old picture shows
//! Settings            Copy          00        run again
//! Settings or Latch   Fill          16        latch
//! ```
//!
//! `init` takes all seven steps, and a flush takes the fourth and the last. `Script::new` adds the
//! steps in the order that `model::Init` promises.

use std::collections::BTreeMap;
use std::ops::Range;

use super::frame::FrameRegion;
use super::plane_map::{PlaneMap, Span};
use super::slots::{SettingByte, Slots, is_skippable, sort_key};
use super::step::{Action, Due, NO_SLOT, ScriptStep, constant_writes, trigger, wait};
use crate::model::{
    Assignment, ByField, Chip, Darkness, Effect, Led, Location, PlaneId, RegisterId, Role, Startup,
    Step,
};

/// The contents of the runtime's `Script`.
#[derive(Default, PartialEq)]
pub struct Script {
    pub steps: Vec<ScriptStep>,
    /// The driver's copies after `init`.
    pub startup: Vec<u8>,
    /// A table that `FillUnevenly` and `Open` steps point into with their `byte`.
    pub spreads: Vec<u8>,
    /// The steps that open gates and write the registers behind them.
    pub gated: Range<usize>,
}

/// The latches that a chip ignores in some states. A `GatedLatch` step has an index into this list.
pub fn gated_latches(chip: &Chip) -> impl Iterator<Item = RegisterId> {
    latches(chip).filter(|&id| !chip[id].needs.is_empty())
}

fn latches(chip: &Chip) -> impl Iterator<Item = RegisterId> {
    let is_latch = |&id: &RegisterId| matches!(chip[id].effect, Some(Effect::Latch { .. }));
    chip.register_ids().filter(is_latch)
}

fn picture_latch(chip: &Chip) -> Option<RegisterId> {
    chip.latch_of(chip.plane_with(Role::Brightness)?)
}

/// Whether a refresh may wake the chip, with whatever was last latched, while a power cap is on.
fn wakes_under_a_cap(chip: &Chip) -> bool {
    let is_shutdown = |cause: &Darkness| matches!(cause, Darkness::Shutdown(_));
    chip.current.is_some() && chip.darkness_at_reset().iter().any(is_shutdown)
}

struct Builder<'a> {
    chip: &'a Chip,
    slots: &'a Slots<'a>,
    script: Script,
}

impl Script {
    /// Plans the script of a chip that starts with `startup` and enables only its fitted LEDs.
    pub fn new(
        chip: &Chip,
        slots: &Slots,
        startup: &Startup,
        is_fitted: impl Fn(Led) -> bool,
    ) -> Self {
        let mut builder = Builder {
            chip,
            slots,
            script: Self {
                startup: slots.contents(Some(startup)),
                ..Self::default()
            },
        };
        let region = FrameRegion::new(chip, 0);
        builder.darken();
        builder.write_settings();
        builder.fill_planes(&is_fitted);
        if let Some(region) = &region {
            builder.send_picture(region);
        }
        builder.let_run();
        builder.latch_ungated();
        builder.latch_gated();

        let mut script = builder.script;
        // With the picture's page selected, the first flush costs no more than any other.
        if let Some(region) = region.filter(|_| chip.paging.is_some()) {
            let select = ScriptStep::new(&[Due::Settings], Action::Select, region.spans[0].first);
            script.steps.push(select);
        }
        if chip.init.wait_us != 0 {
            script.steps.push(wait(chip.init.wait_us));
        }
        script
    }
}

impl Builder<'_> {
    /// Adds the description's own `init.steps`, which darken a chip in any state.
    fn darken(&mut self) {
        let chip = self.chip;
        let steps = &mut self.script.steps;
        for step in &chip.init.steps {
            match step {
                Step::Write(change) => {
                    let value = chip.value_written(change);
                    for instance in 0..chip.register_count(change.register) {
                        if change.reaches(instance) {
                            steps.extend(constant_writes(chip, change.register, instance, value));
                        }
                    }
                }
                Step::Trigger(id) => steps.extend(trigger(chip, *id, &[Due::Restart])),
                Step::Wait(ByField::Fixed(micros)) => steps.push(wait(*micros)),
                _ => {}
            }
        }
    }

    /// Writes the settings, except those that keep the chip dark until the picture is there.
    fn write_settings(&mut self) {
        let chip = self.chip;
        let held = chip.held_by_init();
        let (ungated, gated): (Vec<_>, Vec<_>) = chip
            .register_ids()
            .filter(|&id| chip[id].is_setting() && chip.is_restored(id))
            .filter(|id| !held.contains(id))
            .partition(|&id| chip[id].needs.is_empty());
        let start = self.script.steps.len();
        for id in gated {
            self.open_gates(id);
            self.write_copies(&[id]);
        }
        self.script.gated = start..self.script.steps.len();
        self.write_copies(&ungated);
    }

    /// Opens the gates of a register: the settings without which the chip ignores a write to it.
    /// The gates get their own values back when their copies are written, later in the script.
    fn open_gates(&mut self, id: RegisterId) {
        let chip = self.chip;
        let mut gates: BTreeMap<RegisterId, (u32, u32)> = BTreeMap::new();
        for Assignment { field, code } in chip[id].needs.iter().map(|need| need.assignment()) {
            let (mask, bits) = gates.entry(field.register).or_default();
            *mask |= chip[field].mask();
            *bits = chip[field].insert_all(*bits, code);
        }
        let own_slot = self.slots.register(id).filter(|_| is_skippable(chip, id));
        for (gate, (mask, bits)) in gates {
            // A restart starts from what `init.steps` left in the gate, so the chip stays dark.
            let left = chip.left_by_init_steps(gate, 0).unwrap_or(chip[gate].reset);
            let value = left & !(mask | chip[gate].one_shot_bits()) | bits;
            for mut step in constant_writes(chip, gate, 0, value) {
                // The mark that skips the register then skips its gate too.
                if let Some(slot) = own_slot {
                    step.action = Action::Constant;
                    step.slot = slot.first;
                }
                self.script.steps.push(step);
            }

            // A refresh starts from the gate's copy, so the chip goes on as it is.
            let edits = chip[gate]
                .to_bytes(mask)
                .into_iter()
                .zip(chip[gate].to_bytes(bits));
            for (byte, (mask, bits)) in self.slots.bytes_of(gate).into_iter().zip(edits) {
                let step = |action| ScriptStep::new(&[Due::Refresh], action, byte.at);
                let step = match self.add_spreads(&[mask, bits]) {
                    Some(first) => step(Action::Open).with(byte.slot, first),
                    None => step(Action::Fill).with(NO_SLOT, bits),
                };
                self.script.steps.push(step);
            }
        }
    }

    /// Writes the driver's copies of these registers, with neighbours in one message.
    fn write_copies(&mut self, ids: &[RegisterId]) {
        let mut joinable = Vec::new();
        for &id in ids {
            // The picture carries the settings that are in its spare bits.
            if self.chip.brightness_bits(id) != 0 {
                continue;
            }
            if is_skippable(self.chip, id) {
                // Unlike a `Copy`, a `Fill` heeds the mark before its slot.
                for SettingByte { slot, at, .. } in self.slots.bytes_of(id) {
                    let step = ScriptStep::new(&[Due::Settings], Action::Fill, at);
                    self.script.steps.push(step.with(slot, 1));
                }
            } else {
                joinable.extend(self.slots.bytes_of(id));
            }
        }
        joinable.sort_by_key(|byte| sort_key(byte.at));
        let mut steps: Vec<ScriptStep> = Vec::new();
        for SettingByte { slot, at, .. } in joinable {
            if let Some(last) = steps.last_mut()
                && last.at.page == at.page
                && usize::from(last.at.address) + last.len == usize::from(at.address)
                && last.slot + last.len == slot
            {
                last.len += 1;
            } else {
                steps.push(ScriptStep::new(&[Due::Settings], Action::Copy, at).with(slot, 1));
            }
        }
        self.script.steps.extend(steps);
    }

    /// Fills every instance of every writable plane, page by page, except the picture itself.
    fn fill_planes(&mut self, is_fitted: &impl Fn(Led) -> bool) {
        let chip = self.chip;
        let mut fills = Vec::new();
        for id in chip
            .own_plane_ids()
            .filter(|&id| chip[id].access.writable())
        {
            let map = PlaneMap::new(chip, &chip[id]);
            // The first instance of the brightness plane is the picture.
            let first = u16::from(chip[id].role == Some(Role::Brightness));
            for instance in first..chip.plane_count(id) {
                let page = chip.page_value(chip[id].segments[0].page, instance);
                fills.push((page, self.fill_steps(id, &map, instance, is_fitted)));
            }
        }
        fills.sort_by_key(|&(page, _)| page);
        for (_, steps) in fills {
            self.script.steps.extend(steps);
        }
    }

    /// The steps that give each LED of one instance of a plane the code that it was last filled
    /// with.
    fn fill_steps(
        &mut self,
        id: PlaneId,
        map: &PlaneMap,
        instance: u16,
        is_fitted: &impl Fn(Led) -> bool,
    ) -> Vec<ScriptStep> {
        let role = self.chip[id].role;
        // Each instance has two slots: a mark, then the code.
        let slot = self.slots.plane(id).unwrap_or(0) + 2 * usize::from(instance) + 1;
        let strides = <[u8; 2]>::from(self.chip.plane_stride(id));
        let [pages, addresses] = strides.map(|stride| (u16::from(stride) * instance) as u8);
        let spread = |at| match role {
            Some(Role::Brightness) => 0,
            _ => map.spread(at, |led| role != Some(Role::Enable) || is_fitted(led)),
        };
        let mut steps = Vec::new();
        let mut push = |action, piece: &[Location], byte| {
            let at = Location {
                page: piece[0].page.map(|page| page + pages),
                address: piece[0].address + addresses,
            };
            steps.push(ScriptStep {
                len: piece.len(),
                ..ScriptStep::new(&[Due::Settings], action, at).with(slot, byte)
            });
        };
        for span in &map.spans {
            let locations: Vec<_> = span.locations().collect();
            let spreads: Vec<_> = locations.iter().copied().map(spread).collect();
            if spreads.iter().any(|&spread| spread != spreads[0])
                && let Some(first) = self.add_spreads(&spreads)
            {
                push(Action::FillUnevenly, &locations, first);
            } else {
                for even in locations.chunk_by(|&a, &b| spread(a) == spread(b)) {
                    push(Action::Fill, even, spread(even[0]));
                }
            }
        }
        steps
    }

    /// Finds `spreads` in the script's table, or appends them, and returns their index. The result
    /// is `None` if the index does not fit a step's byte.
    fn add_spreads(&mut self, spreads: &[u8]) -> Option<u8> {
        let table = &mut self.script.spreads;
        let known = table
            .windows(spreads.len())
            .position(|known| known == spreads);
        let first = u8::try_from(known.unwrap_or(table.len())).ok()?;
        if known.is_none() {
            table.extend(spreads);
        }
        Some(first)
    }

    /// Sends the picture, and latches it or flips to it.
    fn send_picture(&mut self, region: &FrameRegion) {
        let chip = self.chip;
        // Any write of the caller's may be the one that changes how many bits an LED has.
        let when: &[_] = match region.plane.width {
            Some(ByField::Table { .. }) => &[Due::Picture, Due::Written],
            _ => &[Due::Picture],
        };
        let step = |action, span: &Span| ScriptStep {
            len: span.len,
            ..ScriptStep::new(when, action, span.first).with(region.offset(span.first), 0)
        };
        // The other pages are listed twice. The runtime takes the early step for the page that is
        // selected already, which saves a page change, and the late step for the rest.
        let first_page = region.spans[0].first.page;
        let (on_first_page, others): (Vec<_>, Vec<_>) = region
            .spans
            .iter()
            .partition(|span| span.first.page == first_page);
        let steps = &mut self.script.steps;
        steps.extend(others.iter().map(|span| step(Action::EarlyPicture, span)));
        steps.extend(on_first_page.iter().map(|span| step(Action::Picture, span)));
        steps.extend(others.iter().map(|span| step(Action::LatePicture, span)));

        // Every latch comes again at the end. This one is for a chip that would otherwise run or flip
        // with an old picture; one that powers up running may not have its shape back yet.
        if let Some(latch) = picture_latch(chip).filter(|&id| chip[id].needs.is_empty()) {
            let when: &[_] = if chip.frames.is_some() {
                &[Due::Latch]
            } else if region.plane.reset.is_some() && !wakes_under_a_cap(chip) {
                &[Due::Restart]
            } else {
                &[Due::Settings]
            };
            steps.extend(trigger(chip, latch, when));
        }
        if let Some(frames) = &chip.frames {
            let at = chip.register_location(frames.show.register, 0);
            steps.push(ScriptStep::new(&[Due::Picture], Action::Flip, at));
        }
    }

    /// Writes the settings that have kept the chip dark. The one that darkened it first comes last.
    fn let_run(&mut self) {
        for id in self.chip.held_by_init().into_iter().rev() {
            if self.chip[id].hazard.is_none() {
                self.write_copies(&[id]);
            }
        }
    }

    /// Triggers the latches that the chip obeys in every state.
    fn latch_ungated(&mut self) {
        let chip = self.chip;
        for id in latches(chip).filter(|&id| chip[id].needs.is_empty()) {
            // A chip with frames has latched its picture before the flip.
            let shows_picture = picture_latch(chip) == Some(id) && chip.frames.is_none();
            let is_hazardous = chip[id].hazard.is_some();
            let when: &[_] = match (shows_picture, is_hazardous) {
                (true, false) => &[Due::Settings, Due::Latch],
                (true, true) => &[Due::Latch],
                (false, false) => &[Due::Settings],
                (false, true) => continue,
            };
            let slot = self.slots.mark(id).map_or(NO_SLOT, |mark| mark + 1);
            let step = trigger(chip, id, when).map(|step| ScriptStep { slot, ..step });
            self.script.steps.extend(step);
        }
    }

    /// Triggers the latches that the chip ignores in some states, if their conditions hold.
    fn latch_gated(&mut self) {
        let chip = self.chip;
        for (index, id) in gated_latches(chip).enumerate() {
            // Any write of the caller's may be the one that lets a plane be latched at last.
            let when: &[_] = match &chip[id].effect {
                Some(Effect::Latch { planes, .. }) if !planes.is_empty() => {
                    &[Due::Settings, Due::Latch, Due::Written]
                }
                _ if chip[id].hazard.is_some() => continue,
                _ => &[Due::Settings],
            };
            let step = trigger(chip, id, when).map(|step| ScriptStep {
                action: Action::GatedLatch,
                slot: index,
                ..step
            });
            self.script.steps.extend(step);
        }
    }
}
