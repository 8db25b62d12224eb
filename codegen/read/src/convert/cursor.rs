//! A place in the tree, read as the plain value that a raw type asks for.

use std::cell::Cell;
use std::ops::RangeInclusive;

use crate::report::Report;
use crate::span::Span;
use crate::tree::{Entry, Node, NodeKind};

/// The value that is being converted. Each method reads it as one type; if it is not of that type,
/// the method reports so and returns a placeholder.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub(super) input: Input<'a>,
    /// The nearest key, which errors call the value by.
    pub(super) name: &'a str,
    /// Where that key is written. For an item of a list, it is where the item is.
    pub(super) key: Span,
    pub(super) report: &'a Report,
    /// How many placeholders have been handed out. An [`At`](super::At) is invalid if this grew
    /// while its value was converted.
    pub(super) placeholders: &'a Cell<usize>,
}

#[derive(Clone, Copy)]
pub enum Input<'a> {
    Node(&'a Node),
    /// The entries of a table, less those whose keys are listed. This is a `rest_of_table`.
    Rest(&'a [Entry], &'static [&'static str]),
    /// A key that its table lacks.
    Missing,
    /// The content of a value whose error has been reported already.
    Placeholder,
}

impl<'a> Cursor<'a> {
    pub fn new(
        node: &'a Node,
        name: &'a str,
        report: &'a Report,
        placeholders: &'a Cell<usize>,
    ) -> Self {
        Self {
            input: Input::Node(node),
            name,
            key: node.span,
            report,
            placeholders,
        }
    }

    pub fn is_given(self) -> bool {
        !matches!(self.input, Input::Missing | Input::Placeholder)
    }

    pub fn boolean(self) -> bool {
        match (self.input, self.kind()) {
            (Input::Missing, _) => false,
            (_, Some(NodeKind::Bool(value))) => *value,
            _ => self.expected("true or false", false),
        }
    }

    pub fn integer(self, range: RangeInclusive<i64>) -> i64 {
        match self.kind() {
            Some(NodeKind::Integer(value)) if range.contains(value) => *value,
            Some(NodeKind::Integer(value)) => {
                self.report
                    .error(self.span(), format!("{value} does not fit `{}`", self.name))
                    .help(format!(
                        "write a number from {} to {}",
                        range.start(),
                        range.end()
                    ));
                self.placeholder(0)
            }
            _ => self.expected("an integer", 0),
        }
    }

    pub fn text(self) -> &'a str {
        match self.kind() {
            Some(NodeKind::Text(text)) => text,
            _ => self.expected("a string", ""),
        }
    }

    pub fn items(self) -> Vec<Self> {
        match (self.input, self.kind()) {
            (Input::Missing, _) => Vec::new(),
            (_, Some(NodeKind::List(items))) => items.iter().map(|item| self.item(item)).collect(),
            _ => self.expected("a list", Vec::new()),
        }
    }

    /// The items of a list that must have this length.
    pub fn exactly(self, length: usize) -> Vec<Self> {
        match self.kind() {
            Some(NodeKind::List(items)) if items.len() == length => self.items(),
            _ => self.expected(
                &format!("a list of {length}"),
                vec![self.with(Input::Placeholder); length],
            ),
        }
    }

    /// Counts a placeholder, and passes it on.
    pub(super) fn placeholder<T>(self, placeholder: T) -> T {
        self.placeholders.set(self.placeholders.get() + 1);
        placeholder
    }

    pub(super) fn kind(self) -> Option<&'a NodeKind> {
        match self.input {
            Input::Node(node) => Some(&node.kind),
            _ => None,
        }
    }

    pub(super) fn span(self) -> Span {
        match self.input {
            Input::Node(node) => node.span,
            _ => self.key,
        }
    }

    pub(super) fn with(self, input: Input<'a>) -> Self {
        Self { input, ..self }
    }

    fn item(self, node: &'a Node) -> Self {
        Self {
            key: node.span,
            ..self.with(Input::Node(node))
        }
    }

    pub(super) fn entry(self, entry: &'a Entry) -> Self {
        Self {
            name: &entry.key,
            key: entry.key_span,
            ..self.item(&entry.node)
        }
    }
}
