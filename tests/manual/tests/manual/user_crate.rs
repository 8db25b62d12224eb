//! A reader's crate on disk, for the tests that need Cargo itself.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::in_repository;

pub struct UserCrate {
    folder: PathBuf,
}

/// The folder of all such crates. tests/tests/user_crates uses it too, so `is31fl` is built once.
fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("user crates é")
}

impl UserCrate {
    /// An empty crate. In `dependencies`, paths are as the manual gives them, from `../is31fl`.
    pub fn new(name: &str, dependencies: &str) -> Self {
        let user_crate = Self {
            folder: scratch().join(name),
        };
        if user_crate.folder.exists() {
            fs::remove_dir_all(&user_crate.folder).unwrap();
        }
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n[profile.dev]\ndebug = false\nincremental = false\n\n\
             [build-dependencies]\nis31fl-codegen.path = \"../is31fl/codegen\"\n\n{dependencies}"
        );
        let checkout = in_repository(".").display().to_string().replace('\\', "/");
        user_crate.write("Cargo.toml", manifest.replace("../is31fl", &checkout));
        // With the same versions, nothing has to be downloaded.
        user_crate.write("Cargo.lock", fs::read(in_repository("Cargo.lock")).unwrap());
        user_crate
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Runs a Cargo command that must pass without a warning, and returns its standard output.
    #[track_caller]
    pub fn passes(&self, arguments: &[&str]) -> String {
        let output = self.cargo(arguments);
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && !log.contains("\nwarning"),
            "{log}"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs a build that must fail, and returns the compiler's messages.
    #[track_caller]
    pub fn build_errors(&self) -> String {
        let output = self.cargo(&["build"]);
        assert!(!output.status.success(), "the crate compiles");
        String::from_utf8(output.stderr).unwrap().replace('\\', "/")
    }

    pub fn target(&self) -> PathBuf {
        scratch().join("target")
    }

    fn cargo(&self, arguments: &[&str]) -> Output {
        Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--color", "never"])
            .env("CARGO_TARGET_DIR", self.target())
            .current_dir(&self.folder)
            .output()
            .unwrap()
    }
}
