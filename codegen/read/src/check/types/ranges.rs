//! Ranges of bits and of lines, as datasheets write them.

use crate::convert::At;
use crate::raw::{Lines, Range};
use crate::report::Report;

/// The lowest bit and the width of a range of bits.
pub fn bits(given: &At<Range>, report: &Report) -> Option<(u32, u32)> {
    match ends(given.get()?, &["d", "bit", "b"]) {
        Some((one, other)) if one.max(other) < 256 => {
            Some((one.min(other), one.abs_diff(other) + 1))
        }
        _ => report
            .error(given.span, "these are no bits of a register")
            .help("write one bit, as in `bits = 0`, or a range, as in `bits = \"7:6\"`")
            .fail(),
    }
}

/// The first and the last line of a range, which may go upwards or downwards.
pub fn lines(given: &At<Range>, report: &Report) -> Option<(u8, u8)> {
    match ends(given.get()?, &["sw", "cs", "out"]) {
        Some((first @ 1..=255, last @ 1..=255)) => Some((first as u8, last as u8)),
        _ => report
            .error(given.span, "these are no lines of a matrix")
            .help("lines count from 1 to 255; write one, as in `3`, or a range, as in `\"1:12\"`")
            .fail(),
    }
}

/// Every line of a list, in the order given. None may come twice.
pub fn line_list(given: &Lines, report: &Report) -> Option<Vec<u8>> {
    let mut list = Vec::new();
    for range in given.get()?.as_slice() {
        let (first, last) = lines(range, report)?;
        for step in 0..=first.abs_diff(last) {
            let line = if first < last {
                first + step
            } else {
                first - step
            };
            if list.contains(&line) {
                return report
                    .error(range.span, format!("line {line} is listed twice"))
                    .help("list each line once")
                    .fail();
            }
            list.push(line);
        }
    }
    if list.is_empty() {
        return report
            .error(given.span, "there are no lines")
            .help("list at least one")
            .fail();
    }
    Some(list)
}

/// The numbers at both ends, each of which may follow one of `prefixes`.
pub fn ends(range: &Range, prefixes: &[&str]) -> Option<(u32, u32)> {
    let text = match range {
        Range::Integer(number) => {
            return u32::try_from(*number).ok().map(|number| (number, number));
        }
        Range::Text(text) => text.to_ascii_lowercase(),
    };
    let number = |end: &str| {
        let end = end.trim();
        let digits = prefixes.iter().find_map(|prefix| end.strip_prefix(prefix));
        digits.unwrap_or(end).trim().parse().ok()
    };
    let (first, last) = text.split_once(':').unwrap_or((&text, &text));
    Some((number(first)?, number(last)?))
}
