//! The paths by which a program can reach each item.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result};
use rustdoc_types::{Crate, Id, Item, ItemEnum};

use crate::crates::{Crates, Definition, definition, name, shown};

/// An item that a program can name.
pub struct Public<'a> {
    /// Every public path of the item. Signatures name the item by the first.
    pub paths: Vec<String>,
    /// The item and its crate, or `None` if it is re-exported from a third party.
    pub item: Option<(&'a Crate, &'a Item)>,
}

pub struct Names<'a> {
    pub public: HashMap<Definition<'a>, Public<'a>>,
    items: HashMap<Definition<'a>, (&'a Crate, &'a Item)>,
    crates: &'a Crates,
}

impl<'a> Names<'a> {
    /// Finds every public path under the crates `roots`. An item with several paths keeps the first
    /// path that it had in `earlier`, so that a new alias changes no signature.
    pub fn find(crates: &'a Crates, roots: &[String], earlier: Option<&Names>) -> Result<Self> {
        let mut names = Self {
            public: HashMap::new(),
            items: crates.items(),
            crates,
        };
        for root in roots {
            let krate = crates.get(root).context(format!("no JSON for {root}"))?;
            names.walk(root, krate, &krate.index[&krate.root])?;
        }
        let earlier = earlier.iter().flat_map(|names| names.public.values());
        let known: HashSet<_> = earlier.map(|public| &public.paths[0]).collect();
        for Public { paths, .. } in names.public.values_mut() {
            paths.sort_by_key(|path| (!known.contains(path), path.len(), path.clone()));
        }
        Ok(names)
    }

    /// Returns the path by which signatures name an item, or `None` for an item of ours that has no
    /// public path.
    pub fn of(&self, definition: Definition) -> Option<String> {
        if self.crates.defines(definition) {
            Some(self.public.get(&definition)?.paths[0].clone())
        } else {
            Some(definition.0.join("::"))
        }
    }

    /// Returns whether a trait of ours is hidden, or its `member` is.
    pub fn hides(&self, krate: &Crate, trait_: Id, member: &str) -> bool {
        let Some(trait_) = definition(krate, trait_) else {
            return true;
        };
        match self.public.get(&trait_).and_then(|public| public.item) {
            Some((
                krate,
                Item {
                    inner: ItemEnum::Trait(trait_),
                    ..
                },
            )) => !shown(krate, &trait_.items).any(|item| name(item) == member),
            _ => self.crates.defines(trait_),
        }
    }

    /// Adds what a module or an enum holds.
    fn walk(&mut self, prefix: &str, krate: &'a Crate, parent: &'a Item) -> Result<()> {
        let children = match &parent.inner {
            ItemEnum::Module(module) => &module.items,
            ItemEnum::Enum(enumeration) => &enumeration.variants,
            _ => return Ok(()),
        };
        for child in shown(krate, children) {
            let (name, id, is_glob) = match &child.inner {
                ItemEnum::Use(import) => (&*import.name, import.id, import.is_glob),
                // A private module is there only for what is re-exported from it.
                ItemEnum::Module(module) if module.is_stripped => continue,
                _ => (name(child), Some(child.id), false),
            };
            let path = format!("{prefix}::{name}");
            let target = id.and_then(|id| definition(krate, id));
            let item = id.and_then(|id| Some((krate, krate.index.get(&id)?)));
            let item = item.or_else(|| self.items.get(&target?).copied());
            if is_glob {
                let (krate, item) = item.context(format!("cannot follow {path}::*"))?;
                self.walk(prefix, krate, item)?;
                continue;
            }
            let target = target.context(format!("cannot follow {path}"))?;
            let paths = Vec::new();
            let public = self.public.entry(target).or_insert(Public { paths, item });
            public.paths.push(path.clone());
            if let Some((krate, item)) = item
                && matches!(item.inner, ItemEnum::Module(_))
            {
                self.walk(&path, krate, item)?;
            }
        }
        Ok(())
    }
}
