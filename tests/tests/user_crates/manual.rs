//! The files that the manual shows are built as they stand there.

use std::collections::BTreeMap;

use crate::project::{Outcome, Project, STRICT};

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");
const FORMAT: &str = concat!(
    include_str!("../../../docs/format.md"),
    include_str!("../../../docs/format-registers.md"),
    include_str!("../../../docs/format-leds.md"),
    include_str!("../../../docs/format-functions.md"),
);
const BOARDS: &str = include_str!("../../../docs/boards.md");

/// The page's fenced blocks in a language.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| block.split_once('\n'))
        .filter(|(fence, _)| fence.starts_with(language))
        .map(|(_, text)| text.replace("\r\n", "\n"))
        .collect()
}

/// Joins blocks into files. Each begins with a comment that names its file.
fn files(blocks: &[String]) -> BTreeMap<&str, String> {
    let mut files = BTreeMap::<_, String>::new();
    for block in blocks {
        let name = block.split([' ', ',', '\n']).nth(1).unwrap();
        files.entry(name).or_default().push_str(block);
    }
    files
}

#[test]
fn the_tutorial_adds_a_chip_and_a_board_and_lights_their_leds() {
    let sources = [blocks(TUTORIAL, "toml"), blocks(TUTORIAL, "rust")].concat();
    let mut files = files(&sources);
    let manifest = files.remove("Cargo.toml").unwrap();
    assert!(files.keys().eq(&["lamp.toml", "lx24.toml", "src/main.rs"]));

    let dependencies = manifest[manifest.find("[dependencies]").unwrap()..]
        .replace("\"../is31fl\"", "$ROOT")
        .replace("\"../is31fl/sim\"", "$SIM");
    let project = Project::with_tables("lamp", &dependencies);
    for (name, text) in files {
        project.write(name, text);
    }
    assert_eq!([project.run()], *blocks(TUTORIAL, "text"));
}

#[test]
fn the_first_chip_builds_by_macro_and_by_build_script() {
    let description = &blocks(FORMAT, "toml")[0];
    let [by_macro, script, by_script] = &blocks(FORMAT, "rust")[..] else {
        panic!("docs/format.md has a snippet that this test does not build");
    };
    let usage = "const _: () = assert!(led18::PwmRate::Hz22000.bits() == 1);";
    for (name, script, library) in [
        ("led18-macro", None, by_macro),
        ("led18-script", Some(script), by_script),
    ] {
        let project = Project::new(name);
        project.write("led18.toml", description);
        project.write("src/lib.rs", format!("{STRICT}{library}{usage}"));
        if let Some(script) = script {
            project.write("build.rs", script);
        }
        project.passes(&["clippy"]);
    }
}

#[test]
fn the_first_board_lights_the_leds_that_its_wiring_names() {
    let [snippet] = &blocks(BOARDS, "rust")[..] else {
        panic!("docs/boards.md has a snippet that this test does not build");
    };
    let dependencies = "[dependencies]\nis31fl.path = $ROOT\nis31fl-sim.path = $SIM";
    let project = Project::with_tables("panel", dependencies);
    project.write("panel.toml", &blocks(BOARDS, "toml")[0]);
    project.write(
        "src/main.rs",
        format!(
            r#"fn main() -> Result<(), Box<dyn std::error::Error>> {{
                let bus = is31fl_sim::Bus::new();
                let chip = bus.attach("is31fl3733")?;
                let (i2c, mut delay) = (bus.clone(), bus.delay());
                {snippet}
                print!("{{:?}}", [9, 10, 11].map(|address| chip.peek(1, address)));
                Ok(())
            }}"#
        ),
    );
    // Blue, green and red are CS10 to CS12 of SW1: 09h to 0Bh on the PWM page.
    assert_eq!(project.run(), "[0, 40, 255]");
}

#[test]
fn every_description_in_the_references_compiles() {
    let examples = [blocks(FORMAT, "toml"), blocks(BOARDS, "toml")].concat();
    // An example that is only a part of a file is about this chip.
    let whole = examples.into_iter().map(|text| {
        if text.contains("format = 1") {
            text
        } else {
            format!("format = 1\nextends = \"is31fl3737b\"\n{text}")
        }
    });
    let names = (0..).map(|number| format!("example_{number}"));
    let descriptions: Vec<_> = names.zip(whole).collect();
    let Outcome { log, .. } =
        Project::with_descriptions("references", &descriptions).passes(&["clippy"]);
    assert!(!log.contains("\nwarning"), "{log}");
}
