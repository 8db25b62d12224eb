//! Lists of lines and of pixel positions, whose ranges may have a step: "0:10:2".

use std::ops::RangeInclusive;

use crate::check::types::ranges::ends;
use crate::convert::At;
use crate::limits;
use crate::raw::{Lines, OneOrMany, Positions, Range};
use crate::report::Report;

#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Sw,
    Cs,
}

/// The SW or CS lines in the order given. A line may come more than once.
pub fn lines(given: &Lines, kind: LineKind, report: &Report) -> Option<Vec<u8>> {
    let (name, prefixes): (_, &[_]) = match kind {
        LineKind::Sw => ("SW", &["sw"]),
        LineKind::Cs => ("CS", &["cs", "out"]),
    };
    let syntax = NumberSyntax {
        prefixes,
        bounds: 1..=255,
        outside: format!("there is no such {name} line"),
        help: "lines count from 1, as on the pins, up to 255".to_owned(),
    };
    let lines = syntax.list(given, report)?;
    Some(lines.into_iter().map(|line| line as u8).collect())
}

/// The given columns or rows of a board that has `length` of them, or else all.
pub fn positions(
    given: &Option<Positions>,
    key: &str,
    length: u16,
    report: &Report,
) -> Option<Vec<u16>> {
    let Some(given) = given else {
        return Some((0..length).collect());
    };
    let syntax = NumberSyntax {
        prefixes: &[],
        bounds: 0..=length - 1,
        outside: "these pixels are off the board".to_owned(),
        help: format!("`{key}` goes from 0 to {} on this board", length - 1),
    };
    syntax.list(given, report)
}

/// What a list of numbers may hold, and the error for a number that it may not.
struct NumberSyntax {
    /// What a number may follow, as "sw" in "SW1:SW8".
    prefixes: &'static [&'static str],
    bounds: RangeInclusive<u16>,
    /// The title of the error for a number out of bounds. `help` is its help.
    outside: String,
    help: String,
}

impl NumberSyntax {
    fn list(&self, given: &At<OneOrMany<At<Range>>>, report: &Report) -> Option<Vec<u16>> {
        let mut list = Vec::new();
        for range in given.get()?.as_slice() {
            list.extend(self.range(range, report)?);
            if list.len() > limits::PIXELS {
                return report
                    .error(range.span, "this list is too long")
                    .help(format!("it stands for at most {} numbers", limits::PIXELS))
                    .fail();
            }
        }
        if list.is_empty() {
            return report
                .error(given.span, "this list is empty")
                .help("give at least one number")
                .fail();
        }
        Some(list)
    }

    fn range(&self, given: &At<Range>, report: &Report) -> Option<Vec<u16>> {
        let Some((first, last, step)) = self.parse(given) else {
            return report
                .error(given.span, "this is neither a number nor a range")
                .help("write `3`, `\"1:12\"`, `\"12:1\"`, or `\"1:11:2\"` for steps of 2")
                .fail();
        };
        let within = |end| {
            u16::try_from(end)
                .ok()
                .filter(|end| self.bounds.contains(end))
        };
        let (Some(first), Some(last)) = (within(first), within(last)) else {
            return report
                .error(given.span, &self.outside)
                .help(&self.help)
                .fail();
        };
        if usize::from(first.abs_diff(last)) % step != 0 {
            return report
                .error(
                    given.span,
                    format!("steps of {step} from {first} miss {last}"),
                )
                .help("a range is written \"first:last:step\", and includes both ends")
                .fail();
        }
        let mut numbers: Vec<_> = (first.min(last)..=first.max(last)).step_by(step).collect();
        if first > last {
            numbers.reverse();
        }
        Some(numbers)
    }

    /// The first number, the last and the step.
    fn parse(&self, range: &Range) -> Option<(i64, i64, usize)> {
        let text = match range {
            Range::Integer(number) => return Some((*number, *number, 1)),
            Range::Text(text) => text,
        };
        let (text, step) = match text.rsplit_once(':') {
            Some((range, step)) if range.contains(':') => (range, step.trim().parse().ok()?),
            _ => (text.as_str(), 1),
        };
        let (first, last) = ends(&Range::Text(text.to_owned()), self.prefixes)?;
        (step > 0).then_some((first.into(), last.into(), step))
    }
}
