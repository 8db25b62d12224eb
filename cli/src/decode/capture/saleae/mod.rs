//! Saleae Logic's exports of its I2C and SPI analyzers, also as a spreadsheet saves them.
//!
//! ```text
//! Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
//! 1.000090,0,0x74,0xFD,Write,ACK
//! ```
//!
//! The radix, the time that a byte takes and whether packets are numbered show only in the whole
//! file. So the rows are spooled as they are read, and become messages in a second pass.

mod analyzer;
mod header;
mod row;
mod value;

use std::collections::BTreeMap;

use super::addresses::AddressWidth;
use super::spool::Spool;
use super::{Capture, ReadError, Reader, comments, quote};
use analyzer::Analyzer;
use header::{ExportFormat, Header};
use row::Row;
use value::ValueParser;

const MAX_SKIPPED_NAMES: usize = 256;

#[derive(Default)]
pub struct Export {
    header: Option<Header>,
    values: ValueParser,
    /// The analyzers of the chip's protocol, by their bus numbers.
    analyzers: BTreeMap<usize, Analyzer>,
    /// The names of the analyzers in `analyzers`.
    names: Vec<String>,
    /// The first line of each name that was taken for another kind of analyzer.
    skipped: BTreeMap<String, usize>,
    /// Some rows are of SPI though the chip is on I2C, or the other way round.
    has_other_bus: bool,
    rows: Spool<Row>,
}

pub fn is_header(text: &str) -> bool {
    Header::parse(text).is_some()
}

impl Reader for Export {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        // A title may stand above the header.
        let Some(header) = &self.header else {
            self.header = Header::parse(text).filter(|_| !comments::strip(text).is_empty());
            return Ok(());
        };
        let Some(cells) = header.cells(text).filter(|_| !text.starts_with("# ")) else {
            return Ok(());
        };
        let format = header.format;
        let on_spi = capture.options.is_spi();
        let name = cells.filled("name").or(cells.filled("Analyzer Name"));
        let name = name.unwrap_or_default().trim();
        let is_known = self.names.iter().any(|known| known == name);
        match row::is_spi(format, &cells, header.has("MOSI") || header.has("MISO"))? {
            Some(is_spi) if is_spi != on_spi => {
                self.has_other_bus = true;
                return Ok(());
            }
            // The row is from an analyzer of some other protocol, such as a serial port.
            None if !is_known => {
                if self.skipped.len() < MAX_SKIPPED_NAMES && !self.skipped.contains_key(name) {
                    self.skipped.insert(name.to_owned(), line);
                }
                return Ok(());
            }
            _ => {}
        }
        let bus = capture.buses.number(name)?;
        if !is_known {
            self.names.push(name.to_owned());
            if let Some(&line) = self.skipped.get(name) {
                let cause = format!("this is not like the other rows of {}", quote(name));
                capture.keep_line_error(line, Err(cause.into()))?;
            }
        }
        let (start, duration) = match format {
            ExportFormat::Table => (cells.get("start_time")?, cells.filled("duration")),
            _ => (cells.get("Time [s]")?, None),
        };
        let row = Row {
            line,
            bus,
            start: value::time(start)?,
            duration: duration.map(value::time).transpose()?,
            event: row::event(format, &cells, on_spi, &mut self.values)?,
        };
        self.analyzers.entry(bus).or_default().survey(&row)?;
        Ok(self.rows.push(&row)?)
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        // Bad rows are missing from the spool, which would make good rows after them seem wrong too.
        capture.fail_on_line_errors()?;
        if self.analyzers.is_empty() {
            return Err(if self.has_other_bus {
                capture.options.wrong_bus_error()
            } else {
                ReadError::file("it has no row of an I2C or SPI analyzer")
            });
        }
        let format = self.header.as_ref().map(|header| header.format);
        capture.address_width = match format {
            Some(ExportFormat::Table) => AddressWidth::Seven,
            _ => AddressWidth::EitherOrEven,
        };
        for row in self.rows.read()? {
            let row = row?;
            let analyzer = self.analyzers.entry(row.bus).or_default();
            let outcome = analyzer.assemble(&row, &self.values, capture);
            capture.keep_line_error(row.line, outcome)?;
        }
        let mut analyzers = self.analyzers.values_mut();
        analyzers.try_for_each(|analyzer| analyzer.finish(capture))
    }
}
