//! The value in an initializer or a macro: an expression, or a list of values in braces.

use super::MAX_DEPTH;
use super::expression::evaluate;
use super::token::{Token, spelling};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};

/// The bound on the index in `[index] =`.
const MAX_INDEX: usize = 1 << 14;

#[derive(Clone)]
pub struct Value {
    pub location: SourceLocation,
    /// The `.name` or `[index]` before the value's `=`, if it has one.
    designator: Vec<Token>,
    /// The expression, which is empty for a list.
    pub tokens: Vec<Token>,
    /// The items of a list, in the order in which they are written.
    items: Option<Vec<Value>>,
}

impl Value {
    /// Parses the text of a macro that is defined at `location`.
    pub fn of_macro(mut tokens: &[Token], location: &SourceLocation) -> Result<Self, Diagnostic> {
        let value = Self::parse(&mut tokens, location, 0)?;
        let location = location.clone();
        Ok(Self { location, ..value })
    }

    /// Takes one value off the front of `rest`. `outer` is where the list around it begins.
    pub(super) fn parse(
        rest: &mut &[Token],
        outer: &SourceLocation,
        depth: usize,
    ) -> Result<Self, Diagnostic> {
        let Some(first) = rest.first() else {
            return Err(outer.diagnostic("a value is missing here"));
        };
        let mut value = Self {
            location: first.location.clone(),
            designator: Vec::new(),
            tokens: Vec::new(),
            items: None,
        };
        if first.is(".") || first.is("[") {
            value.designator = take_until(rest, &["=", ";"]);
            rest.split_off_first();
        }
        if !skip(rest, "{") {
            value.tokens = take_until(rest, &[",", "{", "}", ";"]);
            return Ok(value);
        }
        if depth > MAX_DEPTH {
            return Err(value
                .location
                .diagnostic("these braces are nested too deeply"));
        }
        let mut items = Vec::new();
        while !skip(rest, "}") {
            let item = Self::parse(rest, &value.location, depth + 1)?;
            if !skip(rest, ",") && !starts_with(rest, "}") {
                return Err(item.location.diagnostic("expected `,` or `}` after this"));
            }
            items.push(item);
        }
        value.items = Some(items);
        Ok(value)
    }

    /// The number of items that are written in the value's braces, or 0 for an expression.
    pub fn len(&self) -> usize {
        self.items.as_ref().map_or(0, Vec::len)
    }

    /// The items of a list, each where its designator puts it, with `None` for those left out.
    /// `fields` has the names of a struct's fields in order, and is empty for an array.
    pub fn items(&self, fields: &[&str]) -> Result<Vec<Option<&Self>>, Diagnostic> {
        let Some(items) = &self.items else {
            let text = format!("`{}` is no list in braces", spelling(&self.tokens));
            return Err(self.location.diagnostic(text));
        };
        let mut placed = Vec::new();
        let mut next = 0;
        for item in items {
            let position = match &item.designator[..] {
                [] => Some(next),
                [dot, name] if dot.is(".") => fields.iter().position(|field| name.is(field)),
                [_, index @ .., _] => {
                    evaluate(index, &|_| None).and_then(|index| index.try_into().ok())
                }
                _ => None,
            };
            let Some(position) = position.filter(|&position| position < MAX_INDEX) else {
                let text = format!("cannot tell where `{}` belongs", spelling(&item.designator));
                return Err(item.location.diagnostic(text));
            };
            placed.resize(placed.len().max(position + 1), None);
            placed[position] = Some(item);
            next = position + 1;
        }
        Ok(placed)
    }

    /// Evaluates an expression that has no names in it.
    pub fn number<T: TryFrom<i64>>(&self) -> Result<T, Diagnostic> {
        self.number_with(&|_| None)
    }

    /// Evaluates the expression. `constant` gives the values of the names that QMK's headers
    /// define.
    pub fn number_with<T: TryFrom<i64>>(
        &self,
        constant: &dyn Fn(&str) -> Option<i64>,
    ) -> Result<T, Diagnostic> {
        let number = evaluate(&self.tokens, constant).and_then(|number| number.try_into().ok());
        let text = || format!("`{}` is no number that fits here", spelling(&self.tokens));
        number.ok_or_else(|| self.location.diagnostic(text()))
    }
}

fn starts_with(tokens: &[Token], text: &str) -> bool {
    tokens.first().is_some_and(|first| first.is(text))
}

/// Drops the first token if it is `text`, and says whether it was.
fn skip(rest: &mut &[Token], text: &str) -> bool {
    let is_there = starts_with(rest, text);
    if is_there {
        *rest = &rest[1..];
    }
    is_there
}

/// Takes the tokens before the first of `ends` that is outside parentheses.
fn take_until(rest: &mut &[Token], ends: &[&str]) -> Vec<Token> {
    let mut depth = 0;
    let end = rest.iter().position(|token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth <= 0 && ends.contains(&&*token.text)
    });
    let (taken, after) = rest.split_at(end.unwrap_or(rest.len()));
    *rest = after;
    taken.to_vec()
}
