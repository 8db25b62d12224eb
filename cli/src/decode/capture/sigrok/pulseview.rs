//! PulseView's export of annotations in its default format, `%s %d: %r: %1`:
//! `126-174 I²C: Address/data: Data write: FE`, or `10-410 SPI: MOSI transfer: 52 00 09`.

use super::{i2c, spi};
use crate::decode::capture::sort::Sorter;
use crate::decode::capture::{Capture, ReadError, Reader, comments, quote};

/// How many bytes of annotations are sorted in memory at a time.
const SORTED_AT_ONCE: usize = 16 << 20;

pub struct Export {
    /// Each annotation's first sample, line, last sample and text. They need sorting, since PulseView
    /// may list an address before its start condition, or all of one row before the next.
    annotations: Sorter<(u64, usize, u64, String)>,
    has_other_bus: bool,
    has_our_bus: bool,
}

impl Default for Export {
    fn default() -> Self {
        Self {
            annotations: Sorter::new(SORTED_AT_ONCE),
            has_other_bus: false,
            has_our_bus: false,
        }
    }
}

/// The samples before the decoder's name, and the row and annotation after it.
fn split(line: &str, on_spi: bool) -> Option<(&str, &str)> {
    // A file in a legacy code page has lost its `²` by now.
    let i2c = ["I²C:", "I\u{FFFD}C:", "I2C:"];
    let names: &[_] = if on_spi { &["SPI:"] } else { &i2c };
    names.iter().find_map(|name| line.split_once(name))
}

/// Whether a line is from PulseView. Formats other than the default count too, so that the error
/// can name the right one.
pub fn is_annotation(line: &str) -> bool {
    let has_row = |on_spi, row| split(line, on_spi).is_some_and(|(_, text)| text.contains(row));
    let is_whole = parse(line, true).or(parse(line, false)).is_some();
    is_whole || has_row(false, "Address") || has_row(true, "MOSI")
}

/// The first and last sample, the row and the annotation.
fn parse(line: &str, on_spi: bool) -> Option<(u64, u64, &str, &str)> {
    let (samples, text) = split(line, on_spi)?;
    let (first, last) = samples.split_once('-')?;
    let first = first.parse().ok()?;
    let (row, annotation) = text.split_once(':')?;
    let last = last.trim().parse().unwrap_or(first);
    Some((first, last, row.trim(), annotation.trim()))
}

impl Reader for Export {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let text = comments::content(text);
        let on_spi = capture.options.is_spi();
        let Some((first, last, row, annotation)) = parse(&text, on_spi) else {
            let is_other_bus = parse(&text, !on_spi).is_some();
            self.has_other_bus |= is_other_bus;
            if text.is_empty() || is_other_bus {
                return Ok(());
            }
            let (bus, rows) = if on_spi {
                ("SPI", "transfer rows")
            } else {
                ("I²C", "Address/data row")
            };
            return Err(format!(
                "{} is not an {bus} annotation with its samples; in PulseView, export the {rows} \
                 in the format `%s %d: %r: %1`",
                quote(&text)
            )
            .into());
        };
        self.has_our_bus = true;
        let kept = match annotation {
            "0" | "1" => return Ok(()),
            _ if on_spi => format!("{row}: {annotation}"),
            _ => annotation.to_owned(),
        };
        let length = kept.len();
        Ok(self.annotations.push((first, line, last, kept), length)?)
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if self.has_other_bus && !self.has_our_bus {
            return Err(capture.options.wrong_bus_error());
        }
        let mut i2c = i2c::Annotations::default();
        let mut spi = spi::Transfers::default();
        for annotation in self.annotations.sorted()? {
            let (first, line, last, text) = annotation?;
            let samples = Some((first, last));
            let outcome = if capture.options.is_spi() {
                spi.read(&text, samples, line, capture)
            } else {
                i2c.read(&text, samples, line, capture)
            };
            capture.keep_line_error(line, outcome)?;
        }
        i2c.finish(capture)?;
        spi.finish(capture)
    }
}
