//! TOML values with their spans, in the order of the file.
//!
//! The tree knows nothing of the format's keys, so bases can be merged into it before any key has
//! to be complete. `i2c.pins = [{ gnd = 0 }]` is:
//!
//! ```text
//! Table
//! └─ Entry "i2c": Table
//!    └─ Entry "pins": List
//!       └─ Table
//!          └─ Entry "gnd": Integer(0)
//! ```

use std::collections::HashMap;

use crate::span::Span;

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub kind: NodeKind,
}

#[derive(Clone, Debug)]
pub enum NodeKind {
    Bool(bool),
    Integer(i64),
    Text(String),
    List(Vec<Node>),
    Table(Vec<Entry>),
    /// Valid TOML of a type that no key takes, with that type's name for errors.
    Unsupported(&'static str),
    /// A value whose syntax error has been reported.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub key_span: Span,
    pub node: Node,
}

impl Node {
    /// The value of a key, if this is a table that has it.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let NodeKind::Table(entries) = &self.kind else {
            return None;
        };
        entries
            .iter()
            .find(|entry| entry.key == key)
            .map(|entry| &entry.node)
    }

    /// The entries of a table. Any other value has none.
    pub fn entries(&self) -> &[Entry] {
        match &self.kind {
            NodeKind::Table(entries) => entries,
            _ => &[],
        }
    }

    /// The entry at the end of `path`, through tables within tables.
    pub fn find(&self, path: &[&str]) -> Option<&Entry> {
        let (last, tables) = path.split_last()?;
        let table = tables.iter().try_fold(self, |node, key| node.get(key))?;
        table.entries().iter().find(|entry| entry.key == *last)
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut Node> {
        let NodeKind::Table(entries) = &mut self.kind else {
            return None;
        };
        let entry = entries.iter_mut().find(|entry| entry.key == key)?;
        Some(&mut entry.node)
    }

    /// Removes a key, and gives its value.
    pub fn take(&mut self, key: &str) -> Option<Node> {
        let NodeKind::Table(entries) = &mut self.kind else {
            return None;
        };
        let position = entries.iter().position(|entry| entry.key == key)?;
        Some(entries.remove(position).node)
    }

    /// Lays `over` on this value. Tables merge key by key and keep this table's order, with new
    /// keys last. Any other value is replaced.
    pub fn merge(&mut self, over: Node) {
        match (&mut self.kind, over.kind) {
            (NodeKind::Table(entries), NodeKind::Table(overrides)) => {
                merge_entries(entries, overrides)
            }
            (_, kind) => {
                *self = Node {
                    span: over.span,
                    kind,
                }
            }
        }
    }
}

fn merge_entries(entries: &mut Vec<Entry>, overrides: Vec<Entry>) {
    let keys = entries.iter().map(|entry| entry.key.clone());
    let positions: HashMap<String, usize> = keys.zip(0..).collect();
    for over in overrides {
        let Some(&position) = positions.get(&over.key) else {
            entries.push(over);
            continue;
        };
        let entry = &mut entries[position];
        entry.node.merge(over.node);
        // A table is still declared in the base, but a replaced value is the variant's.
        if !matches!(entry.node.kind, NodeKind::Table(_)) {
            entry.key_span = over.key_span;
        }
    }
}

impl NodeKind {
    /// The value's type, as errors name it.
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Bool(_) => "true or false",
            Self::Integer(_) => "an integer",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Table(_) => "a table",
            Self::Unsupported(what) => what,
            Self::Invalid => "an invalid value",
        }
    }
}
