//! Every code of the breathing plane has a pattern, and every pattern has each field.

use crate::check::{Checker, all, optional};
use crate::convert::At;
use crate::model::{Breathing, FieldRef, PlaneId};
use crate::raw;

impl Checker<'_> {
    pub fn add_breathing(&mut self, raw: &raw::Chip) {
        self.chip.breathing = raw
            .breathing
            .as_ref()
            .and_then(|raw| self.check_breathing(raw));
    }

    fn check_breathing(&self, raw: &At<raw::Breathing>) -> Option<Breathing> {
        let when = self.conditions(&raw.when);
        let finished = all(raw
            .finished
            .iter()
            .flat_map(|flags| flags.iter())
            .map(|flag| self.flag(flag)));
        let patterns = self
            .chip
            .register_count(self.field(&raw.get()?.phases[0])?.register);
        let field = |path: &At<String>| self.pattern_field(path, patterns);

        let plane = self.pattern_plane(&raw.plane, patterns);
        let phases = all(raw
            .phases
            .iter()
            .map(|path| self.duration_field(field(path)?, path)));
        let first_phase = optional(&raw.first_phase, |path| match field(path)? {
            field if self.codes_within(field, 4..=i64::MAX).is_empty() => Some(field),
            field => self.reject_field(
                field,
                path.span,
                "has codes beyond the four phases",
                "narrow it to the codes 0 to 3",
            ),
        });
        let ends_lit = optional(&raw.ends_lit, field);
        let loops = field(&raw.loops);
        if let Some(flags) = raw
            .finished
            .as_ref()
            .filter(|flags| ![0, patterns.into()].contains(&flags.len()))
        {
            return self
                .report
                .error(
                    flags.key,
                    format!("the number of flags is not that of the patterns, {patterns}"),
                )
                .help("list one flag for each pattern")
                .fail();
        }
        Some(Breathing {
            when: when?,
            plane: plane?,
            phases: phases?.try_into().ok()?,
            first_phase: first_phase?,
            ends_lit: ends_lit?,
            loops: loops?,
            finished: finished?,
        })
    }

    fn pattern_field(&self, path: &At<String>, patterns: u16) -> Option<FieldRef> {
        let field = self.field(path)?;
        self.require_setting(field.register, path.span)?;
        self.require_kept(field, path.span)?;
        self.require_one_element(field, path.span)?;
        if self.chip.register_count(field.register) != patterns {
            let help = format!("like the first phase, it needs a `count` of {patterns}");
            return self.reject_register(
                field.register,
                path.span,
                "does not repeat with the patterns",
                &help,
            );
        }
        Some(field)
    }

    fn pattern_plane(&self, name: &At<String>, patterns: u16) -> Option<PlaneId> {
        let id = self.writable_plane(&name.text())?;
        let largest = match self.chip[id].values {
            Some(values) => *self.chip[values]
                .values
                .iter()
                .flat_map(|value| &value.codes)
                .max()?,
            None => (1 << self.plane_bits(id)) - 1,
        };
        if largest > patterns.into() || self.chip[id].role.is_some() {
            let help = format!(
                "name a plane of its own whose `enum` or `bits` allow only the codes 0 to {patterns}"
            );
            return self.reject_plane(id, name.span, "cannot pick a pattern", &help);
        }
        Some(id)
    }
}
