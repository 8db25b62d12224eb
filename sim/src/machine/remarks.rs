//! Finds the writes whose effect the simulator cannot show.

use std::mem;

use is31fl_codegen::model::{Condition, FieldRef, RegisterId, Role, Startup};

use super::{LedByte, Machine, RegisterByte, words};
use crate::RemarkKind;

/// How far a program has got with a chip since its power-up or reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Untouched,
    /// An LED has been given a brightness.
    Drawn,
    /// A register that keeps the chip dark after a reset has been written.
    Started,
}

impl Machine {
    /// Returns whether the chip has been given a picture, but is still as dark as its reset left
    /// it.
    pub(crate) fn was_never_started(&self) -> bool {
        let value = |id, instance| self.applied.register(id, instance);
        self.progress == Progress::Drawn && !self.map.chip.darkness(value).is_empty()
    }

    /// Remarks on each field that is not modelled and has been given a code other than its
    /// defaults.
    pub(super) fn remark_on_register(&mut self, at: RegisterByte) {
        let map = self.map.clone();
        let register = &map.chip[at.id];
        if self.progress != Progress::Started {
            let causes = map.chip.darkness_at_reset();
            if causes.iter().any(|cause| cause.field().register == at.id) {
                self.progress = Progress::Started;
            }
        }
        let value = self.written.register(at.id, at.instance);
        for (index, field) in register.fields.iter().enumerate() {
            let id = FieldRef {
                register: at.id,
                index,
            };
            if field.access.writable()
                && !map.modelled.fields.contains(&id)
                && field
                    .offsets()
                    .any(|offset| !self.is_default_code(id, offset, value))
            {
                self.remark(RemarkKind::NotShown {
                    name: words::field(&map.chip, id),
                });
            }
        }
        self.remark_on_blink(at.id);
        self.remark_on_audio(at.id);
    }

    /// Returns whether the element at `offset` in `value` has a code that a reset, `init` or the
    /// LED test gives it.
    fn is_default_code(&self, field: FieldRef, offset: u8, value: u32) -> bool {
        let chip = &self.map.chip;
        let code_in = |value: u32| value >> offset & chip[field].max_code();
        let code = code_in(value);
        let mut needs = chip.detections.iter().flat_map(|test| &test.needs);
        let started = Startup::of(chip).register(chip, field.register);
        [chip[field.register].reset, started]
            .map(code_in)
            .contains(&code)
            || needs.any(|need| need.field == field && need.accepts(code))
    }

    /// Remarks on a write that makes LEDs blink with a period of zero, which no datasheet explains.
    fn remark_on_blink(&mut self, written: RegisterId) {
        let Some(blink) = self.blink() else { return };
        let is_written =
            blink.period.register == written || tested_field(&blink.when, written).is_some();
        if is_written && self.applied.duration(blink.period, 0).is_zero() {
            let name = words::field(&self.map.chip, blink.period);
            self.remark(RemarkKind::Guessed { name });
        }
    }

    /// Remarks on a write that switches on the equaliser, whose look is a guess, or that switches
    /// on any use of an audio input that has no level.
    fn remark_on_audio(&mut self, written: RegisterId) {
        let Some(audio) = &self.map.chip.audio else {
            return;
        };
        let frames = audio
            .frames
            .as_ref()
            .filter(|frames| self.applied.holds(&frames.when));
        let frames_switch = frames.and_then(|frames| tested_field(&frames.when, written));
        let modulation_switch = audio
            .modulation
            .filter(|field| field.register == written && self.is_modulated());
        let bars_switch = self
            .bars()
            .and_then(|bars| tested_field(&bars.when, written));

        if let Some(field) = bars_switch {
            let name = words::field(&self.map.chip, field);
            self.remark(RemarkKind::Guessed { name });
        }
        if self.audio_input.is_none()
            && let Some(field) = frames_switch.or(modulation_switch).or(bars_switch)
        {
            let name = words::field(&self.map.chip, field);
            self.remark(RemarkKind::NoAudioLevel { name });
        }
    }

    /// Notes that a picture has been drawn, and remarks on a plane that is not modelled and has
    /// been given a code other than its defaults.
    pub(super) fn remark_on_leds(&mut self, byte: &LedByte, value: u8) {
        let is_brightness = self.map.chip[byte.plane].role == Some(Role::Brightness);
        if self.progress == Progress::Untouched && is_brightness && value != 0 {
            self.progress = Progress::Drawn;
        }
        if self.map.modelled.planes.contains(&byte.plane) {
            return;
        }
        let chip = &self.map.chip;
        let plane = &chip[byte.plane];
        let defaults = [
            plane.reset.unwrap_or(0),
            Startup::of(chip).fill(chip, byte.plane),
        ];
        let mut codes = byte.cells.iter().map(|cell| cell.read(&self.written.bytes));
        if codes.any(|code| !defaults.map(u16::from).contains(&code)) {
            let name = plane.about.name.to_string();
            self.remark(RemarkKind::NotShown { name });
        }
    }

    pub(crate) fn remark(&mut self, remark: RemarkKind) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    pub(crate) fn take_remarks(&mut self) -> Vec<RemarkKind> {
        mem::take(&mut self.remarks)
    }
}

/// Returns the first field of `register` that one of the conditions tests.
fn tested_field(conditions: &[Condition], register: RegisterId) -> Option<FieldRef> {
    let mut fields = conditions.iter().map(|condition| condition.field);
    fields.find(|field| field.register == register)
}
