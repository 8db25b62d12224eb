//! Loads the description that a part names, which is a chip for `chip` and a board for `board`.

use crate::check::{self, Checker, is_board, read_tree};
use crate::convert::{At, convert};
use crate::raw;
use crate::report::Report;
use crate::text::Files;

/// The chip that another description names, and its name if it is a built-in one.
pub fn named_chip<'r>(
    reference: &At<String>,
    files: &mut Files,
    report: &'r Report,
) -> Option<(Checker<'r>, Option<&'static str>)> {
    let origin = files.follow(reference, report)?;
    let built_in = origin.built_in_name();
    let tree = read_tree(origin, Some(reference.span), files, report)?;
    if is_board(&tree) {
        return report
            .error(reference.span, format!("`{}` is a board", reference.value))
            .help("name the description of a chip, or write `board` in place of `chip`")
            .fail();
    }
    let checker = check::chip(&convert(&tree, "the file", report), report);
    if built_in.is_none() {
        checker.warn_of_unused_keys(&tree);
    }
    Some((checker, built_in))
}

/// The board that another one names as a part.
pub fn named_board(
    reference: &At<String>,
    files: &mut Files,
    report: &Report,
) -> Option<At<raw::Board>> {
    let origin = files.follow(reference, report)?;
    let tree = files.tree(origin, Some(reference.span), report)?;
    if !is_board(&tree) {
        return report
            .error(reference.span, format!("`{}` is a chip", reference.value))
            .help("write `chip` in place of `board`, and wire its LEDs")
            .fail();
    }
    Some(convert(&tree, "the file", report))
}
