//! Splits a line of CSV into cells.
//!
//! Saleae's ASCII radix leaves a `"` unescaped, so a strict CSV parser would lose whole rows.

pub const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// The cells of a line, without their quotes and the spaces round them.
pub fn split(line: &str, separator: char) -> Vec<String> {
    let mut cells = Vec::new();
    let mut rest = Some(line);
    while let Some(text) = rest {
        let (cell, after) = quoted(text, separator).unwrap_or_else(|| {
            let (cell, after) = text.split_at(text.find(separator).unwrap_or(text.len()));
            (cell.trim().to_owned(), after)
        });
        cells.push(cell);
        rest = after.strip_prefix(separator);
    }
    cells
}

/// If the first cell of `text` is in quotes, gives that cell and the text from its separator on.
fn quoted(text: &str, separator: char) -> Option<(String, &str)> {
    let mut rest = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut cell = String::new();
    loop {
        let (piece, after) = rest.split_once('"')?;
        cell += piece;
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            return (after.is_empty() || after.starts_with(separator)).then_some((cell, after));
        };
        cell.push('"');
        rest = more;
    }
}

/// The text of a row that has at most one filled cell, as when a spreadsheet has saved a plain log:
/// `"50 FE C5",,` gives `50 FE C5`. Any other line gives `None`.
pub fn only_cell(line: &str) -> Option<String> {
    let is_mark = |c: char| c == '"' || SEPARATORS.contains(&c);
    if !line.starts_with(is_mark) && !line.ends_with(is_mark) {
        return None;
    }
    let rows = SEPARATORS.map(|separator| split(line, separator));
    let mut rows = rows.into_iter().filter(|cells| cells[0] != line);
    rows.find_map(|mut cells| {
        cells.retain(|cell| !cell.trim().is_empty());
        (cells.len() <= 1).then(|| cells.pop().unwrap_or_default())
    })
}
