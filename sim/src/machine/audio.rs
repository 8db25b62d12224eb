//! What the level on the audio input does. No datasheet gives a curve, so every response is linear.

use std::time::Duration;

use is31fl_codegen::model::{Audio, AudioFrames, Bars, FieldKind};

use super::Machine;

/// The level that picks the frame, until the next sample is taken.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    level: u8,
    age_nanos: u128,
}

impl Machine {
    /// Returns the level after the gain, or `None` if the test has given the input no level.
    pub(super) fn audio_level(&self) -> Option<u8> {
        let level = self.audio_input?;
        let chip = &self.map.chip;
        let decibels = self.audio()?.gain.and_then(|field| match chip[field].kind {
            FieldKind::Enum(id) => chip[id].value_of(self.applied.field(field))?.amount,
            _ => None,
        });
        let gain = 10_f64.powf(f64::from(decibels.unwrap_or(0)) / 20.0);
        Some((f64::from(level) * gain).round() as u8)
    }

    /// Returns whether the audio level scales the brightness.
    pub fn is_modulated(&self) -> bool {
        let field = self.audio().and_then(|audio| audio.modulation);
        field.is_some_and(|field| self.applied.field(field) != 0)
    }

    /// Returns the equaliser's bars while they are shown in place of the picture.
    pub fn bars(&self) -> Option<&Bars> {
        let bars = self.audio()?.bars.as_ref();
        bars.filter(|bars| self.applied.holds(&bars.when))
    }

    /// Returns the frame that the audio level has picked, or `None` while that mode is off.
    pub fn audio_frame(&self) -> Option<u16> {
        Some((u128::from(self.sample?.level) * self.frame_count() / 256) as u16)
    }

    pub(super) fn start_or_stop_sampling(&mut self) {
        let frames = self.audio_frames();
        let is_on = frames.is_some_and(|frames| self.applied.holds(&frames.when));
        if !is_on {
            self.sample = None;
        } else if self.sample.is_none() {
            self.sample = Some(self.take_sample(0));
        }
    }

    pub(super) fn advance_audio(&mut self, time: Duration) {
        let (Some(sample), Some(frames)) = (self.sample, self.audio_frames()) else {
            return;
        };
        let period = frames.period.map(|field| self.applied.duration(field, 0));
        let period = period.unwrap_or_default().as_nanos().max(1);
        let age_nanos = sample.age_nanos + time.as_nanos();
        self.sample = Some(if age_nanos < period {
            Sample {
                age_nanos,
                ..sample
            }
        } else {
            self.take_sample(age_nanos % period)
        });
    }

    fn take_sample(&self, age_nanos: u128) -> Sample {
        Sample {
            level: self.audio_level().unwrap_or(0),
            age_nanos,
        }
    }

    fn audio(&self) -> Option<&Audio> {
        self.map.chip.audio.as_ref()
    }

    fn audio_frames(&self) -> Option<&AudioFrames> {
        self.audio()?.frames.as_ref()
    }
}
