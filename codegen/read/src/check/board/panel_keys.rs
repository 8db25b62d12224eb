//! The keys of a part that is a board, and those that it must not have.

use super::address::given_address;
use crate::check::wording::count;
use crate::check::{all, key_span, or_default};
use crate::convert::At;
use crate::model::Board;
use crate::raw;
use crate::report::Report;
use crate::span::Span;

/// For each chip, the address that replaces its own and where that is written.
pub fn addresses(
    raw: &raw::Part,
    board: &Board,
    report: &Report,
) -> Option<Vec<Option<(u8, Span)>>> {
    let chips = board.parts.len();
    let (given, span) = match (&raw.address, &raw.addresses) {
        (None, None) => return Some(vec![None; chips]),
        (Some(one), None) => (std::slice::from_ref(one), one.key),
        (None, Some(list)) => (&list.get()?[..], list.key),
        (Some(one), Some(list)) => {
            return report
                .error(list.key, "the addresses are given in two ways")
                .also(one.key, "the other")
                .help("keep either `address` or `addresses`")
                .fail();
        }
    };
    if given.len() != chips {
        return report
            .error(span, format!("this board has {}", count(chips, "chip")))
            .help("give `addresses` with one for each, in the order of its file")
            .fail();
    }
    all(given.iter().zip(&board.parts).map(|(given, part)| {
        let address = given_address(given, &part.chip.bus, report)?;
        Some(Some((address, given.span)))
    }))
}

pub fn quarter_turns(given: &Option<At<u16>>, report: &Report) -> Option<u16> {
    match or_default(given, 0)? {
        degrees @ (0 | 90 | 180 | 270) => Some(degrees / 90),
        _ => report
            .error(given.as_ref()?.span, "a board is turned by quarters")
            .help("write 0, 90, 180 or 270")
            .fail(),
    }
}

/// Reports the keys of a chip on a part that is a board.
pub fn check_no_settings(raw: &raw::Part, report: &Report) {
    let keys = [
        key_span(&raw.chip),
        key_span(&raw.layout),
        key_span(&raw.values),
    ];
    let fills = raw.fill.keys().map(|(_, span)| span);
    if let Some(span) = keys.into_iter().flatten().chain(fills).next() {
        report
            .error(
                span,
                "a part that is a board has its chips and settings from there",
            )
            .help("to change them, name a file that `extends` that board");
    }
}

/// Reports the keys of a board on a part that is a chip.
pub fn check_no_placement(raw: &raw::Part, report: &Report) {
    let keys = [
        key_span(&raw.addresses),
        key_span(&raw.x),
        key_span(&raw.y),
        key_span(&raw.rotation),
    ];
    if let Some(span) = keys.into_iter().flatten().next() {
        report
            .error(span, "this key is for a part that is a board")
            .help("a chip has one `address`, and its pixels are placed in `[wiring]`");
    }
}
