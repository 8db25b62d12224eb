//! Each program in refused/ fails to compile, with the errors in the `.stderr` file beside it.
//! `BLESS=1` writes those files again.
//!
//! trybuild does the same, but in a target folder of its own, for which it would compile the
//! generator twice more and every driver once more.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::project::Project;

/// The programs know the recorder and the invented chip by the name of this crate.
const TABLES: &str = "[lib]
name = 'is31fl_tests'

[dependencies]
embedded-hal = '1'
embedded-hal-async = '1'
is31fl.path = $ROOT";

const LIBRARY: &str = "pub mod recorder;
pub mod gadget { is31fl::device!(\"gadget.toml\"); }";

fn programs() -> Vec<PathBuf> {
    let entries = fs::read_dir("tests/types/refused").unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|end| end == "rs"))
        .collect()
}

/// rustc's errors in Cargo's log, without the quotes from other files than the program. Those have
/// paths of this machine, and lines of the runtime and of generated code that any edit may change.
fn errors(log: &str, program: &str) -> String {
    let mut kept = String::new();
    let mut is_in_other_file = false;
    for line in log.lines().skip_while(|line| !line.starts_with("error")) {
        if line.starts_with("For more information") || line.starts_with("error: could not compile")
        {
            break;
        }
        // The margin is as wide as the highest line number, in any of the quoted files.
        let line = line.trim_start();
        let quote = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let is_quote = quote.len() < line.len() || quote.starts_with(['|', '.']);
        if let Some(place) = line.strip_prefix("--> ").or(line.strip_prefix("::: ")) {
            is_in_other_file = !place.starts_with(program);
            if !is_in_other_file {
                kept += &format!(" {line}\n");
            }
        } else if !is_quote {
            is_in_other_file = false;
            let margin = if line.starts_with('=') { "  " } else { "" };
            kept += &format!("{margin}{line}\n");
        } else if !is_in_other_file {
            let (number, quote) = line.split_at(line.len() - quote.len());
            kept += &format!("{number:1} {}\n", quote.trim_start());
        }
    }
    format!("{}\n", kept.trim_end())
}

fn copy(project: &Project, from: impl AsRef<Path>, to: &str) {
    project.write(to, fs::read(from).unwrap());
}

#[test]
fn mistakes_do_not_compile() {
    let project = Project::with_tables("refused", TABLES);
    project.write("src/lib.rs", LIBRARY);
    copy(&project, "src/recorder.rs", "src/recorder.rs");
    copy(&project, "descriptions/gadget.toml", "gadget.toml");
    let programs = programs();
    assert!(!programs.is_empty());
    for program in programs {
        copy(&project, &program, "src/main.rs");
        let outcome = project.cargo(&["check", "--quiet"]);
        assert!(!outcome.passed, "{} compiles", program.display());

        let found = errors(&outcome.log.replace('\\', "/"), "src/main.rs");
        let snapshot = program.with_extension("stderr");
        if env::var_os("BLESS").is_some() {
            fs::write(&snapshot, &found).unwrap();
        }
        let expected = fs::read_to_string(&snapshot).unwrap_or_default();
        assert!(
            found.lines().eq(expected.lines()),
            "{} differs; run this test with BLESS=1 to accept:\n{found}",
            snapshot.display()
        );
    }
}
