//! The interrupt pin has a time wherever it goes high by itself.

use crate::check::{Checker, optional, or_default};
use crate::model::Intb;
use crate::raw;

impl Checker<'_> {
    pub fn add_intb(&mut self, raw: &raw::Chip) {
        self.chip.intb = raw.intb.as_ref().and_then(|raw| {
            if raw.release_us.is_none() {
                self.reject_key(&raw.release_clears, "release_clears", "`release_us`");
                let when = raw
                    .release_when
                    .iter()
                    .next()
                    .map(|(_, fields)| fields.with(()));
                self.reject_key(&when, "release_when", "`release_us`");
            }
            Some(Intb {
                release_when: self.conditions(&raw.release_when)?,
                release_us: optional(&raw.release_us, |micros| micros.get().copied())?,
                release_clears: or_default(&raw.release_clears, false)?,
            })
        });
    }
}
