//! The `build.rs` API.

mod dependency;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use crate::emit::text;
use crate::{Error, Source, compile};

/// Generates a driver from a build script.
///
/// In `build.rs`:
///
/// ```no_run
/// fn main() -> Result<(), is31fl_codegen::Error> {
///     is31fl_codegen::Builder::new("my_chip.toml").build()?;
///     Ok(())
/// }
/// ```
///
/// and anywhere in the crate:
///
/// ```text
/// mod my_chip {
///     include!(concat!(env!("OUT_DIR"), "/my_chip.rs"));
/// }
/// ```
///
/// The code is the same as that of `is31fl::device!`, and needs the `is31fl` crate.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated before `build`"]
pub struct Builder {
    description: PathBuf,
    crate_path: Option<String>,
    file_name: Option<String>,
}

impl Builder {
    /// Starts from the description of a chip or board. The path is relative to your Cargo.toml.
    pub fn new(description: impl AsRef<Path>) -> Self {
        Self {
            description: description.as_ref().to_owned(),
            crate_path: None,
            file_name: None,
        }
    }

    /// Sets the path by which generated code reaches `is31fl`, such as `"my_hal::is31fl"`.
    ///
    /// The default is the name that your Cargo.toml gives the dependency.
    pub fn crate_path(mut self, path: impl Into<String>) -> Self {
        self.crate_path = Some(path.into());
        self
    }

    /// Sets the name of the file in `OUT_DIR`.
    ///
    /// The default is the description's, with `.rs` for `.toml`.
    pub fn file_name(mut self, name: impl Into<String>) -> Self {
        self.file_name = Some(name.into());
        self
    }

    /// Writes the driver to `OUT_DIR`, and gives the path of the file.
    ///
    /// It tells Cargo to run the script again when the description or one of its bases changes. A
    /// file that is up to date is left alone. The description's warnings become Cargo's.
    ///
    /// # Errors
    ///
    /// It fails if the description has mistakes, if a file cannot be read or written, or if two
    /// descriptions would be written to one file.
    pub fn build(self) -> Result<PathBuf, Error> {
        let folder = cargo_folder("CARGO_MANIFEST_DIR")?;
        let output = self.output()?;
        let root = match &self.crate_path {
            Some(path) => dependency::path_tokens(path)?,
            None => dependency::path_tokens(&dependency::name(&folder, &mut watch))?,
        };
        let compiled = compile(&Source::InCrate(self.description.clone()), &root)?;
        for file in &compiled.files {
            watch(file);
        }
        for warning in &compiled.warnings {
            warn(warning);
        }

        self.reserve(&output)?;
        let code = text(compiled.tokens);
        if fs::read(&output).is_ok_and(|old| old == code.as_bytes()) {
            return Ok(output);
        }
        match fs::write(&output, code) {
            Ok(()) => Ok(output),
            Err(error) => Err(Error::plain(
                format!("cannot write `{}`: {error}", output.display()),
                "check the disk and the rights to Cargo's target folder",
            )),
        }
    }

    fn output(&self) -> Result<PathBuf, Error> {
        let name = match &self.file_name {
            Some(name) if Path::new(name).file_name() == Some(name.as_ref()) => name.into(),
            Some(name) => {
                return Err(Error::plain(
                    format!("`{name}` is not the name of a file"),
                    "output goes straight into OUT_DIR; give `file_name` a name such as \"chip.rs\"",
                ));
            }
            None => {
                Path::new(self.description.file_name().unwrap_or_default()).with_extension("rs")
            }
        };
        Ok(cargo_folder("OUT_DIR")?.join(name))
    }

    /// Keeps `left/chip.toml` and `right/chip.toml` from overwriting each other.
    fn reserve(&self, output: &Path) -> Result<(), Error> {
        static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        let first = written
            .entry(output.to_owned())
            .or_insert_with(|| self.description.clone());
        if *first == self.description {
            return Ok(());
        }
        let first = first.display();
        let second = self.description.display();
        Err(Error::plain(
            format!("`{first}` and `{second}` would be written to the same file"),
            "give one of them another name with `Builder::file_name`",
        ))
    }
}

/// The folder that Cargo gives a build script in this environment variable.
pub fn cargo_folder(variable: &str) -> Result<PathBuf, Error> {
    env::var_os(variable).map(PathBuf::from).ok_or_else(|| {
        Error::plain(
            format!("{variable} is not set"),
            "call `Builder::build` from a build script that Cargo runs",
        )
    })
}

/// Tells Cargo to run the build script again when `file` changes.
fn watch(file: &Path) {
    println!("cargo::rerun-if-changed={}", file.display());
}

/// Passes a warning to Cargo, which takes one line at a time and puts its own "warning: " in front
/// of each.
fn warn(text: &str) {
    for line in text.strip_prefix("warning: ").unwrap_or(text).lines() {
        println!("cargo::warning={line}");
    }
}
