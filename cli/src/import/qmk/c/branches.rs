//! Follows `#if`, `#elif`, `#else`, `#endif` and their variants, to tell which lines are compiled.

use std::cell::RefCell;

use super::expression::estimate;
use super::macros::Macros;
use super::token::{Token, spelling};
use crate::import::qmk::condition::Conditions;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::names;

/// The state of the conditionals at a line of one file.
pub struct Branches {
    /// The conditionals that have not ended yet, from the outermost in.
    open: Vec<Conditional>,
    /// The file is a C source or one of its headers, and not a config.h.
    is_source: bool,
}

/// The lines from an `#if` to its `#endif`.
struct Conditional {
    location: SourceLocation,
    /// The present branch is compiled.
    is_active: bool,
    /// No later branch is compiled: one has been taken, or an outer conditional skips them all.
    is_settled: bool,
    /// How many undecided conditions had been recorded before the `#if`.
    undecided_before: usize,
}

impl Branches {
    pub fn new(is_source: bool) -> Self {
        Self {
            open: Vec::new(),
            is_source,
        }
    }

    /// Whether the present line is compiled.
    pub fn is_active(&self) -> bool {
        self.open
            .last()
            .is_none_or(|conditional| conditional.is_active)
    }

    /// Takes in a directive, and ignores it unless it is part of a conditional. `defined_next` is
    /// the macro that the next line defines, if any.
    pub fn follow(
        &mut self,
        directive: &Token,
        operand: &[Token],
        defined_next: Option<&Token>,
        macros: &Macros,
        conditions: &mut Conditions,
    ) -> Result<(), Diagnostic> {
        let word = &*directive.text;
        let location = &directive.location;
        let mut conditional = match word {
            "if" | "ifdef" | "ifndef" => Conditional {
                location: location.clone(),
                is_active: false,
                is_settled: !self.is_active(),
                undecided_before: conditions.undecided.len(),
            },
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => {
                let unopened = || location.diagnostic(format!("this `#{word}` has no `#if`"));
                self.open.pop().ok_or_else(unopened)?
            }
            _ => return Ok(()),
        };
        conditional.is_active = match word {
            "endif" => return Ok(()),
            _ if conditional.is_settled => false,
            "else" => true,
            _ => {
                let is_absent = |name: &str| {
                    // `#ifndef A` and `#define A` make a guard or a default.
                    let is_default = defined_next.is_some_and(|next| next.is(name));
                    // A keyboard's own driver tests for the settings that config.h may give it.
                    let is_setting = self.is_source && names::names_a_chip(name);
                    is_default || is_setting || macros.is_absent(name)
                };
                let condition = as_expression(directive, operand);
                let (holds, unknown) = test(&condition, macros, &is_absent)?;
                // A source that serves several models has a branch for each. Once this
                // keyboard's branch is found, the earlier ones are known to be for other models.
                if self.is_source && holds && unknown.is_empty() {
                    conditions.undecided.truncate(conditional.undecided_before);
                }
                conditions.decide(location, holds, unknown)
            }
        };
        conditional.is_settled |= conditional.is_active;
        self.open.push(conditional);
        Ok(())
    }

    /// Fails if a conditional is still open at the end of the file.
    pub fn finish(self) -> Result<(), Diagnostic> {
        match self.open.last() {
            Some(conditional) => Err(conditional
                .location
                .diagnostic("this `#if` has no `#endif`")),
            None => Ok(()),
        }
    }
}

/// A directive's condition as an expression: `#ifndef A` gives `!defined A`.
fn as_expression(directive: &Token, operand: &[Token]) -> Vec<Token> {
    let operators: &[&str] = match &*directive.text {
        "ifdef" | "elifdef" => &["defined"],
        "ifndef" | "elifndef" => &["!", "defined"],
        _ => return operand.to_vec(),
    };
    let operators = operators.iter().map(|operator| directive.with(operator));
    operators.chain(operand.first().cloned()).collect()
}

/// Says whether the condition holds for a compiler that has just these macros. Also gives the names
/// that might change the outcome if something else defined them. A condition that cannot be
/// evaluated is false, and its whole text stands for such a name.
fn test(
    condition: &[Token],
    macros: &Macros,
    is_absent: &dyn Fn(&str) -> bool,
) -> Result<(bool, Vec<String>), Diagnostic> {
    let mut resolved = Vec::new();
    let mut rest = condition;
    while let Some(token) = rest.split_off_first() {
        let (name, after) = match rest {
            [open, name, _, after @ ..] if token.is("defined") && open.is("(") => (name, after),
            [name, after @ ..] if token.is("defined") => (name, after),
            _ => {
                resolved.push(token.clone());
                continue;
            }
        };
        // A name that is not defined stays, and counts as 0 like any other.
        let value = if macros.has(&name.text) {
            "1"
        } else {
            &name.text
        };
        resolved.push(name.with(value));
        rest = after;
    }
    let unknown = RefCell::new(Vec::new());
    let estimate = estimate(&macros.expand(&resolved)?, &|name| {
        if is_absent(name) {
            return Some(0);
        }
        unknown.borrow_mut().push(name.to_owned());
        None
    });
    Ok(match estimate {
        Some(estimate) if estimate.is_certain => (estimate.value != 0, Vec::new()),
        Some(estimate) => (estimate.value != 0, unknown.into_inner()),
        None => (false, vec![spelling(condition)]),
    })
}
