//! Strips `#` and `//` comments from a line, and whatever a spreadsheet has put round it.

use std::borrow::Cow;

use super::csv;

/// The line without the quotes and empty cells that a spreadsheet adds when it saves a log.
pub fn unwrap_cell(line: &str) -> Cow<'_, str> {
    let line = trim(line);
    csv::only_cell(line).map_or(line.into(), |cell| trim(&cell).to_owned().into())
}

/// The line without a spreadsheet's additions and without its comment.
pub fn content(line: &str) -> Cow<'_, str> {
    match unwrap_cell(line) {
        Cow::Borrowed(text) => strip(text).into(),
        Cow::Owned(text) => strip(&text).to_owned().into(),
    }
}

/// The line without its comment.
pub fn strip(line: &str) -> &str {
    let line = trim(line);
    let hash = line
        .match_indices('#')
        .map(|(at, _)| at)
        .find(|&at| starts_comment(&line[..at], &line[at + 1..]));
    let end = hash.into_iter().chain(line.find("//")).min();
    trim(&line[..end.unwrap_or(line.len())])
}

/// Whether the `#` between `before` and `after` begins a comment. `#C5` and a spreadsheet's `#N/A`
/// stand where a byte should, so they must give an error and not hide the bytes after them.
fn starts_comment(before: &str, after: &str) -> bool {
    if before.is_empty() {
        let cell = after.split([',', ';', '\t']).next().unwrap_or(after);
        return !is_spreadsheet_error(cell);
    }
    !before.ends_with('#') && (after.is_empty() || after.starts_with(' '))
}

/// Whether a cell is an error such as `N/A`, `REF!`, `DIV/0!` or `NAME?`, in any language.
fn is_spreadsheet_error(cell: &str) -> bool {
    let is_capitals = !cell.contains(|c: char| c.is_lowercase() || c == ' ');
    is_capitals && (cell.starts_with("N/") || cell == "NV" || cell.ends_with(['!', '?']))
}

/// Trims spaces and invisible characters. Joining files leaves byte-order marks inside the result,
/// and old Windows tools end a file with Ctrl-Z.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}')
    })
}
