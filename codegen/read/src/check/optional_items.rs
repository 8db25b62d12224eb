//! A variant drops those `optional` items of its bases that do not fit it.
//!
//! So a base can gain an item that names a register, although some variant has removed that
//! register. If the base has `optional = ["blink"]` and the variant `remove = ["plane.blink"]`, the
//! table `[blink]` would name an unknown plane, and goes too. Whether an item fits is found by
//! running the checks with it and without it.

use crate::check;
use crate::convert::convert;
use crate::limits;
use crate::report::Report;
use crate::span::Span;
use crate::tree::{Node, NodeKind};

/// A chip's merged tree, less each optional item without which it has fewer errors.
pub fn drop_unfitting(mut tree: Node, report: &Report) -> Node {
    let paths = inherited_paths(&tree);
    if paths.is_empty() {
        return tree;
    }
    let mut errors = count_errors(&tree, report);
    for (path, listed_at) in paths {
        if errors == 0 {
            break;
        }
        let mut without = tree.clone();
        prune(&mut without, Some(&path), listed_at);
        let left = count_errors(&without, report);
        if left < errors {
            tree = without;
            errors = left;
        }
    }
    tree
}

/// The paths that the bases list in `optional`, each with its span.
fn inherited_paths(tree: &Node) -> Vec<(String, Span)> {
    let Some(NodeKind::List(items)) = tree.get("optional").map(|list| &list.kind) else {
        return Vec::new();
    };
    let paths = items.iter().filter_map(|item| match &item.kind {
        NodeKind::Text(path) if tree.span.is_in_outer_file(item.span) => {
            Some((path.clone(), item.span))
        }
        _ => None,
    });
    paths.take(limits::OPTIONAL_PATHS).collect()
}

fn count_errors(tree: &Node, report: &Report) -> usize {
    let trial = report.scratch();
    check::chip(&convert(tree, "the file", &trial), &trial);
    trial.error_count()
}

/// Removes what is at `path`, or everything if there is no path. What a variant of the file that
/// has `listed_at` wrote itself is kept.
fn prune(node: &mut Node, path: Option<&str>, listed_at: Span) {
    let NodeKind::Table(entries) = &mut node.kind else {
        return;
    };
    let (key, rest) = match path.and_then(|path| path.split_once('.')) {
        Some((key, rest)) => (Some(key), Some(rest)),
        None => (path, None),
    };
    entries.retain_mut(|entry| {
        if key.is_some_and(|key| key != entry.key) || entry.key_span.is_in_outer_file(listed_at) {
            return true;
        }
        prune(&mut entry.node, rest, listed_at);
        rest.is_some() || matches!(&entry.node.kind, NodeKind::Table(left) if !left.is_empty())
    });
}
