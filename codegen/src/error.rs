//! What a failed run gives back.

use std::fmt;
use std::path::PathBuf;

/// Everything that is wrong with a description, each mistake with its file, line and likely fix.
///
/// `Debug` prints the same as `Display`, so that `?` and `unwrap` in a build script read well.
#[derive(Clone)]
pub struct Error {
    pub(crate) messages: Vec<String>,
    pub(crate) files: Vec<PathBuf>,
}

impl Error {
    /// The files that were read before the run stopped.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// One rendered message for each mistake.
    #[doc(hidden)]
    pub fn messages(&self) -> &[String] {
        &self.messages
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The line break keeps the first message clear of the `Error: ` that `main` prints.
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
