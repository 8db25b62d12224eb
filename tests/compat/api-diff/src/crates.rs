//! The JSON of several crates, with references followed from one into another.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use rustdoc_types::{Attribute, Crate, FORMAT_VERSION, Id, Item, ItemKind};

/// Where an item is defined, private modules included. It is the same seen from any crate.
pub type Definition<'a> = (&'a [String], ItemKind);

pub struct Crates(BTreeMap<String, Crate>);

impl Crates {
    pub fn read(folder: &Path) -> Result<Self> {
        let mut crates = BTreeMap::new();
        for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
            let path = entry?.path();
            let text = fs::read_to_string(&path)?;
            ensure!(
                text.trim_end()
                    .ends_with(&format!("\"format_version\":{FORMAT_VERSION}}}")),
                "{} is not in format {FORMAT_VERSION}: give api-diff the rustdoc-types that goes with this compiler",
                path.display()
            );
            let krate: Crate = serde_json::from_str(&text)?;
            let name = krate.index[&krate.root].name.clone();
            crates.insert(name.context("a crate has no name")?, krate);
        }
        Ok(Self(crates))
    }

    pub fn get(&self, name: &str) -> Option<&Crate> {
        self.0.get(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Crate> {
        self.0.values()
    }

    /// Returns whether an item is defined in one of these crates, and not by a third party.
    pub fn defines(&self, (path, _): Definition) -> bool {
        self.0.contains_key(&path[0])
    }

    /// Returns every item that these crates define, with its crate.
    pub fn items(&self) -> HashMap<Definition<'_>, (&Crate, &Item)> {
        let mut items = HashMap::new();
        for krate in self.iter() {
            for item in krate.index.values().filter(|item| item.crate_id == 0) {
                items.extend(definition(krate, item.id).map(|key| (key, (krate, item))));
            }
        }
        items
    }
}

pub fn definition(krate: &Crate, id: Id) -> Option<Definition<'_>> {
    let summary = krate.paths.get(&id)?;
    Some((&summary.path, summary.kind))
}

pub fn is_hidden(item: &Item) -> bool {
    item.attrs
        .contains(&Attribute::Other("#[doc(hidden)]".into()))
}

/// Returns the items among `ids` that the docs show.
pub fn shown<'a>(krate: &'a Crate, ids: &'a [Id]) -> impl Iterator<Item = &'a Item> {
    let items = ids.iter().filter_map(|id| krate.index.get(id));
    items.filter(|item| !is_hidden(item))
}

pub fn name(item: &Item) -> &str {
    item.name.as_deref().unwrap_or_default()
}
