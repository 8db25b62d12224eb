//! The error that the generator returns.

use std::fmt;
use std::path::PathBuf;

use is31fl_read::Refused;

/// Everything that is wrong with a description, each mistake with its file, line and likely fix.
///
/// `Debug` prints the same as `Display`, so that `?` and `unwrap` in a build script read well.
#[derive(Clone)]
pub struct Error {
    pub(crate) refused: Refused,
}

impl Error {
    /// An error that does not point into a description, such as a file that cannot be written.
    pub(crate) fn plain(title: String, help: &str) -> Self {
        let refused = Refused::plain(title, help);
        Self { refused }
    }

    /// The files that were read before the run stopped.
    pub fn files(&self) -> &[PathBuf] {
        &self.refused.files
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.refused.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The line break keeps the first message clear of the `Error: ` that `main` prints.
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
