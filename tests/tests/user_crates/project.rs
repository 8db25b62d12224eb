//! A user's crate on disk, built by Cargo as a user would.
//!
//! All such crates share one target folder and one profile, so the generator and the drivers are
//! compiled once for all of them. A crate that turns on a feature of `is31fl` has all drivers
//! compiled again.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The lints under which generated code must be silent.
pub const STRICT: &str =
    "//! A user's crate.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs)]\n";

/// What every crate's Cargo.toml has after its name.
const MANIFEST: &str = r#"edition = "2024"

[workspace]

[profile.dev]
debug = false
incremental = false

[build-dependencies]
is31fl-codegen.path = $CODEGEN
"#;

const DEPENDS_ON_IS31FL: &str = "[dependencies]\nis31fl.path = $ROOT";

pub struct Project {
    name: String,
    pub folder: PathBuf,
}

/// The result of a Cargo command.
pub struct Outcome {
    pub passed: bool,
    /// What Cargo and rustc said.
    pub log: String,
    /// What the crate's program printed.
    printed: String,
    /// Whether the crate itself was compiled again.
    pub rebuilt: bool,
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn quoted(path: &Path) -> String {
    format!("'{}'", path.display())
}

/// The folder of all the crates. Its name has a space and an accent, which must do no harm.
fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("user crates é")
}

impl Project {
    /// An empty crate that depends on `is31fl`.
    pub fn new(name: &str) -> Self {
        Self::with_tables(name, DEPENDS_ON_IS31FL)
    }

    /// An empty crate whose Cargo.toml ends with `tables`. There `$ROOT` stands for the path of
    /// `is31fl`, `$LEAN` for that of `is31fl-lean` and `$SIM` for the simulator's.
    pub fn with_tables(name: &str, tables: &str) -> Self {
        let project = Self {
            name: name.to_owned(),
            folder: scratch().join(name),
        };
        if project.folder.exists() {
            fs::remove_dir_all(&project.folder).unwrap();
        }
        let manifest = format!("[package]\nname = \"{name}\"\n{MANIFEST}\n{tables}\n")
            .replace("$ROOT", &quoted(workspace()))
            .replace("$CODEGEN", &quoted(&workspace().join("codegen")))
            .replace("$LEAN", &quoted(&workspace().join("lean")))
            .replace("$SIM", &quoted(&workspace().join("sim")));
        project.write("Cargo.toml", manifest);
        // With the same versions, nothing has to be downloaded.
        project.write(
            "Cargo.lock",
            fs::read(workspace().join("Cargo.lock")).unwrap(),
        );
        project
    }

    /// A strict library with a module for each description, given as a name and a text.
    pub fn with_descriptions(name: &str, descriptions: &[(String, String)]) -> Self {
        let project = Self::new(name);
        project.generate(descriptions);
        project.write("src/lib.rs", strict_library(descriptions));
        project
    }

    /// Like [`with_descriptions`](Self::with_descriptions), for a crate that takes long to check.
    /// rustc checks a library on one core, so the modules are dealt into several. Those are the
    /// crate's examples, and so a command needs `--examples`.
    pub fn with_many_descriptions(name: &str, descriptions: &[(String, String)]) -> Self {
        const LIBRARIES: usize = 4;
        let mut tables = DEPENDS_ON_IS31FL.to_owned();
        for number in 0..LIBRARIES {
            tables += &format!("\n[[example]]\nname = 'share_{number}'\ncrate-type = ['lib']");
        }
        let project = Self::with_tables(name, &tables);
        project.generate(descriptions);
        for number in 0..LIBRARIES {
            let share = descriptions.iter().skip(number).step_by(LIBRARIES);
            project.write(
                &format!("examples/share_{number}.rs"),
                strict_library(share),
            );
        }
        project
    }

    /// Writes descriptions, and a build script for them. Lints spare what comes from a macro.
    pub fn generate(&self, descriptions: &[(String, String)]) {
        let mut calls = String::new();
        for (name, text) in descriptions {
            self.write(&format!("{name}.toml"), text);
            calls += &format!("Builder::new(\"{name}.toml\").build()?;\n");
        }
        self.write_build_script(&calls);
    }

    /// Writes a file of the crate, and any folders that lead to it.
    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn write_build_script(&self, calls: &str) {
        let head = "use is31fl_codegen::{Builder, Error};\nfn main() -> Result<(), Error>";
        self.write("build.rs", format!("{head} {{\n{calls}\nOk(())\n}}\n"));
    }

    /// Runs Cargo from another folder than the crate's, which must make no difference.
    pub fn cargo(&self, arguments: &[&str]) -> Outcome {
        self.cargo_in(&scratch(), arguments)
    }

    fn cargo_in(&self, folder: &Path, arguments: &[&str]) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--color", "never", "--manifest-path"])
            .arg(self.folder.join("Cargo.toml"))
            .env("CARGO_TARGET_DIR", self.target())
            .current_dir(folder)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        Outcome {
            passed: output.status.success(),
            rebuilt: ["Compiling", "Checking"]
                .iter()
                .any(|verb| log.contains(&format!("{verb} {} ", self.name))),
            log,
            printed: String::from_utf8_lossy(&output.stdout).into_owned(),
        }
    }

    /// Panics unless the command passes without a warning, but for those about descriptions.
    #[track_caller]
    pub fn passes(&self, arguments: &[&str]) -> Outcome {
        self.expect_success(self.cargo(arguments))
    }

    #[track_caller]
    fn expect_success(&self, outcome: Outcome) -> Outcome {
        assert!(
            outcome.passed && !self.has_compiler_warning(&outcome.log),
            "in {}:\n{}",
            self.folder.display(),
            outcome.log
        );
        outcome
    }

    fn has_compiler_warning(&self, log: &str) -> bool {
        let from_build_script = format!(": {}@", self.name);
        log.split("\nwarning").skip(1).any(|warning| {
            let place = warning.lines().nth(1).unwrap_or_default();
            !warning.starts_with(&from_build_script) && !place.contains(".toml:")
        })
    }

    /// What `cargo run` prints in the crate's folder.
    #[track_caller]
    pub fn run(&self) -> String {
        self.expect_success(self.cargo_in(&self.folder, &["run"]))
            .printed
    }

    pub fn target(&self) -> PathBuf {
        scratch().join("target")
    }
}

/// A library with a module for what `build.rs` made of each description.
pub fn strict_library<'a>(descriptions: impl IntoIterator<Item = &'a (String, String)>) -> String {
    let mut library = STRICT.to_owned();
    for (name, _) in descriptions {
        library += &format!("/// A driver.\npub mod {name} {{ {} }}\n", include(name));
    }
    library
}

/// The line that takes in what `build.rs` made of `name.toml`.
pub fn include(name: &str) -> String {
    format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"));")
}
