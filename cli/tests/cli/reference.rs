//! docs/format*.md and docs/boards.md keep up with the parser.

use std::collections::BTreeSet;

use serde_json::Value;

const FORMAT: &str = concat!(
    include_str!("../../../docs/format.md"),
    include_str!("../../../docs/format-registers.md"),
    include_str!("../../../docs/format-leds.md"),
    include_str!("../../../docs/format-functions.md"),
);

/// For chips and for boards: the schema's root definition, a definition that the search from that
/// root must reach, and the pages that document them.
const REFERENCES: [(&str, &str, &str); 2] = [
    ("Chip", "Segment", FORMAT),
    ("Board", "Run", include_str!("../../../docs/boards.md")),
];

/// Adds to `found` the definitions that `node` refers to, however indirectly.
fn collect<'a>(node: &'a Value, definitions: &'a Value, found: &mut BTreeSet<&'a str>) {
    match node {
        Value::Object(members) => members
            .values()
            .for_each(|child| collect(child, definitions, found)),
        Value::Array(items) => items
            .iter()
            .for_each(|child| collect(child, definitions, found)),
        Value::String(text) => {
            if let Some(name) = text
                .strip_prefix("#/definitions/")
                .filter(|name| found.insert(name))
            {
                collect(&definitions[name], definitions, found);
            }
        }
        _ => {}
    }
}

/// The `words` that are missing under the heading whose text has the most of them.
fn missing_from_best_section<'a>(page: &str, words: &'a [String]) -> Vec<&'a String> {
    page.split("\n#")
        .map(|section| Vec::from_iter(words.iter().filter(|&word| !section.contains(word))))
        .min_by_key(Vec::len)
        .unwrap()
}

#[test]
fn each_table_and_keyword_has_a_section_that_names_all_of_it() {
    for (root, inner, page) in REFERENCES {
        check_page(root, inner, page);
    }
}

fn check_page(root: &str, inner: &str, page: &str) {
    let definitions = &crate::schema::schema()["definitions"];
    let mut names = BTreeSet::from([root]);
    collect(&definitions[root], definitions, &mut names);
    assert!(names.contains(inner));

    let shared = ["`doc`", "`alias`", "`unverified`"].map(String::from);
    assert!(missing_from_best_section(page, &shared).is_empty());
    for name in names {
        let keys = definitions[name]["properties"]
            .as_object()
            .into_iter()
            .flatten();
        let keys = keys.map(|(key, _)| match name {
            "Detections" => format!("`[detection.{key}]`"),
            _ => format!("`{key}`"),
        });
        let keywords = definitions[name]["oneOf"].as_array().into_iter().flatten();
        let keywords = keywords.map(|keyword| format!("`{}`", keyword["const"]));
        let words: Vec<_> = keys
            .chain(keywords)
            .filter(|word| !shared.contains(word))
            .collect();
        let missing = missing_from_best_section(page, &words);
        assert!(
            missing.is_empty(),
            "the section on {name} in docs/format*.md or docs/boards.md lacks {missing:?}"
        );
    }
}
