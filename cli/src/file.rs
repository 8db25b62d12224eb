//! The FILE argument.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

use is31fl_codegen::Source;

/// A path, or the name of a built-in description.
#[derive(Clone)]
pub struct File(PathBuf);

impl File {
    /// A bare word is a built-in name, unless there is a file of that name.
    pub fn source(&self) -> Source {
        match self.0.to_str() {
            Some(name) if !name.contains(['/', '\\', '.']) && !self.0.is_file() => {
                Source::BuiltIn(name.to_owned())
            }
            _ => Source::Path(self.0.clone()),
        }
    }
}

impl From<OsString> for File {
    fn from(argument: OsString) -> Self {
        Self(argument.into())
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.display().fmt(f)
    }
}
