//! The fields and planes whose effect the simulator models, because the description says what they
//! do.
//!
//! All others are only stored, and a write that changes one gets a `NotShown` remark.

use std::collections::BTreeSet;

use is31fl_codegen::model::{ByField, Chip, Condition, Factor, FieldRef, PlaneId};

#[derive(Debug, Default)]
pub struct Modelled {
    pub fields: BTreeSet<FieldRef>,
    pub planes: BTreeSet<PlaneId>,
}

impl Modelled {
    pub fn of(chip: &Chip) -> Self {
        let mut modelled = Self::default();
        modelled.add_light(chip);
        modelled.add_access(chip);
        modelled.add_frames(chip);
        modelled.add_effects(chip);
        let fields = modelled.planes.iter().filter_map(|&id| chip[id].field);
        modelled
            .fields
            .extend(fields.chain(chip.brightness_field()));
        modelled
    }

    fn add_light(&mut self, chip: &Chip) {
        self.planes
            .extend(chip.plane_ids().filter(|&id| chip[id].role.is_some()));
        for width in chip.planes.iter().flat_map(|plane| &plane.width) {
            self.add_figure(width);
        }
        if let Some(matrix) = &chip.matrix {
            self.add_conditions(&matrix.running);
            for scan in &matrix.scans {
                self.add_conditions(&scan.when);
            }
            self.fields.extend(&matrix.dimmers);
            self.fields.extend(matrix.held_line);
            self.fields.extend(matrix.switches);
        }
        let currents = chip.current.iter();
        for factor in currents.flat_map(|current| current.peak.iter().chain(&current.duty)) {
            match factor {
                Factor::Ratio(ratio) => self.add_figure(ratio),
                Factor::Field { field, .. } => self.fields.extend([field]),
                Factor::Scaling { .. } => {}
            }
        }
        self.fields.extend(chip.sync.map(|sync| sync.leader.field));
    }

    fn add_access(&mut self, chip: &Chip) {
        for register in &chip.registers {
            self.add_conditions(&register.needs);
        }
        for plane in &chip.planes {
            self.add_conditions(&plane.read_needs);
            let selects = plane.segments.iter().flat_map(|segment| &segment.select);
            self.fields.extend(selects.map(|select| select.field));
            self.fields.extend(plane.sw_select);
        }
        for detection in &chip.detections {
            self.fields.insert(detection.field);
            self.add_figure(&detection.typical_us);
        }
        for flag in chip.flags() {
            self.fields.insert(flag.field);
            self.add_conditions(&flag.when);
        }
        if let Some(intb) = &chip.intb {
            self.add_conditions(&intb.release_when);
        }
    }

    fn add_frames(&mut self, chip: &Chip) {
        if let Some(playback) = chip.playback() {
            self.add_conditions(&playback.when);
            self.fields.extend([playback.start, playback.delay]);
            self.fields.extend(playback.length);
            self.fields.extend(playback.loops);
        }
        if let Some(stored) = &chip.stored_frames {
            self.planes.insert(stored.brightness);
            self.planes.extend(stored.enable);
        }
        if let Some(frames) = &chip.frames {
            self.fields.insert(frames.show);
            self.fields.extend(frames.shared);
            if let Some(fade) = &frames.fade {
                self.add_conditions(&fade.when);
                self.fields.extend(fade.phases);
            }
        }
    }

    fn add_effects(&mut self, chip: &Chip) {
        for unit in &chip.units {
            self.add_figure(&unit.step_us);
        }
        if let Some(breathing) = &chip.breathing {
            self.add_conditions(&breathing.when);
            self.planes.insert(breathing.plane);
            self.fields.extend(breathing.phases);
            self.fields.extend(breathing.first_phase);
            self.fields.extend(breathing.ends_lit);
            self.fields.insert(breathing.loops);
        }
        if let Some(blink) = &chip.blink {
            self.add_conditions(&blink.when);
            self.planes.insert(blink.plane);
            self.fields.insert(blink.period);
        }
        if let Some(audio) = &chip.audio {
            self.fields.extend(audio.gain);
            self.fields.extend(audio.modulation);
            if let Some(bars) = &audio.bars {
                self.add_conditions(&bars.when);
            }
            if let Some(frames) = &audio.frames {
                self.add_conditions(&frames.when);
                self.fields.extend(frames.period);
            }
        }
    }

    fn add_conditions(&mut self, conditions: &[Condition]) {
        self.fields
            .extend(conditions.iter().map(|condition| condition.field));
    }

    fn add_figure<T>(&mut self, figure: &ByField<T>) {
        if let ByField::Table { field, .. } = figure {
            self.fields.insert(*field);
        }
    }
}
