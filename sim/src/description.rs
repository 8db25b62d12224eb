//! Where a chip or board comes from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use is31fl_codegen::Source;
use is31fl_codegen::model::{Board, Device};

use crate::AttachError;
use crate::machine::Map;
use crate::world::lock;

/// The TOML description of a chip or board.
///
/// A string converts into one as a built-in name such as `"is31fl3737b"`, or as a path if it ends
/// in `.toml`. Paths start from the working directory, which in `cargo test` is the folder of the
/// crate's Cargo.toml.
#[derive(Clone, Debug)]
pub struct Description(Source);

#[derive(Clone)]
pub(crate) enum Loaded {
    Chip(Arc<Map>),
    Board(Arc<Board>, Vec<Arc<Map>>),
}

impl Description {
    /// A description from its text.
    pub fn toml(text: impl Into<String>) -> Self {
        Self(Source::Text {
            name: "<text>".to_owned(),
            text: text.into(),
        })
    }

    pub(crate) fn load(&self) -> Result<Loaded, AttachError> {
        // Tests that fail every message in turn attach one chip thousands of times.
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
