//! A makefile's variables, and their expansion.

use std::collections::{BTreeMap, BTreeSet};

use super::syntax::{Operator, find_outside_brackets};
use super::{MAX_DEPTH, functions};
use crate::import::qmk::diagnostic::SourceLocation;
use crate::import::qmk::folder::Folder;

/// The most bytes that one expansion may look at, which stops variables that grow without end.
const MAX_EXPANDED_BYTES: usize = 1 << 20;

pub struct Variables<'a> {
    folder: &'a Folder,
    values: BTreeMap<String, Variable>,
    /// The names of the variables from the command line, which no makefile changes.
    frozen: BTreeSet<String>,
}

#[derive(Default)]
struct Variable {
    /// The text of the assignment and of each later `+=`, with its location.
    pieces: Vec<(String, SourceLocation)>,
    /// The variable was set with `:=`, so text that is added to it is expanded at once.
    is_simple: bool,
    /// The unknowns that were met in the text that was expanded at once.
    unknown: Vec<String>,
}

#[derive(Default)]
pub struct Expansion {
    pub text: String,
    /// The unknowns: variables that nothing has set, and calls that are not carried out. Each has
    /// expanded to no text.
    pub unknown: Vec<String>,
}

impl<'a> Variables<'a> {
    pub fn new(folder: &'a Folder) -> Self {
        Self {
            folder,
            values: BTreeMap::new(),
            frozen: BTreeSet::new(),
        }
    }

    pub fn assign(
        &mut self,
        name: &str,
        operator: Operator,
        text: &str,
        location: &SourceLocation,
    ) {
        let old = self.values.get(name);
        if self.frozen.contains(name) || (operator == Operator::Default && old.is_some()) {
            return;
        }
        let appends = operator == Operator::Append;
        let is_simple =
            operator == Operator::Simple || (appends && old.is_some_and(|old| old.is_simple));
        let mut unknown = Vec::new();
        let text = if operator == Operator::Shell {
            format!("$(shell {text})")
        } else if is_simple {
            let expansion = self.expand(text);
            unknown = expansion.unknown;
            expansion.text.replace('$', "$$")
        } else {
            text.to_owned()
        };
        let old = self.values.remove(name).filter(|_| appends);
        let mut variable = old.unwrap_or_default();
        variable.is_simple = is_simple;
        variable.pieces.push((text, location.clone()));
        variable.unknown.extend(unknown);
        variable.unknown.sort();
        variable.unknown.dedup();
        self.values.insert(name.to_owned(), variable);
    }

    /// Sets a variable as make's command line does, so that no later assignment changes it.
    pub fn set_frozen(&mut self, name: &str, text: &str, location: &SourceLocation) {
        self.assign(name, Operator::Recursive, text, location);
        self.frozen.insert(name.to_owned());
    }

    /// Empties the variable. It stays known, so a condition on it is decided.
    pub fn undefine(&mut self, name: &str) {
        self.assign(
            name,
            Operator::Recursive,
            "",
            &SourceLocation::without_line("a makefile"),
        );
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.values.keys().map(String::as_str)
    }

    /// Whether the variable is not empty, which is what `ifdef` tests. Gives `None` if nothing has
    /// set it.
    pub fn has_text(&self, name: &str) -> Option<bool> {
        let pieces = &self.values.get(name)?.pieces;
        Some(pieces.iter().any(|(text, _)| !text.is_empty()))
    }

    /// The expanded text of each assignment that makes up a variable, with its location.
    pub fn pieces(&self, name: &str) -> impl Iterator<Item = (String, &SourceLocation)> {
        let variable = self.values.get(name);
        let pieces = variable.into_iter().flat_map(|variable| &variable.pieces);
        pieces.map(|(text, location)| (self.expand(text).text, location))
    }

    /// A variable's expanded and trimmed text, and the location of its last assignment.
    pub fn value(&self, name: &str) -> Option<(String, &SourceLocation)> {
        let (_, location) = self.values.get(name)?.pieces.last()?;
        let text = self.expand(&format!("$({name})")).text;
        Some((text.trim().to_owned(), location))
    }

    pub fn expand(&self, text: &str) -> Expansion {
        let mut expander = Expander {
            variables: self,
            unknown: Vec::new(),
            budget: MAX_EXPANDED_BYTES,
        };
        Expansion {
            text: expander.text(text, 0),
            unknown: expander.unknown,
        }
    }
}

/// The state of one expansion.
struct Expander<'a> {
    variables: &'a Variables<'a>,
    unknown: Vec<String>,
    budget: usize,
}

impl Expander<'_> {
    /// Expands every `$` in a text.
    fn text(&mut self, mut rest: &str, depth: usize) -> String {
        self.budget = self.budget.saturating_sub(rest.len() + 1);
        if depth > MAX_DEPTH || self.budget == 0 {
            return self.give_up(rest.to_owned());
        }
        let mut text = String::new();
        while let Some((before, after)) = rest.split_once('$') {
            text += before;
            let first = after.chars().next();
            let (name, inside) = after.split_at(first.map_or(0, char::len_utf8));
            rest = inside;
            match (name, find_outside_brackets(inside, &[')', '}'])) {
                ("$", _) => text.push('$'),
                ("(" | "{", Some(end)) => {
                    text += &self.reference(&inside[..end], depth + 1);
                    rest = &inside[end + 1..];
                }
                ("(" | "{", None) => return text + &self.give_up(format!("${after}")),
                _ => text += &self.variable(name, depth + 1),
            }
        }
        text + rest
    }

    /// Expands a call or a variable. `inside` is what stands between `$(` and `)`.
    fn reference(&mut self, inside: &str, depth: usize) -> String {
        if let Some(space) = find_outside_brackets(inside, &[' ', '\t']) {
            let mut arguments = Vec::new();
            let mut rest = inside[space..].trim_start();
            while let Some(comma) = find_outside_brackets(rest, &[',']) {
                arguments.push(self.text(&rest[..comma], depth));
                rest = &rest[comma + 1..];
            }
            arguments.push(self.text(rest, depth));
            let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
            let result = functions::call(&inside[..space], &arguments, self.variables.folder);
            return result.unwrap_or_else(|| self.give_up(format!("$({inside})")));
        }
        let name = self.text(inside, depth);
        // A substitution reference, as in `$(OBJECTS:.o=.c)`.
        if let Some((name, change)) = name.split_once(':')
            && let Some((from, to)) = change.split_once('=')
        {
            let stem = if from.contains('%') { "" } else { "%" };
            let words = self.variable(name, depth);
            return functions::patsubst(&format!("{stem}{from}"), &format!("{stem}{to}"), &words);
        }
        self.variable(&name, depth)
    }

    fn variable(&mut self, name: &str, depth: usize) -> String {
        let Some(variable) = self.variables.values.get(name) else {
            return self.give_up(name.to_owned());
        };
        self.unknown.extend_from_slice(&variable.unknown);
        let pieces = variable
            .pieces
            .iter()
            .map(|(text, _)| self.text(text, depth));
        let pieces: Vec<_> = pieces.filter(|piece| !piece.is_empty()).collect();
        pieces.join(" ")
    }

    /// Records an unknown, and gives the empty text that stands for it.
    fn give_up(&mut self, unknown: String) -> String {
        self.unknown.push(unknown);
        String::new()
    }
}
