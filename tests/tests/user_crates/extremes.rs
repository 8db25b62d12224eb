//! The oddest descriptions that the checks accept compile without a warning.

use crate::project::{Project, strict_library};

macro_rules! files {
    ($($name:ident),*) => {
        [$((stringify!($name), include_str!(concat!("extremes/", stringify!($name), ".toml")))),*]
    };
}

/// The name and text of each chip.
pub const CHIPS: [(&str, &str); 3] = files![widest, no_settings, no_leds];
const BOARDS: [(&str, &str); 2] = files![odd_parts, longest_row];

fn descriptions() -> Vec<(String, String)> {
    let files = CHIPS.into_iter().chain(BOARDS);
    files
        .map(|(name, text)| (name.into(), text.into()))
        .collect()
}

#[test]
fn they_pass_every_lint() {
    let project = Project::with_descriptions("extremes", &descriptions());
    project.passes(&["clippy"]);
    project.passes(&["doc", "--no-deps"]);
}

#[test]
fn they_build_in_the_2021_edition_with_every_feature() {
    // A feature of `is31fl` would compile all its drivers again. This stand-in has the same runtime
    // with the same features, and only the chips of odd_parts.toml.
    let features = "['defmt', 'embedded-graphics', 'smart-leds']";
    let lean = format!("[dependencies]\nis31fl-lean = {{ path = $LEAN, features = {features} }}");
    let source = "pub use is31fl_lean::*;\nbuilt_in!(is31fl3218, is31fl3728, is31fl3730);";
    Project::with_tables("few-chips", &lean).write("src/lib.rs", source);

    let tables = "[dependencies]\nis31fl = { package = 'few-chips', path = '../few-chips' }";
    let project = Project::with_tables("extremes-2021", tables);
    project.generate(&descriptions());
    project.write("src/lib.rs", strict_library(&descriptions()));
    let manifest = std::fs::read_to_string(project.folder.join("Cargo.toml")).unwrap();
    assert!(manifest.contains("edition = \"2024\""));
    project.write("Cargo.toml", manifest.replace("\"2024\"", "\"2021\""));
    project.passes(&["clippy"]);
}
