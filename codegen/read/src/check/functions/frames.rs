//! The fields that name a frame can name each of them.

use crate::check::{Checker, all, optional};
use crate::convert::At;
use crate::model::{Fade, FieldKind, FieldRef, Frames, Playback, Role};
use crate::raw;

impl Checker<'_> {
    pub fn add_frames(&mut self, raw: &raw::Chip) {
        let Some(raw) = &raw.frames else { return };
        match (&raw.show, &raw.brightness) {
            (Some(show), None) => self.chip.frames = self.check_frames(show, raw),
            (None, Some(plane)) => self.chip.stored_frames = self.stored_frames(plane, raw),
            _ if raw.get().is_none() => {}
            _ => {
                self.report
                    .error(raw.key, "frames need either `show` or `brightness`")
                    .help("give the field that picks the visible frame, or the plane of frames that only play");
            }
        }
    }

    fn check_frames(&self, path: &At<String>, raw: &At<raw::Frames>) -> Option<Frames> {
        self.reject_key(&raw.enable, "enable", "`brightness` in place of `show`");
        let count = match self.chip.plane_with(Role::Brightness) {
            Some(plane) => self.chip.plane_count(plane),
            None if self.names.planes.declares("brightness") => return None,
            None => 0,
        };
        if count < 2 {
            return self
                .report
                .error(raw.key, "the chip stores no more than one picture")
                .help("give the plane `brightness` or its page a `count`, or remove `[frames]`")
                .fail();
        }
        let showing = optional(&raw.showing, |path| {
            self.frame_field(self.single_status(path)?, path, count)
        });
        let playback = optional(&raw.playback, |playback| self.playback(playback, count));
        let shared = optional(&raw.shared, |path| self.single_setting(path));
        let fade = optional(&raw.fade, |fade| self.fade(fade));
        let show = self.frame_field(self.single_setting(path)?, path, count)?;
        if self.chip[show.register].size > 1 {
            return self.reject_register(
                show.register,
                path.span,
                "has several bytes",
                "a frame must be shown by a write of one byte",
            );
        }
        Some(Frames {
            show,
            showing: showing?,
            playback: playback?,
            shared: shared?,
            fade: fade?,
        })
    }

    fn fade(&self, raw: &raw::Fade) -> Option<Fade> {
        let when = self.conditions(&raw.when);
        let phases = all(raw.phases.iter().map(|path| self.duration_setting(path)))?;
        Some(Fade {
            when: when?,
            phases: phases.try_into().ok()?,
        })
    }

    pub(super) fn playback(&self, raw: &raw::Playback, count: u16) -> Option<Playback> {
        let when = self.conditions(&raw.when);
        let start = self.single_setting(&raw.start);
        let delay = self.single_setting(&raw.delay);
        let length = optional(&raw.length, |path| self.single_setting(path));
        let loops = optional(&raw.loops, |path| self.single_setting(path));
        let start = start.and_then(|field| self.frame_field(field, &raw.start, count));
        let delay = delay.and_then(|field| self.duration_field(field, &raw.delay));
        let finished = optional(&raw.finished, |flag| self.flag(flag));
        Some(Playback {
            when: when?,
            start: start?,
            length: length?,
            loops: loops?,
            delay: delay?,
            finished: finished?,
        })
    }

    /// Passes `field` on if it can hold the number of each of `count` frames.
    fn frame_field(&self, field: FieldRef, path: &At<String>, count: u16) -> Option<FieldRef> {
        let codes = self.codes_within(field, 0..=i64::from(count) - 1);
        if codes.into_iter().flatten().count() < count.into() {
            let help = format!("it must take every code from 0 to {}", count - 1);
            return self.reject_field(field, path.span, "cannot name every frame", &help);
        }
        Some(field)
    }

    pub fn duration_setting(&self, path: &At<String>) -> Option<FieldRef> {
        self.duration_field(self.single_setting(path)?, path)
    }

    pub fn duration_field(&self, field: FieldRef, path: &At<String>) -> Option<FieldRef> {
        match self.chip[field].kind {
            FieldKind::Unit(_) => Some(field),
            _ => self.reject_field(field, path.span, "is no duration", "give it a `unit`"),
        }
    }
}
