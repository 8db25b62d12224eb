//! A step does one thing, which its register or plane allows.

use super::parameters::Parameters;
use crate::check::{Checker, all, key_span, optional};
use crate::convert::{At, Table};
use crate::model::{Change, Effect, FieldRef, ParameterKind, RegisterId, Step};
use crate::raw::{self, Value, Values};

impl Checker<'_> {
    pub fn check_step(&self, raw: &At<raw::Step>, parameters: &mut Parameters) -> Option<Step> {
        let step = raw.get()?;
        let actions = [
            key_span(&step.set),
            key_span(&step.write),
            key_span(&step.trigger),
            key_span(&step.fill),
            key_span(&step.wait_us),
            key_span(&step.read),
            key_span(&step.check),
        ];
        if let [first, second, ..] = actions.into_iter().flatten().collect::<Vec<_>>()[..] {
            return self
                .report
                .error(second, "a step has one action")
                .also(first, "the other")
                .help("make them two steps")
                .fail();
        }
        if step.wait_us.is_none() {
            self.reject_key(&step.depends_on, "depends_on", "`wait_us`");
        }
        if step.wait_us.is_some() || step.trigger.is_some() || step.check.is_some() {
            self.reject_key(&step.index, "index", "`set`, `write`, `fill` or `read`");
        }

        if let Some(values) = &step.set {
            self.set_step(values, step, parameters)
        } else if let Some(values) = &step.write {
            self.write_step(values, step, parameters)
        } else if let Some(name) = &step.trigger {
            self.trigger_step(name)
        } else if let Some(planes) = &step.fill {
            self.fill_step(planes, step, parameters)
        } else if let Some(time) = &step.wait_us {
            self.wait(time, &step.depends_on).map(Step::Wait)
        } else if let Some(path) = &step.read {
            self.read_step(path, step, parameters)
        } else if let Some(name) = &step.check {
            self.identity_step(name)
        } else {
            self.report
                .error(raw.span, "this step does nothing")
                .help("add `set`, `write`, `trigger`, `fill`, `wait_us`, `read` or `check`")
                .fail()
        }
    }

    fn set_step(
        &self,
        values: &At<Values>,
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<Step> {
        let (name, fields) = self.only(values, "register")?;
        let register = self.register(&fields.named(name))?;
        self.require_setting(register, fields.key)?;
        if fields.get()?.is_empty() {
            return self
                .report
                .error(fields.span, "this step sets no field")
                .help("name one, or use `write`")
                .fail();
        }
        self.change(register, fields, step, parameters)
            .map(Step::Set)
    }

    fn write_step(
        &self,
        values: &At<Values>,
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<Step> {
        let (name, fields) = self.only(values, "register")?;
        let id = self.register(&fields.named(name))?;
        if !self.chip[id].access.writable() {
            return self.reject_register(
                id,
                fields.key,
                "is read-only",
                "name a register that can be written",
            );
        }
        if self.chip[id].effect.is_some() {
            return self.reject_register(
                id,
                fields.key,
                "acts when it is written",
                "use `trigger`",
            );
        }
        self.change(id, fields, step, parameters).map(Step::Write)
    }

    fn change(
        &self,
        register: RegisterId,
        fields: &At<Table<Value>>,
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<Change> {
        let named = all(fields.keys().map(|(name, _)| {
            let index = self.names.fields[register.0].position(name)?;
            Some(FieldRef { register, index })
        }));
        let indices = match named {
            Some(named) => self.register_index(register, &named, step, parameters),
            None if self.chip.register_repeat(register).is_some() => {
                self.register_index(register, &[], step, parameters)
            }
            // The unknown field may be the one that repeats, so `index` cannot be judged.
            None => None,
        };
        let fields = all(fields.get()?.iter().map(|(name, value)| {
            let field = self.field_of(register, &value.named(name))?;
            self.require_writable(field, value.key)?;
            let operand = self.operand(value, ParameterKind::Field(field), parameters, &|| {
                self.code(field, value)
            });
            Some((field.index, operand?))
        }));
        let (index, element) = indices?;
        Some(Change {
            register,
            index,
            element,
            fields: fields?,
        })
    }

    fn trigger_step(&self, name: &At<String>) -> Option<Step> {
        let id = self.register(&name.text())?;
        if matches!(self.chip[id].effect, None | Some(Effect::Identity)) {
            return self.reject_register(
                id,
                name.span,
                "neither resets nor latches",
                "use `write`, or give it `on_write` or `on_read`",
            );
        }
        Some(Step::Trigger(id))
    }

    fn identity_step(&self, name: &At<String>) -> Option<Step> {
        let id = self.register(&name.text())?;
        if self.chip[id].effect != Some(Effect::Identity) && !self.chip.is_constant(id) {
            return self.reject_register(
                id,
                name.span,
                "does not identify the chip",
                "name one read-only byte with its ID in `reset`, or with `on_read = \"identity\"`",
            );
        }
        Some(Step::Check(id))
    }

    fn fill_step(
        &self,
        planes: &At<Table<Value>>,
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<Step> {
        let (name, value) = self.only(planes, "plane")?;
        let plane = self.writable_plane(&value.named(name))?;
        if let Some(field) = self.chip[plane].field {
            let help = format!("write `set.{}`, which reaches every LED", self.path(field));
            return self.reject_plane(plane, value.key, "is a field", &help);
        }
        if self.chip[plane].width.is_some() {
            let problem = "has more than 8 bits for an LED, so no step can fill it";
            return self.reject_plane(plane, value.key, problem, "call the plane's own `fill`");
        }
        let index = optional(&step.index, |index| {
            self.instance(
                index,
                self.chip.plane_repeat(plane),
                ParameterKind::PlaneIndex(plane),
                parameters,
            )
        });
        let constant = || self.plane_code(plane, value).map(u32::from);
        let value = self.operand(
            value,
            ParameterKind::PlaneValue(plane),
            parameters,
            &constant,
        )?;
        Some(Step::Fill {
            plane,
            index: index?,
            value,
        })
    }

    fn read_step(
        &self,
        path: &At<String>,
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<Step> {
        let (name, field) = path
            .split_once('.')
            .map_or((path.as_str(), None), |(name, field)| (name, Some(field)));
        let register = self.register(&path.with(name))?;
        let reject = |problem, help| self.reject_register(register, path.span, problem, help);
        if !self.chip[register].access.readable() {
            return reject("is write-only", "name a register that can be read");
        }
        if self.chip[register].effect == Some(Effect::ResetOnRead) {
            return reject("resets the chip when it is read", "use `trigger`");
        }
        if step.index.is_none() && self.chip.register_repeat(register).is_some() {
            return reject("repeats", "say which instance to read with `index`");
        }
        let field = optional(&field, |name| {
            let field = self.field_of(register, &path.with(name))?;
            self.require_readable(field, path.span).map(|()| field)
        })?;
        let (index, element) = self.register_index(register, field.as_slice(), step, parameters)?;
        if let (Some(field), None) = (field, element)
            && self.chip[field].repeat.is_some()
        {
            let help = match index {
                None => "say which element to read with `index`",
                Some(_) => "`index` picks the register here; read all of it",
            };
            return self.reject_field(field, path.span, "repeats", help);
        }
        Some(Step::Read {
            register,
            index,
            field: field.map(|field| field.index),
            element,
        })
    }

    /// The one item of `table`. `what` names its kind in the error for none or several.
    fn only<'t, T>(&self, table: &'t At<Table<T>>, what: &str) -> Option<(&'t str, &'t At<T>)> {
        let mut items = table.iter();
        match (items.next(), items.next()) {
            (Some(only), None) => Some(only),
            (_, second) => self
                .report
                .error(
                    second.map_or(table.key, |(_, item)| item.key),
                    format!("an action is on one {what}"),
                )
                .help(format!("give each {what} a step of its own"))
                .fail(),
        }
    }
}
