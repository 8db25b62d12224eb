//! A sequence uses its parameters, gives at most one result, and can put back what it saves.

use std::collections::BTreeSet;

use super::parameters::Parameters;
use crate::check::naming::about::about;
use crate::check::{Checker, all, deduplicated};
use crate::convert::At;
use crate::limits::SAVED_REGISTERS;
use crate::model::{Effect, Parameter, Sequence, Step};
use crate::raw::{self, Docs, Documented};

impl Checker<'_> {
    pub fn add_sequences(&mut self, raw: &raw::Chip) {
        for (name, raw) in raw.sequence.iter() {
            let sequence = self.check_sequence(name, raw);
            self.chip.sequences.extend(sequence);
        }
    }

    fn check_sequence(&self, name: &str, raw: &At<raw::Sequence>) -> Option<Sequence> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let save = all(raw.save.iter().map(|name| {
            let id = self.safe_register(&name.text())?;
            self.require_setting(id, name.span)?;
            self.require_one_instance(id, name.span).map(|()| id)
        }));
        let mut parameters = Parameters::new(&raw.params);
        let steps = all(raw
            .steps
            .iter()
            .map(|step| self.check_step(step, &mut parameters)))?;
        if raw.get()?.steps.is_empty() {
            return self
                .report
                .error(raw.key, format!("sequence `{name}` has no steps"))
                .help("list them in `steps`")
                .fail();
        }
        self.check_steps_together(raw, &steps);
        let always_ends = self.always_ends(raw, &steps);
        Some(Sequence {
            about,
            parameters: self.used_parameters(raw, &parameters)?,
            save: deduplicated(save?),
            reselect: raw.reselect,
            steps,
            always_ends,
        })
    }

    /// Whether the last step has `always`. The key is an error on any other step.
    fn always_ends(&self, raw: &raw::Sequence, steps: &[Step]) -> bool {
        let marks = raw.steps.iter().map(|step| step.always.as_ref());
        let mut always_ends = false;
        for (position, mark) in marks.enumerate() {
            let Some(mark) = mark.filter(|mark| mark.value) else {
                continue;
            };
            let is_last_and_one_write = match &steps[position..] {
                [Step::Write(change)] => {
                    change.index.is_some() || self.chip.register_count(change.register) == 1
                }
                _ => false,
            };
            always_ends = position > 0 && is_last_and_one_write;
            if !always_ends {
                self.report
                    .error(mark.key, "this step cannot be tried after an error")
                    .help("`always` is for the last of several steps, which must be a `write` to one register");
            }
        }
        always_ends
    }

    /// Checks that there is at most one `read`, and no reset in a sequence that saves.
    fn check_steps_together(&self, raw: &raw::Sequence, steps: &[Step]) {
        let placed = || steps.iter().zip(&raw.steps);
        let mut reads = placed().filter(|(step, _)| matches!(step, Step::Read { .. }));
        if let (Some((_, first)), Some((_, second))) = (reads.next(), reads.next()) {
            self.report
                .error(second.span, "a sequence has one result")
                .also(first.span, "the other read")
                .help("read a whole register, or write two sequences");
        }
        let resets = |step: &Step| match *step {
            Step::Trigger(id) => !matches!(self.chip[id].effect, Some(Effect::Latch { .. })),
            _ => false,
        };
        if let (Some(saved), Some((_, reset))) =
            (raw.save.first(), placed().find(|(step, _)| resets(step)))
        {
            self.report
                .error(
                    reset.span,
                    "a sequence that saves registers cannot reset the chip",
                )
                .also(saved.span, "saved here")
                .help("remove `save`");
        }
    }

    fn used_parameters(
        &self,
        raw: &raw::Sequence,
        parameters: &Parameters,
    ) -> Option<Vec<Parameter>> {
        all(raw
            .params
            .iter()
            .zip(&parameters.uses)
            .map(|((name, given), used)| {
                let docs = match given.get()? {
                    raw::Parameter::Text(doc) => Docs {
                        doc: Some(doc),
                        ..Docs::default()
                    },
                    raw::Parameter::Table(long) => long.docs(),
                };
                let about = about(name, given.key, docs, self.report);
                let Some((kind, _)) = *used else {
                    return self
                        .report
                        .error(given.key, format!("parameter `{name}` is never used"))
                        .help(format!("write \"${name}\" in a step, or remove it"))
                        .fail();
                };
                Some(Parameter { about, kind })
            }))
    }

    /// Checks that a driver has room for all the registers that sequences and detections put back.
    pub fn check_saved_count(&self, raw: &At<raw::Chip>) {
        let by_sequences = self
            .chip
            .sequences
            .iter()
            .flat_map(|sequence| sequence.save.iter().copied());
        let by_detections = self.chip.detections.iter().flat_map(|detection| {
            let needs = detection.needs.iter().map(|need| need.field);
            needs.chain([detection.field]).map(|field| field.register)
        });
        let saved: BTreeSet<_> = by_sequences.chain(by_detections).collect();
        if saved.len() > SAVED_REGISTERS {
            let last = raw
                .sequence
                .iter()
                .filter_map(|(_, sequence)| sequence.save.last())
                .last();
            self.report
                .error(
                    last.map_or(raw.span, |name| name.span),
                    format!("sequences and detections save {} registers", saved.len()),
                )
                .help(format!("a driver can put back at most {SAVED_REGISTERS}"));
        }
    }
}
