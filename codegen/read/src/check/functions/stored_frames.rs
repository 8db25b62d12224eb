//! Frames beside the picture are in planes that repeat alike, and can hold what is drawn.

use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{PlaneId, Role, StoredFrames};
use crate::raw;

impl Checker<'_> {
    pub(super) fn stored_frames(
        &self,
        name: &At<String>,
        raw: &raw::Frames,
    ) -> Option<StoredFrames> {
        let needed = "`show` in place of `brightness`";
        self.reject_key(&raw.showing, "showing", needed);
        self.reject_key(&raw.shared, "shared", needed);
        self.reject_key(&raw.fade, "fade", needed);

        let brightness = self.stored_frame_plane(name, 8)?;
        let picture = self.chip.plane_with(Role::Brightness)?;
        let is_plain = self.chip[picture]
            .segments
            .iter()
            .all(|segment| segment.bits == 8);
        if !is_plain || self.chip.plane_repeat(picture).is_some() {
            let help = "frames beside it need a single picture with 8 bits for each LED";
            return self.reject_plane(picture, name.span, "cannot be stored in these frames", help);
        }
        let count = self.chip.plane_count(brightness);
        let playback = optional(&raw.playback, |playback| self.playback(playback, count));
        let enable = optional(&raw.enable, |name| {
            match self.stored_frame_plane(name, 1)? {
                id if self.chip.plane_count(id) == count => Some(id),
                id => {
                    let help = format!("it needs a `count` of {count}");
                    self.reject_plane(id, name.span, "does not repeat with the frames", &help)
                }
            }
        });
        Some(StoredFrames {
            brightness,
            enable: enable?,
            playback: playback?,
        })
    }

    fn stored_frame_plane(&self, name: &At<String>, bits: u8) -> Option<PlaneId> {
        let id = self.writable_plane(&name.text())?;
        let plane = &self.chip[id];
        let (problem, help) = if plane.role.is_some() {
            (
                "is the picture's",
                "name another plane; for frames in `brightness`, give `show`".to_owned(),
            )
        } else if self.chip.plane_count(id) < 2 {
            ("does not repeat", "give it a `count`".to_owned())
        } else if plane.value_bits() != bits || plane.values.is_some() {
            (
                "cannot hold this part of a frame",
                format!("it needs `bits = {bits}` and no enum"),
            )
        } else {
            return Some(id);
        };
        self.reject_plane(id, name.span, problem, &help)
    }
}
