//! The tree of a file as the checks take it, and whether it is a chip's or a board's.

use super::optional_items;
use crate::report::Report;
use crate::span::Span;
use crate::text::{Files, Origin};
use crate::tree::Node;

/// The merged tree of a description, without the `optional` items that do not fit it. A built-in
/// variant lists all that it drops in `remove`, which spares users' builds the trial runs of the
/// checks.
pub fn read_tree(
    origin: Origin,
    named_at: Option<Span>,
    files: &mut Files,
    report: &Report,
) -> Option<Node> {
    let is_built_in = origin.built_in_name().is_some();
    let tree = files.tree(origin, named_at, report)?;
    if is_built_in || is_board(&tree) {
        return Some(tree);
    }
    Some(optional_items::drop_unfitting(tree, report))
}

/// Whether the tree has any key that only a board has. So a board that lacks its `[board]` is told
/// that, and not that `part` is no key of a chip.
pub fn is_board(tree: &Node) -> bool {
    ["board", "part", "wiring"]
        .iter()
        .any(|key| tree.get(key).is_some())
}
