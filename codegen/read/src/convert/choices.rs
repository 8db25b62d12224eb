//! Values that are one of several things: a keyword, or one of several forms.

use heck::ToSnakeCase;

use super::cursor::{Cursor, Input};
use crate::report::{either, one_of};
use crate::tree::NodeKind;

/// The variant names that stand for a TOML type, each with that type's name in errors.
const TYPES: [(&str, &str); 5] = [
    ("Bool", "true, false"),
    ("Integer", "an integer"),
    ("Text", "a string"),
    ("List", "a list"),
    ("Table", "a table"),
];

impl Cursor<'_> {
    /// The position of the variant that the value names, among `variants` given by their spellings.
    /// After a mistake, it is the first.
    pub fn keyword(self, variants: &[&[&str]]) -> usize {
        let letters = |word: &str| word.to_lowercase().replace(['/', '-', '_', ' '], "");
        let text = match self.kind() {
            Some(NodeKind::Text(text)) => Some(text),
            _ => None,
        };
        let written = text.map(|text| letters(text));
        let mut choices = Vec::new();
        for (position, spellings) in variants.iter().enumerate() {
            for spelling in *spellings {
                if Some(letters(spelling)) == written {
                    return position;
                }
                choices.push(spelling.to_snake_case());
            }
        }
        let choices = one_of(&choices.iter().map(String::as_str).collect::<Vec<_>>());
        let Some(text) = text else {
            return self.expected(&format!("the string {choices}"), 0);
        };
        self.report
            .error(
                self.span(),
                format!("`{text}` is no choice for `{}`", self.name),
            )
            .help(format!("write {choices}"));
        self.placeholder(0)
    }

    /// The variant among `names` that takes the value's type, and the cursor to read its content
    /// from.
    pub fn form(self, names: &[&'static str]) -> (&'static str, Self) {
        match self.variant_by_type(names) {
            Some(name) => (name, self),
            None => (names[0], self.with(Input::Placeholder)),
        }
    }

    fn variant_by_type(self, names: &[&'static str]) -> Option<&'static str> {
        let by_type = match self.kind() {
            Some(NodeKind::Bool(_)) => "Bool",
            Some(NodeKind::Integer(_)) => "Integer",
            Some(NodeKind::Text(_)) => "Text",
            Some(NodeKind::List(_)) => "List",
            Some(NodeKind::Table(_)) => "Table",
            _ => "One",
        };
        if let Some(name) = [by_type, "One"]
            .into_iter()
            .find(|name| names.contains(name))
        {
            return Some(name);
        }
        let types = TYPES.iter().filter(|(name, _)| names.contains(name));
        let types: Vec<_> = types.map(|(_, words)| words.to_string()).collect();
        self.expected(&either(&types), None)
    }
}
