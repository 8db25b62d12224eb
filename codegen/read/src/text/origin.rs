//! Where a description's text comes from.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use super::not_built_in::{report_bare_name, report_unknown};
use crate::limits;
use crate::report::Report;
use crate::span::Span;

/// A description to load.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// A chip or board of `is31fl-devices`, by its name in upper or lower case.
    BuiltIn(String),
    /// A file, relative to the working directory.
    Path(PathBuf),
    /// A file, relative to the Cargo.toml of the crate that is being built.
    InCrate(PathBuf),
    /// Text in memory. Errors call it `name`, and relative paths in it start from there.
    Text {
        /// A file name.
        name: String,
        /// The description.
        text: String,
    },
}

/// A description that has been located, but not yet read.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The name in errors: as short as the user wrote it, and the same on every machine.
    pub shown: String,
    pub storage: Storage,
}

#[derive(Clone, Debug)]
pub enum Storage {
    BuiltIn {
        name: &'static str,
        text: &'static str,
    },
    Disk(PathBuf),
    Memory {
        path: PathBuf,
        text: String,
    },
}

impl Origin {
    pub fn of(source: &Source, report: &Report) -> Option<Self> {
        let (shown, storage) = match source {
            Source::BuiltIn(name) => return Self::built_in(name, None, report),
            Source::Path(path) => (path.as_path(), Storage::Disk(path.clone())),
            Source::InCrate(path) => {
                let Some(folder) = env::var_os("CARGO_MANIFEST_DIR") else {
                    return report
                        .error(None, "CARGO_MANIFEST_DIR is not set")
                        .help("build with Cargo, or set it to the folder of Cargo.toml")
                        .fail();
                };
                let full_path = Path::new(&folder).join(path);
                if !full_path.exists() && report_bare_name(path, report) {
                    return None;
                }
                (path.as_path(), Storage::Disk(full_path))
            }
            Source::Text { name, text } => {
                let storage = Storage::Memory {
                    path: name.into(),
                    text: text.clone(),
                };
                (Path::new(name), storage)
            }
        };
        let shown = shown.display().to_string();
        Some(Self { shown, storage })
    }

    /// What `reference`, written in this file at `span`, names: a path or a built-in description.
    pub fn follow(&self, reference: &str, span: Span, report: &Report) -> Option<Self> {
        if !reference.to_lowercase().ends_with(".toml") {
            return Self::built_in(reference, Some(span), report);
        }
        let (Storage::Disk(path) | Storage::Memory { path, .. }) = &self.storage else {
            return report
                .error(span, "a built-in description cannot name a file")
                .help("write the other description's name, without `.toml`")
                .fail();
        };
        let beside = |file: &Path| file.parent().unwrap_or(file).join(reference);
        Some(Self {
            shown: beside(Path::new(&self.shown)).display().to_string(),
            storage: Storage::Disk(beside(path)),
        })
    }

    fn built_in(name: &str, span: Option<Span>, report: &Report) -> Option<Self> {
        let Some(found) = is31fl_devices::find(name) else {
            report_unknown(name, span, report);
            return None;
        };
        let name = found.name;
        Some(Self {
            shown: format!("<built-in>/{name}.toml"),
            storage: Storage::BuiltIn {
                name,
                text: found.text,
            },
        })
    }

    pub fn built_in_name(&self) -> Option<&'static str> {
        match self.storage {
            Storage::BuiltIn { name, .. } => Some(name),
            _ => None,
        }
    }

    /// A key that is equal for any two ways to name one file.
    pub fn identity(&self) -> PathBuf {
        match &self.storage {
            Storage::Disk(path) => fs::canonicalize(path).unwrap_or_else(|_| path.clone()),
            _ => PathBuf::from(&self.shown),
        }
    }

    /// Reads the bytes. It stops one byte past the limit, which is enough to tell that the file is
    /// too large.
    pub fn read(&self) -> io::Result<Vec<u8>> {
        let reader: &mut dyn Read = match &self.storage {
            Storage::BuiltIn { text, .. } => &mut text.as_bytes(),
            Storage::Memory { text, .. } => &mut text.as_bytes(),
            Storage::Disk(path) => &mut fs::File::open(path)?,
        };
        let mut bytes = Vec::new();
        reader
            .take(limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
