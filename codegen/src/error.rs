//! What a failed run gives back.

use std::fmt;
use std::path::PathBuf;

use crate::report::Report;
use crate::text::Files;

/// Everything that is wrong with a description, each mistake with its file, line and likely fix.
///
/// `Debug` prints the same as `Display`, so that `?` and `unwrap` in a build script read well.
#[derive(Clone)]
pub struct Error {
    pub(crate) text: String,
    pub(crate) files: Vec<PathBuf>,
}

impl Error {
    /// An error that has no place in a description.
    pub(crate) fn plain(title: String, help: &str) -> Self {
        let report = Report::default();
        report.error(None, title).help(help);
        Self {
            text: report.render(&Files::default()),
            files: Vec::new(),
        }
    }

    /// The files that were read before the run stopped.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The line break keeps the first message clear of the `Error: ` that `main` prints.
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
