//! A detection can be started, and its result read.

use crate::check::{Checker, optional, or_default};
use crate::convert::At;
use crate::model::{Access, Detection, FaultKind, FieldRef, Flag, PlaneId};
use crate::raw;

impl Checker<'_> {
    pub fn add_detections(&mut self, raw: &raw::Chip) {
        let Some(raw) = &raw.detection else {
            return self.check_windowed_planes_are_read();
        };
        let mut all_passed = true;
        for (kind, raw) in [(FaultKind::Open, &raw.open), (FaultKind::Short, &raw.short)] {
            let Some(raw) = raw else { continue };
            match self.check_detection(kind, raw) {
                Some(detection) => self.chip.detections.push(detection),
                None => all_passed = false,
            }
        }
        // A detection that failed may be the one that reads a windowed plane.
        if all_passed {
            self.check_windowed_planes_are_read();
        }
    }

    /// A windowed plane has no accessor, so only a detection can read it.
    fn check_windowed_planes_are_read(&self) {
        let chip = &self.chip;
        for id in chip.plane_ids().filter(|&id| chip[id].is_windowed()) {
            if chip
                .detections
                .iter()
                .all(|detection| detection.plane != id)
            {
                let name = chip[id].about.name.as_str();
                self.report
                    .error(
                        self.names.planes.span(name),
                        format!("nothing reads the windowed plane `{name}`"),
                    )
                    .help("name it in `[detection.open]` or `[detection.short]`");
            }
        }
    }

    fn check_detection(&self, kind: FaultKind, raw: &At<raw::Detection>) -> Option<Detection> {
        let plane = self.result_plane(&raw.plane);
        let needs = self.conditions(&raw.needs);
        for (name, fields) in raw.needs.iter() {
            self.safe_register(&fields.named(name));
        }
        let typical_us = self.wait(&raw.wait_us, &raw.depends_on);
        let slowest = optional(&raw.slowest, |ratio| self.slowest(ratio));
        let flag = optional(&raw.flag, |flag| self.flag(flag));
        let skips_disabled = or_default(&raw.skips_disabled, false);
        if skips_disabled == Some(true) && !self.names.planes.declares("enable") {
            self.reject_key(&raw.skips_disabled, "skips_disabled", "`[plane.enable]`");
        }
        let field = self.single_setting(&raw.field)?;
        let (idle, start) = self.two_codes(field, &raw.idle, &raw.start)?;
        self.check_window(plane?, field, raw)?;
        let typical_us = typical_us?;
        let [slow, typical] = slowest?.unwrap_or([1, 1]);
        let stretch = |micros| {
            let micros = (u64::from(micros) * u64::from(slow)).div_ceil(typical.into());
            u32::try_from(micros).unwrap_or(u32::MAX)
        };
        Some(Detection {
            kind,
            plane: plane?,
            field,
            idle,
            start,
            needs: needs?,
            wait_us: typical_us.map(stretch),
            typical_us,
            skips_disabled: skips_disabled?,
            flag: flag?,
        })
    }

    fn slowest(&self, ratio: &At<[u16; 2]>) -> Option<[u16; 2]> {
        let [slow, typical] = *ratio.get()?;
        if typical == 0 || slow < typical {
            return self
                .report
                .error(ratio.span, "this is no ratio of one or more")
                .help("write the slowest chip's time, then a typical one's")
                .fail();
        }
        Some([slow, typical])
    }

    fn result_plane(&self, name: &At<String>) -> Option<PlaneId> {
        let id = self.plane(&name.text())?;
        if self.chip[id].access != Access::ReadOnly
            || self.plane_bits(id) != 1
            || self.chip.plane_repeat(id).is_some()
        {
            let help = "it needs `access = \"ro\"`, `bits = 1` and a page that does not repeat";
            return self.reject_plane(id, name.span, "cannot hold the result of a test", help);
        }
        Some(id)
    }

    /// Checks that the fields which move the window of `plane` are in the register of `start`.
    fn check_window(&self, plane: PlaneId, start: FieldRef, raw: &raw::Detection) -> Option<()> {
        let selects = self.chip[plane]
            .segments
            .iter()
            .flat_map(|segment| &segment.select);
        let mut fields = selects
            .map(|select| select.field)
            .chain(self.chip[plane].sw_select);
        match fields.find(|field| field.register != start.register) {
            Some(field) => {
                let help = "the fields that move a plane's window must be in the register that starts the test";
                self.reject_field(field, raw.field.span, "is in another register", help)
            }
            None => Some(()),
        }
    }

    pub fn flag(&self, raw: &raw::Flag) -> Option<Flag> {
        let when = self.conditions(&raw.when);
        let field = self.single_status(&raw.field)?;
        if self.chip[field].width != 1 {
            return self.reject_field(
                field,
                raw.field.span,
                "is no flag",
                "name a field of one bit",
            );
        }
        Some(Flag { field, when: when? })
    }
}
