//! The JSON Schema of descriptions, derived from the raw types.

use std::borrow::Cow;
use std::collections::BTreeMap;

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::convert::{At, Table};
use crate::raw;

/// A chip, or a board of chips wired to pixels.
#[derive(JsonSchema)]
#[schemars(untagged)]
#[allow(dead_code, reason = "only its schema is used")]
enum Description {
    Chip(Box<raw::Chip>),
    Board(Box<raw::Board>),
}

/// The JSON Schema of descriptions, in draft 7, which TOML editors know best.
pub fn schema() -> Schema {
    let settings = SchemaSettings::draft07().with_transform(RecursiveTransform(adapt_to_toml));
    let mut schema = settings
        .into_generator()
        .into_root_schema_for::<Description>();
    schema.insert("title".to_owned(), "is31fl description".into());
    schema.insert("required".to_owned(), ["format"].into());
    schema
}

fn adapt_to_toml(schema: &mut Schema) {
    // A variant may leave any key to its base.
    schema.remove("required");
    // The names of Rust's integers mean nothing to an editor.
    schema.remove("format");
    // TOML has no null.
    if let Some(types) = schema
        .get_mut("type")
        .and_then(|types| types.as_array_mut())
    {
        types.retain(|name| name != "null");
    }
    if let Some(forms) = schema
        .get_mut("anyOf")
        .and_then(|forms| forms.as_array_mut())
    {
        forms.retain(|form| form["type"] != "null");
    }
}

/// Gives a wrapper the schema of the plain type that it is written as.
macro_rules! written_as {
    ($wrapper:ty, $plain:ty) => {
        impl<T: JsonSchema> JsonSchema for $wrapper {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                <$plain>::schema_name()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                generator.subschema_for::<$plain>()
            }
        }
    };
}

written_as!(At<T>, T);
written_as!(Table<T>, BTreeMap<String, T>);
