//! `is31fl schema`

use boon::{Compiler, Schemas};
use is31fl_devices::{BOARDS, CHIPS};
use serde_json::Value;

use crate::output;

pub fn schema() -> Value {
    serde_json::from_str(&output(&["schema"])).unwrap()
}

fn validator() -> impl Fn(&str) -> Result<(), String> {
    let mut compiler = Compiler::new();
    let mut schemas = Schemas::new();
    compiler.add_resource("urn:is31fl", schema()).unwrap();
    let index = compiler.compile("urn:is31fl", &mut schemas).unwrap();
    move |text| {
        let description: Value = toml::from_str(text).unwrap();
        schemas
            .validate(&description, index)
            .map_err(|error| format!("{error:#}"))
    }
}

#[test]
fn the_schema_accepts_every_built_in_file() {
    let validate = validator();
    for description in CHIPS.iter().chain(BOARDS) {
        assert_eq!(validate(description.text), Ok(()), "{}", description.name);
    }
}

#[test]
fn the_schema_refuses_wrong_keys_and_types() {
    let validate = validator();
    assert!(validate("name = \"No format\"").is_err());
    let pairs = [
        ("register.a.address = 1", "register.a.adress = 1"),
        ("register.a.address = 255", "register.a.address = 256"),
        (
            "register.a.access = \"ro\"",
            "register.a.access = \"often\"",
        ),
        ("enum.a.b = [1]", "enum.a.b = \"one\""),
        ("enum.a.b.value = 1", "enum.a.b.code = 1"),
        ("rule.a.forbid.b.c.min = 1", "rule.a.forbid.b.c.least = 1"),
        ("board.width = 3", "board.wide = 3"),
    ];
    for (right, wrong) in pairs {
        assert_eq!(validate(&format!("format = 1\n{right}")), Ok(()));
        assert!(
            validate(&format!("format = 1\n{wrong}")).is_err(),
            "{wrong}"
        );
    }
}

#[test]
fn every_key_has_docs_for_the_editor() {
    let schema = schema();
    for (name, table) in schema["definitions"].as_object().unwrap() {
        for (key, value) in table["properties"].as_object().into_iter().flatten() {
            assert!(value["description"].is_string(), "{name}.{key}");
        }
    }
}
