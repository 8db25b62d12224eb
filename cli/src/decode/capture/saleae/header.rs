//! Which of Logic's exports a file is, and where its columns are.

use crate::decode::capture::csv::{self, SEPARATORS};
use crate::decode::capture::{ReadError, comments};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExportFormat {
    /// Logic 2's data table: `name,type,start_time,duration,ack,address,read,data`.
    Table,
    /// One analyzer's export: `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK`, or the same
    /// with `MOSI,MISO`.
    Packets,
    /// Logic 1's search results: `Time [s], Analyzer Name, Decoded Protocol Result`.
    Results,
}

pub struct Header {
    pub format: ExportFormat,
    separator: char,
    names: Vec<String>,
}

/// The cells of a row, by the names of their columns.
pub struct Cells<'a> {
    header: &'a Header,
    cells: Vec<String>,
}

/// The letters of a column's name in lower case, which are all that is compared.
fn letters(name: &str) -> impl Iterator<Item = u8> {
    let letters = name.bytes().filter(u8::is_ascii_alphabetic);
    letters.map(|letter| letter.to_ascii_lowercase())
}

impl Header {
    pub fn parse(text: &str) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|separator| {
            let names = csv::split(text.trim_start_matches('\u{FEFF}'), separator);
            let has = |name: &str| names.iter().any(|column| letters(column).eq(letters(name)));
            let format = if has("type") && (has("start_time") || has("duration")) {
                ExportFormat::Table
            } else if has("Packet ID") || has("Read/Write") && has("Time [s]") {
                ExportFormat::Packets
            } else if has("Decoded Protocol Result") || has("Analyzer Name") {
                ExportFormat::Results
            } else {
                return None;
            };
            Some(Self {
                format,
                separator,
                names,
            })
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|column| letters(column).eq(letters(name)))
    }

    /// Splits a row into cells, or gives `None` if all are blank.
    pub fn cells(&self, text: &str) -> Option<Cells<'_>> {
        let cells = csv::split(&text.replace('\u{A0}', " "), self.separator);
        let is_blank = cells.iter().all(|cell| comments::trim(cell).is_empty());
        (!is_blank).then_some(Cells {
            header: self,
            cells,
        })
    }
}

impl Cells<'_> {
    /// The text of a cell, whose column must be there.
    pub fn get(&self, name: &str) -> Result<&str, ReadError> {
        let missing = || ReadError::file(format!("it has no column `{name}`; export every column"));
        let at = self.header.position(name).ok_or_else(missing)?;
        let cell = self.cells.get(at).map(String::as_str);
        cell.ok_or_else(|| format!("the row ends before its column `{name}`").into())
    }

    /// The text of a cell that is there and not empty.
    pub fn filled(&self, name: &str) -> Option<&str> {
        let cell = self.cells.get(self.header.position(name)?)?;
        Some(cell.as_str()).filter(|cell| !cell.is_empty())
    }
}
