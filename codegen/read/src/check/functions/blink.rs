//! Blinking has a period, and a mark for each LED.

use crate::check::Checker;
use crate::convert::At;
use crate::model::{Blink, PlaneId};
use crate::raw;

impl Checker<'_> {
    pub fn add_blink(&mut self, raw: &raw::Chip) {
        self.chip.blink = raw.blink.as_ref().and_then(|raw| {
            let when = self.conditions(&raw.when);
            let plane = self.marking_plane(&raw.plane);
            let period = self.duration_setting(&raw.period)?;
            Some(Blink {
                when: when?,
                plane: plane?,
                period,
            })
        });
    }

    fn marking_plane(&self, name: &At<String>) -> Option<PlaneId> {
        let id = self.writable_plane(&name.text())?;
        if self.plane_bits(id) != 1 || self.chip[id].role.is_some() {
            let help = "name a plane of its own with `bits = 1`";
            return self.reject_plane(id, name.span, "cannot mark the LEDs that blink", help);
        }
        Some(id)
    }
}
