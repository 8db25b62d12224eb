//! PulseView's export of annotations in its default format, `%s %d: %r: %1`:
//! `126-174 I²C: Address/data: Data write: FE`.

use super::{Capture, LineError, quote, read_each, sigrok};

/// The samples before the decoder's name, and the row and annotation after it.
fn split(line: &str) -> Option<(&str, &str)> {
    // A file in a legacy code page has lost its `²` by now.
    ["I²C:", "I\u{FFFD}C:", "I2C:"]
        .iter()
        .find_map(|name| line.split_once(name))
}

pub fn is_annotation(line: &str) -> bool {
    split(line).is_some()
}

/// The first sample, and the annotation without its row.
fn parse(line: &str) -> Option<(u64, &str)> {
    let (samples, text) = split(line)?;
    let start = samples.split_once('-')?.0.parse().ok()?;
    Some((start, text.split_once(':')?.1.trim()))
}

pub fn read(lines: &[(&str, usize)], capture: &mut Capture) -> Vec<LineError> {
    let mut annotations = Vec::new();
    let mut errors = read_each(lines, |text, line| {
        let (start, annotation) = parse(text).ok_or_else(|| {
            format!(
                "{} is not an I²C annotation with its samples; in PulseView, export the \
                 Address/data row in the format `%s %d: %r: %1`",
                quote(text)
            )
        })?;
        annotations.push((start, (annotation, line)));
        Ok(())
    });
    // The file is not in the order of time: an address may stand before its start condition.
    annotations.sort_by_key(|&(start, _)| start);
    let in_order: Vec<_> = annotations.into_iter().map(|(_, it)| it).collect();
    let mut reader = sigrok::Reader::default();
    errors.extend(read_each(&in_order, |text, line| {
        reader.annotate(text, line, capture)
    }));
    errors.sort_by_key(|error| error.line);
    errors
}
