//! What structs and enums promise.

use rustdoc_types::{Attribute, Enum, Id, Item, ItemEnum, Struct, StructKind, VariantKind};

use super::Listing;
use crate::crates::{name, shown};
use crate::promise::Needs;
use crate::render::Renderer;

/// The fields of a struct or of a variant.
struct Fields {
    shape: &'static str,
    ids: Vec<Id>,
    has_private: bool,
}

impl Fields {
    fn unit() -> Self {
        Self {
            shape: "unit",
            ids: Vec::new(),
            has_private: false,
        }
    }

    fn tuple(ids: &[Option<Id>]) -> Self {
        Self {
            shape: "tuple",
            ids: ids.iter().flatten().copied().collect(),
            has_private: ids.contains(&None),
        }
    }

    fn named(ids: &[Id], has_private: bool) -> Self {
        Self {
            shape: "named",
            ids: ids.into(),
            has_private,
        }
    }
}

impl Listing {
    pub(super) fn structure(
        &mut self,
        mut render: Renderer,
        path: &str,
        item: &Item,
        structure: &Struct,
    ) {
        let text = format!("struct{}", render.parameters(&structure.generics));
        self.add(path, text, render.needs(&structure.generics));
        let fields = match &structure.kind {
            StructKind::Unit => Fields::unit(),
            StructKind::Tuple(ids) => Fields::tuple(ids),
            StructKind::Plain {
                fields,
                has_stripped_fields,
            } => Fields::named(fields, *has_stripped_fields),
        };
        self.fields(render, path, item, &fields);
    }

    pub(super) fn enumeration(
        &mut self,
        mut render: Renderer,
        path: &str,
        item: &Item,
        enumeration: &Enum,
    ) {
        let text = format!("enum{}", render.parameters(&enumeration.generics));
        self.add(path, text, render.needs(&enumeration.generics));

        let mut arms = Needs::new();
        let mut casts = Vec::new();
        let mut next_number = 0_i128;
        for item in shown(render.krate, &enumeration.variants) {
            let ItemEnum::Variant(variant) = &item.inner else {
                continue;
            };
            let path = format!("{path}::{}", name(item));
            let given = variant.discriminant.as_ref();
            let number = given
                .and_then(|given| given.value.parse().ok())
                .unwrap_or(next_number);
            next_number = number + 1;
            let fields = match &variant.kind {
                VariantKind::Plain => {
                    casts.push((path.clone(), number));
                    Fields::unit()
                }
                VariantKind::Tuple(ids) => Fields::tuple(ids),
                VariantKind::Struct {
                    fields,
                    has_stripped_fields,
                } => Fields::named(fields, *has_stripped_fields),
            };
            self.add(&path, "variant", Needs::new());
            self.fields(render.clone(), &path, item, &fields);
            arms.insert(name(item).into());
        }

        let count = enumeration.variants.len();
        if casts.len() == count {
            for (path, number) in casts {
                self.add(&path, format!("casts to {number}"), Needs::new());
            }
        }
        if is_exhaustive(item) && arms.len() == count {
            self.add(path, "can be matched without `_`", arms);
        }
    }

    fn fields(&mut self, mut render: Renderer, path: &str, owner: &Item, fields: &Fields) {
        let mut names = Needs::new();
        for field in shown(render.krate, &fields.ids) {
            if let ItemEnum::StructField(type_) = &field.inner {
                let subject = format!("{path}.{}", name(field));
                self.add(&subject, render.type_(type_), Needs::new());
                names.insert(name(field).into());
            }
        }
        if is_exhaustive(owner) && !fields.has_private && names.len() == fields.ids.len() {
            self.add(path, format!("has a {} literal", fields.shape), names);
        }
    }
}

fn is_exhaustive(item: &Item) -> bool {
    !item.attrs.contains(&Attribute::NonExhaustive)
}
