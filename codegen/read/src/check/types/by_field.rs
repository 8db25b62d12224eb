//! A figure that depends on an enum field is given for each of its values.

use crate::check::{Checker, all};
use crate::convert::At;
use crate::model::{ByField, FieldKind};
use crate::raw;
use crate::span::Span;

impl Checker<'_> {
    /// Checks one figure, or a table of them with its `depends_on`. `check` converts each figure.
    pub fn by_field<T, U>(
        &self,
        figures: &At<raw::ByField<T>>,
        depends_on: &Option<At<String>>,
        check: impl Fn(&T, Span) -> Option<U>,
    ) -> Option<ByField<U>> {
        let table = match figures.get()? {
            raw::ByField::One(figure) => {
                self.reject_key(depends_on, "depends_on", "a table of figures by enum value");
                return check(figure, figures.span).map(ByField::Fixed);
            }
            raw::ByField::Table(table) => table,
        };
        let Some(path) = depends_on else {
            return self
                .report
                .error(figures.key, "nothing says which of these figures applies")
                .help("add `depends_on = \"register.field\"` beside it")
                .fail();
        };
        let field = self.single_setting(path)?;
        let FieldKind::Enum(id) = self.chip[field].kind else {
            return self.reject_field(
                field,
                path.span,
                "has no enum",
                "figures depend on a field with an enum",
            );
        };

        let values = &self.chip[id].values;
        let mut entries: Vec<_> = values.iter().map(|_| None).collect();
        // If a variant removes an enum value, the base's figures for that value go with it.
        let is_gone = |name, span| {
            !self.names.values[id.0].declares(name)
                && self
                    .report
                    .removal(name)
                    .is_some_and(|removal| removal.is_in_outer_file(span))
        };
        let kept = table
            .iter()
            .filter(|(name, figure)| !is_gone(name, figure.key));
        all(kept.map(|(name, figure)| {
            let position =
                self.names.values[id.0].find("enum value", &figure.named(name), self.report)?;
            entries[position] = Some(check(figure.get()?, figure.span)?);
            Some(())
        }))?;
        if let Some(position) = entries.iter().position(Option::is_none) {
            let name = values[position].about.name.as_str();
            self.report
                .error(figures.key, format!("there is no figure for `{name}`"))
                .also(
                    self.names.values[id.0].span(name),
                    "a value of the field that it depends on",
                )
                .help(format!("add `{name} = ...`"));
        }
        Some(ByField::Table {
            field,
            entries: all(entries)?,
        })
    }

    pub fn wait(
        &self,
        microseconds: &At<raw::ByField<u32>>,
        depends_on: &Option<At<String>>,
    ) -> Option<ByField<u32>> {
        self.by_field(microseconds, depends_on, |&figure, _| Some(figure))
    }
}
