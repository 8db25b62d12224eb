//! Docs may be missing, and those that are there stay text.

use std::fs;
use std::path::Path;

use is31fl_devices::{BOARDS, CHIPS};
use toml::Value;

use crate::UNDOCUMENTED;
use crate::project::Project;

/// Everything that Markdown, rustdoc, rustc or clippy would make something of.
const AWKWARD: &str =
    "MARK D[7:0] and [Chip] and [a](nowhere) are <b>not</b> links, & Vec<u8> is no tag.
See https://example.com/a_b_c, *stars*, _bars_, ~~tildes~~, a `tick, a \\ and \"quotes\".

    let indented = panic!();

```rust
compile_error!(\"fenced\");
```
~~~
tildes
~~~
# Heading
- item
lazy
1. first
      over-indented
> quote
more
\ttab\r/* comment */ \u{202E} {braces} {} [^note] &amp; trailing  
| a | b |
|---|---|
===
[label]: target
<!-- <script>";

/// Calls `change` on every table.
fn each_table(value: &mut Value, change: &dyn Fn(&mut toml::Table)) {
    if let Value::Table(table) = value {
        change(table);
        table
            .iter_mut()
            .for_each(|(_, child)| each_table(child, change));
    }
}

/// Built-in files that between them have every section, changed.
fn descriptions(change: &dyn Fn(&mut toml::Table)) -> Vec<(String, String)> {
    let names = [
        "is31fl3719",
        "is31fl3728",
        "is31fl3731",
        "is31fl3743a",
        "is31fl3737b",
        "adafruit_bonnet_16x8",
    ];
    let changed = names.map(|name| {
        let description = CHIPS
            .iter()
            .chain(BOARDS)
            .find(|file| file.name == name)
            .unwrap();
        let mut file = toml::from_str(description.text).unwrap();
        each_table(&mut file, change);
        (name.to_owned(), toml::to_string(&file).unwrap())
    });
    changed.into()
}

fn pages(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                pages(&path)
            } else {
                vec![fs::read_to_string(path).unwrap()]
            }
        })
        .collect()
}

#[test]
fn a_description_without_docs_passes_every_lint() {
    let mut files = descriptions(&|table| {
        table.retain(|key, _| !["doc", "alias", "sources", "unverified"].contains(&key));
        let parameters = table
            .get_mut("params")
            .and_then(Value::as_table_mut)
            .into_iter()
            .flatten();
        parameters.for_each(|(_, doc)| *doc = "".into());
    });
    let bare = "format = 1\nname = \"BARE\"\nregister.only.address = 0\n";
    files.push(("base".into(), UNDOCUMENTED.into()));
    files.push((
        "bare_i2c".into(),
        format!("{bare}i2c.addresses.only = 0x50"),
    ));
    files.push((
        "bare_spi".into(),
        format!("{bare}spi = {{ write = 0, read = 0x80 }}"),
    ));
    let project = Project::with_descriptions("undocumented", &files);
    project.passes(&["clippy"]);
    project.passes(&["doc", "--no-deps"]);
}

#[test]
fn doc_text_stays_text() {
    let files = descriptions(&|table| {
        if table.contains_key("format") {
            table.insert("name".into(), "<i>[A]</i> `B \"C\" {d} *e*".into());
            table.insert("sources".into(), vec![AWKWARD].into());
            table.insert("unverified".into(), vec![AWKWARD].into());
        } else if table.contains_key("doc") {
            table.insert("unverified".into(), AWKWARD.into());
            table.insert(
                "alias".into(),
                vec!["D[7:0]", "<b>", "`a|b\\", "*/ \u{202E}"].into(),
            );
        }
        let parameters = table
            .get_mut("params")
            .and_then(Value::as_table_mut)
            .into_iter()
            .flatten();
        parameters.for_each(|(_, doc)| *doc = AWKWARD.into());
        let texts = table
            .iter_mut()
            .filter(|(key, _)| *key == "doc" || *key == "hazard");
        texts.for_each(|(_, text)| *text = AWKWARD.into());
    });
    let project = Project::with_descriptions("awkward", &files);
    project.passes(&["clippy"]);
    project.passes(&["doc", "--no-deps"]);

    let html = pages(&project.target().join("doc/awkward")).concat();
    for text in [
        "MARK D[7:0] and [Chip] and [a](nowhere) are &lt;b&gt;not&lt;/b&gt;",
        "*stars*, _bars_, ~~tildes~~",
    ] {
        assert!(html.contains(text), "{text}");
    }
    // A doctest would be shown with its macros highlighted.
    for markup in [
        "<b>not",
        "<i>[A]",
        "<em>stars",
        "<em>e<",
        "<del>",
        "href=\"nowhere",
        "id=\"heading",
        "<!-- <script>",
        "\">panic!",
        "\">compile_error!",
    ] {
        assert!(!html.contains(markup), "{markup}");
    }
}
