//! Parses one file's TOML to a tree, and explains its syntax errors.

use std::collections::BTreeMap;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue, Error};

use super::files::File;
use crate::hints;
use crate::report::Report;
use crate::tree::{Entry, Node, NodeKind};

/// Only so many duplicate keys have their first use looked up, since each costs another parse.
const DUPLICATES_TRACED: usize = 8;

/// Parses a file. A bad value becomes an `Invalid` node. After any other syntax error the tree
/// cannot be trusted, and there is none.
pub fn parse(file: &File, report: &Report) -> Option<Node> {
    let (table, errors) = DeTable::parse_recoverable(&file.text);
    let mut parser = Parser {
        file,
        report,
        errors: BTreeMap::new(),
    };
    for error in &errors {
        let start = error.span().map_or(0, |span| span.start);
        parser.errors.entry(start).or_insert(error);
    }
    let kind = parser.table(table.into_inner());

    parser.report_rest();
    let span = file.span(0..0);
    parser.errors.is_empty().then_some(Node { span, kind })
}

struct Parser<'a> {
    file: &'a File,
    report: &'a Report,
    /// The errors that have not been reported yet, by the offset at which they start.
    errors: BTreeMap<usize, &'a Error>,
}

impl Parser<'_> {
    /// Reports the errors that are not within a value, one for each line.
    fn report_rest(&self) {
        let text = &self.file.text;
        let mut end_of_line = None;
        for (count, (&start, error)) in self.errors.iter().enumerate() {
            // The parser's further complaints about a line follow from its first.
            if end_of_line.is_some_and(|end| start <= end) {
                continue;
            }
            let rest = text.get(start..).unwrap_or_default();
            end_of_line = Some(start + rest.find('\n').unwrap_or(rest.len()));
            let range = error.span().unwrap_or_default();
            let draft = self
                .report
                .error(self.file.span(range.clone()), error.message());
            if error.message() == "duplicate key" {
                let draft = draft.help("a table has each key once; remove or rename one of them");
                if count < DUPLICATES_TRACED
                    && let Some(first) = first_use(text, range)
                {
                    draft.also(self.file.span(first), "first given here");
                }
            } else {
                let line_start = text[..text.len() - rest.len()]
                    .rfind('\n')
                    .map_or(0, |end| end + 1);
                draft.help(hints::line_hint(
                    text[line_start..].lines().next().unwrap_or_default(),
                ));
            }
        }
    }

    fn table(&mut self, table: DeTable<'_>) -> NodeKind {
        let mut entries: Vec<_> = table
            .into_iter()
            .map(|(key, value)| Entry {
                key_span: self.file.span(key.span()),
                key: key.into_inner().into_owned(),
                node: self.node(value),
            })
            .collect();
        entries.sort_by_key(|entry| entry.key_span);
        NodeKind::Table(entries)
    }

    fn node(&mut self, value: Spanned<DeValue<'_>>) -> Node {
        let range = value.span();
        let span = self.file.span(range.clone());
        let kind = match value.into_inner() {
            DeValue::Table(table) => self.table(table),
            DeValue::Array(items) => {
                NodeKind::List(items.into_iter().map(|item| self.node(item)).collect())
            }
            _ if self.report_bad_value(range) => NodeKind::Invalid,
            DeValue::String(text) => NodeKind::Text(text.into_owned()),
            DeValue::Boolean(value) => NodeKind::Bool(value),
            DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix())
                .map_or(
                    NodeKind::Unsupported("a number beyond 64 bits"),
                    NodeKind::Integer,
                ),
            DeValue::Float(_) => NodeKind::Unsupported("a number with a fraction"),
            DeValue::Datetime(_) => NodeKind::Unsupported("a date or time"),
        };
        Node { span, kind }
    }

    /// Reports the errors within a value as one, if there is a hint for it, and says whether it
    /// did.
    fn report_bad_value(&mut self, range: Range<usize>) -> bool {
        let within: Vec<_> = self
            .errors
            .range(range.start..=range.end)
            .map(|(&at, &error)| (at, error))
            .collect();
        let Some((_, first)) = within.first() else {
            return false;
        };
        let text = self.file.text.get(range.clone()).unwrap_or_default();
        let Some(hint) = hints::value_hint(text) else {
            return false;
        };
        if text.starts_with('"') {
            let span = self.file.span(first.span().unwrap_or(range));
            self.report.error(span, first.message()).help(hint);
        } else {
            self.report
                .error(
                    self.file.span(range),
                    format!("`{text}` is not a TOML value"),
                )
                .help(hint);
        }
        for (start, _) in within {
            self.errors.remove(&start);
        }
        true
    }
}

/// Finds the first use of a duplicate key, which the parser does not name. It renames the
/// duplicate, parses again, and looks for the key in the table that has the new name.
fn first_use(text: &str, duplicate: Range<usize>) -> Option<Range<usize>> {
    const STAND_IN: &str = "the duplicate";

    fn beside(value: &DeValue<'_>, key: &str) -> Option<Range<usize>> {
        match value {
            DeValue::Table(table) if table.contains_key(STAND_IN) => {
                Some(table.get_key_value(key)?.0.span())
            }
            DeValue::Table(table) => table
                .values()
                .find_map(|value| beside(value.get_ref(), key)),
            DeValue::Array(items) => items.iter().find_map(|item| beside(item.get_ref(), key)),
            _ => None,
        }
    }

    let key = text.get(duplicate.clone())?.trim_matches(['"', '\'']);
    let renamed = format!(
        "{}'{STAND_IN}'{}",
        &text[..duplicate.start],
        &text[duplicate.end..]
    );
    let (table, _) = DeTable::parse_recoverable(&renamed);
    beside(&DeValue::Table(table.into_inner()), key).filter(|first| first.end <= duplicate.start)
}
