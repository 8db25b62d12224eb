//! The audio input has a gain in decibels, and picks frames only where there are some.

use crate::check::types::ranges;
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{Audio, AudioFrames, Bars, FieldKind, FieldRef};
use crate::raw;

impl Checker<'_> {
    pub fn add_audio(&mut self, raw: &raw::Chip) {
        let Some(audio) = &raw.audio else { return };
        if raw.frames.is_none() {
            self.reject_key(&audio.frames, "frames", "`[frames]`");
        }
        self.chip.audio = self.check_audio(audio);
    }

    fn check_audio(&self, raw: &raw::Audio) -> Option<Audio> {
        let gain = optional(&raw.gain, |path| self.gain_field(path));
        let modulation = optional(&raw.modulation, |path| self.single_setting(path));
        let frames = optional(&raw.frames, |raw| {
            let when = self.conditions(&raw.when);
            Some(AudioFrames {
                period: optional(&raw.period, |path| self.duration_setting(path))?,
                when: when?,
            })
        });
        let bars = optional(&raw.bars, |raw| {
            let when = self.conditions(&raw.when);
            Some(Bars {
                cs: ranges::line_list(&raw.cs, self.report)?,
                when: when?,
            })
        });
        Some(Audio {
            gain: gain?,
            modulation: modulation?,
            frames: frames?,
            bars: bars?,
        })
    }

    fn gain_field(&self, path: &At<String>) -> Option<FieldRef> {
        let field = self.single_setting(path)?;
        match self.chip[field].kind {
            FieldKind::Enum(id) if self.chip[id].quantity.is_some() => Some(field),
            _ => {
                let help = "give it an enum with a `quantity`, whose amounts are decibels";
                self.reject_field(field, path.span, "is no gain", help)
            }
        }
    }
}
