//! Everything that a set of crates promises.

mod data;
mod members;

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use rustdoc_types::{Item, ItemEnum};

use crate::crates::{Crates, is_hidden};
use crate::names::Names;
use crate::promise::{Needs, Promise};
use crate::render::Renderer;

pub fn list(crates: &Crates, names: &Names) -> Result<BTreeSet<Promise>> {
    let mut listing = Listing::default();
    for (&definition, public) in &names.public {
        let name = names.of(definition).unwrap_or_default();
        for path in public.paths.iter().filter(|path| **path != name) {
            listing.add(path, format!("is {name}"), Needs::new());
        }
        match public.item {
            Some((krate, item)) => listing.item(Renderer::new(krate, names), &name, item)?,
            None if crates.defines(definition) => bail!("the JSON lacks {name}"),
            None => {}
        }
    }
    for krate in crates.iter() {
        for item in krate.index.values().filter(|item| !is_hidden(item)) {
            if let ItemEnum::Impl(block) = &item.inner {
                listing.impl_block(Renderer::new(krate, names), block);
            }
        }
    }
    Ok(listing.0)
}

#[derive(Default)]
struct Listing(BTreeSet<Promise>);

impl Listing {
    fn add(&mut self, subject: &str, text: impl Into<String>, needs: impl Into<Option<Needs>>) {
        self.0.insert(Promise {
            subject: subject.into(),
            text: text.into(),
            needs: needs.into(),
        });
    }

    fn item(&mut self, mut render: Renderer, name: &str, item: &Item) -> Result<()> {
        match &item.inner {
            ItemEnum::Module(_) => self.add(name, "mod", Needs::new()),
            ItemEnum::Macro(_) | ItemEnum::ProcMacro(_) => self.add(name, "macro", Needs::new()),
            ItemEnum::Variant(_) => self.add(name, "variant", Needs::new()),
            ItemEnum::Constant { type_, .. } => {
                self.add(name, format!("const {}", render.type_(type_)), Needs::new());
            }
            ItemEnum::Static(variable) => {
                self.add(
                    name,
                    format!("static {}", render.type_(&variable.type_)),
                    Needs::new(),
                );
            }
            ItemEnum::TypeAlias(alias) => {
                let parameters = render.parameters(&alias.generics);
                let text = format!("type{parameters} = {}", render.type_(&alias.type_));
                self.add(name, text, Needs::new());
            }
            ItemEnum::Function(function) => self.function(render, name, function, Needs::new()),
            ItemEnum::Struct(structure) => self.structure(render, name, item, structure),
            ItemEnum::Enum(enumeration) => self.enumeration(render, name, item, enumeration),
            ItemEnum::Trait(trait_) => self.trait_(render, name, trait_),
            other => bail!("{name}: cannot compare a {:?}", other.item_kind()),
        }
        Ok(())
    }
}
