//! The oddest descriptions that the checks accept compile without a warning.

use crate::project::Project;

macro_rules! files {
    ($($name:ident),*) => {
        [$((stringify!($name), include_str!(concat!("extremes/", stringify!($name), ".toml")))),*]
    };
}

/// Each with its name.
pub const CHIPS: [(&str, &str); 3] = files![widest, no_settings, no_leds];
const BOARDS: [(&str, &str); 2] = files![odd_parts, longest_row];

fn project(name: &str) -> Project {
    let files = CHIPS.into_iter().chain(BOARDS);
    let files: Vec<_> = files
        .map(|(name, text)| (name.into(), text.into()))
        .collect();
    Project::with_descriptions(name, &files)
}

#[test]
fn they_pass_every_lint() {
    let project = project("extremes");
    project.passes(&["clippy"]);
    project.passes(&["doc", "--no-deps"]);
}

#[test]
fn they_build_in_the_2021_edition_with_every_feature() {
    let project = project("extremes-2021");
    let manifest = std::fs::read_to_string(project.folder.join("Cargo.toml")).unwrap();
    project.write(
        "Cargo.toml",
        manifest.replace("edition = \"2024\"", "edition = \"2021\""),
    );
    let features = "is31fl/defmt,is31fl/embedded-graphics,is31fl/smart-leds";
    project.passes(&["clippy", "--features", features]);
}
