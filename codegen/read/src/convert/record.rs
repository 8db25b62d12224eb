//! Reading a TOML table: as a record with fixed keys, or as entries with any.

use super::cursor::{Cursor, Input};
use crate::tree::{Entry, NodeKind};

const REST: &str = "rest_of_table";

/// The key for a field of a raw type, which is its name without the `r#` of `r#enum`.
pub const fn key_of(field: &'static str) -> &'static str {
    match field.as_bytes() {
        [b'r', b'#', ..] => field.split_at(2).1,
        _ => field,
    }
}

impl Cursor<'_> {
    /// The values of a table, each with its key as its `name`.
    pub fn entries(self) -> Vec<Self> {
        let (entries, taken): (&[Entry], &[&str]) = match (self.input, self.kind()) {
            (Input::Missing, _) => (&[], &[]),
            (Input::Rest(entries, taken), _) => (entries, taken),
            (_, Some(NodeKind::Table(entries))) => (entries, &[]),
            _ => self.expected("a table", (&[], &[])),
        };
        let free = entries
            .iter()
            .filter(|entry| entry.key == REST || !taken.contains(&entry.key.as_str()));
        free.map(|entry| self.entry(entry)).collect()
    }

    /// One cursor for each of `names`, in their order. Any other key is reported, unless `names`
    /// has a `rest_of_table` to take it.
    pub fn fields(self, names: &'static [&'static str]) -> Vec<Self> {
        let Some(NodeKind::Table(entries)) = self.kind() else {
            return self.expected("a table", vec![self.with(Input::Placeholder); names.len()]);
        };
        let field = |&name: &&'static str| match entries.iter().find(|entry| entry.key == name) {
            _ if name == REST => self.with(Input::Rest(entries, names)),
            Some(entry) => self.entry(entry),
            None => Self {
                name,
                ..self.with(Input::Missing)
            },
        };
        let mut fields: Vec<_> = names.iter().map(field).collect();
        if names.contains(&REST) {
            return fields;
        }
        for entry in entries
            .iter()
            .filter(|entry| !names.contains(&entry.key.as_str()))
        {
            let meant = self.report.unknown(
                entry.key_span,
                "key",
                &entry.key,
                &mut names.iter().copied(),
            );
            // Reading the value as the key that was meant avoids a second error, that this key is
            // missing.
            let lacking = |field: &&mut Self| {
                Some(field.name) == meant && matches!(field.input, Input::Missing)
            };
            if let Some(field) = fields.iter_mut().find(lacking) {
                *field = self.entry(entry);
            }
        }
        fields
    }
}
