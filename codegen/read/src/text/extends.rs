//! Resolves `extends`: lays a file, the *variant*, over its *base*.
//!
//! The base is read first, with its own bases. The paths in `remove` are taken out of it, and the
//! variant is merged into what is left. Tables merge key by key, and any other value is replaced:
//!
//! ```text
//! # base.toml                 # variant.toml                  # result
//! [register.mode]             extends = "base.toml"           [register.mode]
//! address = 0x00              remove = ["register.id"]        address = 0x00
//! reset = 0                   register.mode.reset = 1         reset = 1
//! [register.id]
//! address = 0xFC
//! ```
//!
//! All this happens on the tree, so the checks see one description, and each value still has its
//! span in the file that gave it.

use super::files::FileId;
use super::{Files, Origin, straps, syntax};
use crate::convert::{At, convert};
use crate::limits;
use crate::report::Report;
use crate::span::Span;
use crate::tree::{Node, NodeKind};

/// The top-level keys that are about the base's own chip, and say nothing of a variant's.
const NOT_INHERITED: &[&str] = &["evidence"];

impl Files {
    /// The tree of a description, merged with those of its bases. `named_at` is the text that asked
    /// for it, if a file did.
    pub fn tree(
        &mut self,
        origin: Origin,
        named_at: Option<Span>,
        report: &Report,
    ) -> Option<Node> {
        self.extended(origin, named_at, &mut Vec::new(), report)
    }

    /// What a reference to another description names, seen from the file that holds it.
    pub fn follow(&self, reference: &At<String>, report: &Report) -> Option<Origin> {
        let file = self.file_of(reference.span);
        file.origin.follow(reference.get()?, reference.span, report)
    }

    /// Does the work of `tree`. `chain` holds the files that led here, each with the span of its
    /// `extends`.
    fn extended(
        &mut self,
        origin: Origin,
        named_at: Option<Span>,
        chain: &mut Vec<(FileId, Span)>,
        report: &Report,
    ) -> Option<Node> {
        let id = self.open(origin, named_at, report)?;
        check_chain(chain, id, named_at, report)?;
        let mut tree = syntax::parse(self.get(id), report)?;
        check_format(&tree, report)?;

        let Some(extends) = tree.get("extends") else {
            if let Some(remove) = tree.get("remove") {
                report
                    .error(remove.span, "there is no base to remove from")
                    .help("name the base with `extends`");
            }
            straps::expand(&mut tree, None, report);
            return Some(tree);
        };
        let extends: At<String> = convert(extends, "extends", report);
        let origin = self.follow(&extends, report)?;
        chain.push((id, extends.span));
        let mut base = self.extended(origin, Some(extends.span), chain, report)?;
        if let Some(paths) = tree.get("remove") {
            remove_all(&mut base, &convert(paths, "remove", report), report)?;
        }
        straps::expand(&mut tree, Some(&mut base), report);
        base.span = tree.span;
        if let NodeKind::Table(entries) = &mut base.kind {
            entries.retain(|entry| !NOT_INHERITED.iter().any(|&key| entry.key == key));
        }
        inherit_optional(&mut tree, &base);
        base.merge(tree);
        Some(base)
    }
}

fn check_chain(
    chain: &[(FileId, Span)],
    next: FileId,
    named_at: Option<Span>,
    report: &Report,
) -> Option<()> {
    if let Some(first) = chain.iter().position(|&(file, _)| file == next) {
        let mut draft = report
            .error(named_at, "`extends` goes round in a circle")
            .label("this leads back to a file that extends it")
            .help("one of the files must stand on its own");
        for &(_, span) in &chain[first..chain.len() - 1] {
            draft = draft.also(span, "part of the circle");
        }
        return draft.fail();
    }
    if chain.len() > limits::EXTENDS_DEPTH {
        return report
            .error(named_at, "too many bases")
            .help(format!(
                "`extends` goes at most {} files deep",
                limits::EXTENDS_DEPTH
            ))
            .fail();
    }
    Some(())
}

/// Checks the key `format`. It gives up only on a newer format, whose keys would all be reported as
/// unknown.
fn check_format(tree: &Node, report: &Report) -> Option<()> {
    let known = limits::FORMAT;
    let Some(format) = tree.get("format") else {
        report
            .error(tree.span, "missing key `format`")
            .help(format!("begin the file with `format = {known}`"));
        return Some(());
    };
    match convert::<At<i64>>(format, "format", report).get() {
        Some(&newer) if newer > known => {
            return report
                .error(
                    format.span,
                    format!("format {newer} is newer than this version of is31fl"),
                )
                .label(format!("this version reads format {known}"))
                .help("update is31fl")
                .fail();
        }
        Some(older @ ..=0) => {
            report
                .error(format.span, format!("there is no format {older}"))
                .help(format!("write `format = {known}`"));
        }
        _ => {}
    }
    Some(())
}

fn remove_all(base: &mut Node, paths: &At<Vec<At<String>>>, report: &Report) -> Option<()> {
    if paths.len() > limits::REMOVALS {
        return report
            .error(paths.key, "too many removals")
            .help(format!("`remove` lists at most {} paths", limits::REMOVALS))
            .fail();
    }
    for path in paths.iter().filter(|path| path.get().is_some()) {
        remove(base, path, path.span, report);
    }
    Some(())
}

/// Removes what is at a dotted `path`, which is written at `span`.
fn remove(node: &mut Node, path: &str, span: Span, report: &Report) {
    let (key, rest) = path
        .split_once('.')
        .map_or((path, None), |(key, rest)| (key, Some(rest)));
    let NodeKind::Table(entries) = &mut node.kind else {
        report
            .error(
                span,
                format!("cannot remove `{key}` from {}", node.kind.describe()),
            )
            .also(node.span, "this has no keys")
            .help("give the whole value again instead");
        return;
    };
    match (entries.iter().position(|entry| entry.key == key), rest) {
        (Some(found), Some(rest)) => remove(&mut entries[found].node, rest, span, report),
        (Some(found), None) => report.note_removal(entries.remove(found).key, span),
        // A base loses these notes when a doubt is settled, which must not break its variants.
        (None, None) if matches!(key, "unverified" | "disputed") => {}
        (None, _) => {
            let known = &mut entries.iter().map(|entry| entry.key.as_str());
            report.unknown(span, "key of the base", key, known);
        }
    }
}

/// Adds the base's `optional` paths to the variant's. Every other list is replaced.
fn inherit_optional(tree: &mut Node, base: &Node) {
    let (NodeKind::Table(entries), Some(inherited)) = (&mut tree.kind, base.get("optional")) else {
        return;
    };
    let own = entries.iter_mut().find(|entry| entry.key == "optional");
    if let (Some(NodeKind::List(own)), NodeKind::List(inherited)) =
        (own.map(|entry| &mut entry.node.kind), &inherited.kind)
    {
        own.extend_from_slice(inherited);
    }
}
