//! Names, paths and texts of descriptions, and how they are loaded.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use is31fl_codegen::Source;
use is31fl_codegen::model::{Board, Device};

use crate::AttachError;
use crate::lock::lock;
use crate::machine::Map;

/// The TOML description of a chip or board.
///
/// A string converts into a `Description`. It is taken as a path if it ends in `.toml`, and
/// otherwise as a built-in name such as `"is31fl3737b"`. A relative path starts from the working
/// directory, which in `cargo test` is the folder of the crate's Cargo.toml.
#[derive(Clone, Debug)]
pub struct Description(Source);

/// A description that has passed its checks, with the address map of each of its chips.
#[derive(Clone)]
pub(crate) enum Loaded {
    Chip(Arc<Map>),
    Board(Arc<Board>, Vec<Arc<Map>>),
}

impl Description {
    /// Creates a description from its TOML text.
    pub fn toml(text: impl Into<String>) -> Self {
        Self(Source::Text {
            name: "<text>".to_owned(),
            text: text.into(),
        })
    }

    pub(crate) fn load(&self) -> Result<Loaded, AttachError> {
        // Built-in descriptions are cached, since some tests attach one chip thousands of times.
        static BUILT_IN: Mutex<BTreeMap<String, Loaded>> = Mutex::new(BTreeMap::new());

        let Source::BuiltIn(name) = &self.0 else {
            return self.parse();
        };
        let mut built_in = lock(&BUILT_IN);
        if !built_in.contains_key(name) {
            built_in.insert(name.clone(), self.parse()?);
        }
        Ok(built_in[name].clone())
    }

    fn parse(&self) -> Result<Loaded, AttachError> {
        let loaded = is31fl_codegen::load(&self.0)
            .map_err(|error| AttachError::Description(error.to_string()))?;
        Ok(match loaded.device {
            Device::Chip(chip) => Loaded::Chip(Arc::new(Map::new(*chip))),
            Device::Board(board) => {
                let parts = board.parts.iter();
                let maps = parts
                    .map(|part| Arc::new(Map::new(part.chip.clone())))
                    .collect();
                Loaded::Board(board.into(), maps)
            }
        })
    }
}

impl From<&str> for Description {
    fn from(name: &str) -> Self {
        if name.to_ascii_lowercase().ends_with(".toml") {
            Path::new(name).into()
        } else {
            Self(Source::BuiltIn(name.to_owned()))
        }
    }
}

impl From<&Path> for Description {
    fn from(path: &Path) -> Self {
        path.to_owned().into()
    }
}

impl From<PathBuf> for Description {
    fn from(path: PathBuf) -> Self {
        Self(Source::Path(path))
    }
}
