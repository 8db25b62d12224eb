//! Why a capture cannot be read.

use std::{env, fmt, io};

#[derive(Debug)]
pub enum ReadError {
    /// The line that is being read is bad. Reading carries on, so that one run names every bad line.
    Line(String),
    /// All the bad lines of the file, in order.
    Lines(Vec<LineError>),
    /// The file as a whole cannot be used, and reading stops.
    File(String),
}

#[derive(Debug)]
pub struct LineError {
    pub line: usize,
    pub cause: String,
}

impl ReadError {
    pub fn file(cause: impl fmt::Display) -> Self {
        Self::File(cause.to_string())
    }
}

impl From<String> for ReadError {
    fn from(cause: String) -> Self {
        Self::Line(cause)
    }
}

impl From<&str> for ReadError {
    fn from(cause: &str) -> Self {
        Self::Line(cause.to_owned())
    }
}

/// Only a spool's temporary file gives a bare I/O error. Errors of the input go through
/// [`ReadError::file`].
impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::File(format!(
            "a long capture needs room in {}: {error}",
            env::temp_dir().display()
        ))
    }
}

impl fmt::Display for LineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

/// Puts text from the file in backticks for a message, shortened and without control characters.
pub fn quote(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let shown: String = text
        .chars()
        .take(MAX_CHARACTERS)
        .map(|c| if c.is_control() { '?' } else { c })
        .collect();
    let is_cut = text.chars().nth(MAX_CHARACTERS).is_some();
    let ellipsis = if is_cut { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}
