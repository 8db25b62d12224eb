//! What functions, traits and `impl` blocks promise.

use rustdoc_types::{Function, Impl, Item, ItemEnum, Trait, Type};

use super::Listing;
use crate::crates::{is_hidden, name, shown};
use crate::promise::Needs;
use crate::render::{HIDDEN, Renderer};

/// The traits whose implementations no program on stable Rust can depend on.
const UNUSABLE_TRAITS: [&str; 4] = [
    "core::clone::TrivialClone",
    "core::marker::Freeze",
    "core::marker::UnsafeUnpin",
    "core::ops::drop::Drop",
];

impl Listing {
    pub(super) fn function(
        &mut self,
        mut render: Renderer,
        path: &str,
        function: &Function,
        mut needs: Needs,
    ) {
        let Function {
            sig,
            generics,
            header,
            ..
        } = function;
        let call = format!("fn{}({})", render.parameters(generics), render.inputs(sig));
        // Each bound of an opaque result is a promise of its own, so that more can be added.
        let results = match &sig.output {
            output if header.is_async => {
                let output = render.output(output);
                vec![format!(
                    "impl core::future::future::Future<Output = {output}>"
                )]
            }
            Some(Type::ImplTrait(bounds)) => {
                let bounds = render.bounds(bounds).into_iter();
                bounds.map(|bound| format!("impl {bound}")).collect()
            }
            output => vec![render.output(output)],
        };
        needs.extend(render.needs(generics));
        needs.extend(header.is_unsafe.then(|| "unsafe".into()));
        for result in results {
            self.add(path, format!("{call} -> {result}"), needs.clone());
        }
        if header.is_const {
            self.add(path, "is const", Needs::new());
        }
    }

    pub(super) fn trait_(&mut self, mut render: Renderer, path: &str, trait_: &Trait) {
        let text = format!("trait{}", render.parameters(&trait_.generics));
        self.add(path, text, render.needs(&trait_.generics));
        if trait_.is_dyn_compatible {
            self.add(path, "can be `dyn`", Needs::new());
        }
        let mut to_implement = render.bounds(&trait_.bounds);
        let mut is_sealed = to_implement.remove(HIDDEN);
        for supertrait in &to_implement {
            self.add(path, format!("implies {supertrait}"), Needs::new());
        }
        to_implement.extend(trait_.is_unsafe.then(|| "unsafe".into()));

        for item in trait_.items.iter().map(|id| &render.krate.index[id]) {
            if is_hidden(item) {
                is_sealed |= is_required(item);
                continue;
            }
            let mut member = Self::default();
            member.member(render.clone(), path, item, Needs::new());
            if is_required(item) {
                for promise in &member.0 {
                    to_implement.insert(format!("{}: {}", name(item), promise.text));
                }
            }
            self.0.extend(member.0);
        }
        if !is_sealed {
            self.add(path, "can be implemented", to_implement);
        }
    }

    pub(super) fn impl_block(&mut self, mut render: Renderer, block: &Impl) {
        let owner = render.type_(&block.for_);
        render.self_type = owner.clone();
        let trait_ = block.trait_.as_ref().map(|path| render.path(path));
        if owner == HIDDEN || block.is_negative {
            return;
        }
        let needs = render.needs(&block.generics);
        let Some(trait_) = trait_ else {
            for item in shown(render.krate, &block.items) {
                self.member(render.clone(), &owner, item, needs.clone());
            }
            return;
        };
        if trait_ == HIDDEN || UNUSABLE_TRAITS.contains(&&*trait_) {
            return;
        }

        let subject = format!("<{owner} as {trait_}>");
        let is_for_hidden_trait = needs.iter().any(|need| need.ends_with(": _"));
        // rustdoc repeats a blanket impl at each type that it fits. Where a hidden trait decides
        // which those are, only the repeats are public; otherwise they say nothing new.
        if block.blanket_impl.is_some() {
            if is_for_hidden_trait {
                self.add(&subject, "impl", None);
            }
        } else if !(is_for_hidden_trait && matches!(block.for_, Type::Generic(_))) {
            self.add(&subject, "impl", needs);
            for item in shown(render.krate, &block.items) {
                if let ItemEnum::AssocType {
                    type_: Some(type_), ..
                } = &item.inner
                    && !block
                        .trait_
                        .as_ref()
                        .is_some_and(|trait_| render.hides(trait_, name(item)))
                {
                    let subject = format!("{subject}::{}", name(item));
                    let type_ = render.type_(type_);
                    if type_ != HIDDEN {
                        self.add(&subject, type_, Needs::new());
                    }
                }
            }
        }
    }

    fn member(&mut self, mut render: Renderer, owner: &str, item: &Item, needs: Needs) {
        let path = format!("{owner}::{}", name(item));
        match &item.inner {
            ItemEnum::Function(function) => self.function(render, &path, function, needs),
            ItemEnum::AssocConst { type_, .. } => {
                self.add(&path, format!("const {}", render.type_(type_)), needs);
            }
            ItemEnum::AssocType {
                generics, bounds, ..
            } => {
                self.add(&path, format!("type{}", render.parameters(generics)), needs);
                for bound in render
                    .bounds(bounds)
                    .iter()
                    .filter(|bound| *bound != HIDDEN)
                {
                    self.add(&path, format!("implies {bound}"), Needs::new());
                }
            }
            _ => unreachable!("a member is a function, a constant or a type"),
        }
    }
}

fn is_required(item: &Item) -> bool {
    match &item.inner {
        ItemEnum::Function(function) => !function.has_body,
        ItemEnum::AssocConst { value, .. } => value.is_none(),
        _ => true,
    }
}
