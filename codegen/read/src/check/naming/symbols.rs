//! The names that a description declares.
//!
//! An item that failed its checks is declared all the same, but has no position in the model. So a
//! reference to it fails without an "unknown name" error, which would be misleading.

use std::collections::BTreeMap;

use crate::convert::At;
use crate::report::Report;
use crate::span::Span;

/// The items of one kind by name: where each is declared and, if it passed its checks, its position
/// in the model's list.
#[derive(Default)]
pub struct SymbolTable(BTreeMap<String, (Span, Option<usize>)>);

impl SymbolTable {
    /// Declares `name`, and adds the item to `list` if it passed its checks.
    pub fn add<T>(&mut self, name: &str, span: Span, item: Option<T>, list: &mut Vec<T>) {
        let position = item.is_some().then_some(list.len());
        self.0.insert(name.to_owned(), (span, position));
        list.extend(item);
    }

    /// The position of an item. A name that is not declared is reported as an unknown `what`.
    pub fn find(&self, what: &str, name: &At<&str>, report: &Report) -> Option<usize> {
        match self.0.get(*name.get()?) {
            Some(&(_, position)) => position,
            None => {
                report.unknown(name.span, what, name, &mut self.names());
                None
            }
        }
    }

    /// The position of an item, as `find` gives it, but without an error for an unknown name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.get(name)?.1
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Where `name` is declared. For an unknown name, it is the start of the first file.
    pub fn span(&self, name: &str) -> Span {
        self.0
            .get(name)
            .map_or_else(Span::default, |&(span, _)| span)
    }
}

/// The symbol tables of one chip.
#[derive(Default)]
pub struct Names {
    pub pages: SymbolTable,
    pub enums: SymbolTable,
    /// The values of each enum, by the enum's position.
    pub values: Vec<SymbolTable>,
    pub units: SymbolTable,
    pub registers: SymbolTable,
    /// The fields of each register, by the register's position.
    pub fields: Vec<SymbolTable>,
    pub planes: SymbolTable,
    pub layouts: SymbolTable,
    pub rules: SymbolTable,
}
