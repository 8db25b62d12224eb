//! The macros that are defined, those that are known not to be, and their expansion.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::MAX_DEPTH;
use super::definition::Definition;
use super::token::{Token, parenthesized};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};

/// The most tokens that one expansion may look at, which stops macros that grow without end.
const MAX_STEPS: usize = 1 << 21;

#[derive(Clone, Default)]
pub struct Macros {
    defined: BTreeMap<Rc<str>, Rc<Definition>>,
    /// The names that are known to be undefined. QMK or a keymap might define any other name.
    absent: BTreeSet<Rc<str>>,
    /// A name that begins with one of these prefixes is either defined here or known to be
    /// undefined.
    closed_prefixes: Vec<&'static str>,
    /// The names from the command line, which no file may change.
    frozen: BTreeSet<Rc<str>>,
}

impl Macros {
    /// Defines a macro. `line` is what follows `#define`.
    pub fn define(&mut self, line: &[Token]) {
        if let Some((name, rest)) = line.split_first()
            && !self.frozen.contains(&name.text)
        {
            let definition = Rc::new(Definition::parse(name, rest));
            self.defined.insert(name.text.clone(), definition);
        }
    }

    pub fn undefine(&mut self, name: &str) {
        if !self.frozen.contains(name) {
            self.defined.remove(name);
            self.absent.insert(name.into());
        }
    }

    /// Keeps the name as it is, defined or not, whatever later files say.
    pub fn freeze(&mut self, name: &str) {
        self.frozen.insert(name.into());
    }

    /// States that nothing but the files to be read defines further names that begin with `prefix`.
    pub fn close_prefix(&mut self, prefix: &'static str) {
        self.closed_prefixes.push(prefix);
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// Whether a name that is not defined here is known to be defined nowhere else.
    pub fn is_absent(&self, name: &str) -> bool {
        let mut prefixes = self.closed_prefixes.iter();
        self.absent.contains(name) || prefixes.any(|prefix| name.starts_with(prefix))
    }

    /// Each defined name, with the location of its definition.
    pub fn names(&self) -> impl Iterator<Item = (&str, &SourceLocation)> {
        self.defined
            .iter()
            .map(|(name, definition)| (&**name, &definition.location))
    }

    /// A macro's body with the macros in it expanded, or its plain body if they expand too far.
    pub fn value(&self, name: &str) -> Option<Vec<Token>> {
        let body = &self.defined.get(name)?.body;
        Some(self.expand(body).unwrap_or_else(|_| body.clone()))
    }

    /// Expands every macro. The tokens that come out of a macro get the location where it is used.
    pub fn expand(&self, tokens: &[Token]) -> Result<Vec<Token>, Diagnostic> {
        self.expand_within(tokens, &mut Vec::new(), 0, &mut 0)
    }

    /// Expands every macro but the `open` ones. Those are being expanded already, and C leaves a
    /// macro's name alone within its own expansion.
    fn expand_within(
        &self,
        mut rest: &[Token],
        open: &mut Vec<Rc<str>>,
        depth: usize,
        steps: &mut usize,
    ) -> Result<Vec<Token>, Diagnostic> {
        let mut expanded = Vec::new();
        // An expansion may end in the name of a macro whose arguments follow it.
        let mut callee = None;
        while let Some(token) = callee.take().or_else(|| rest.split_off_first().cloned()) {
            *steps += 1;
            if *steps > MAX_STEPS || depth > MAX_DEPTH {
                return Err(token.location.diagnostic("the macros here expand too far"));
            }
            let definition = self.defined.get(&token.text);
            let definition = definition.filter(|_| !open.contains(&token.text));
            let call = definition.and_then(|definition| match definition.parameters {
                Some(_) => Some((definition, parenthesized(rest)?)),
                None => Some((definition, (&[], rest))),
            });
            let Some((definition, (list, after))) = call else {
                expanded.push(token);
                continue;
            };
            rest = after;
            let expand = |argument| self.expand_within(argument, open, depth + 1, steps);
            let body = definition.filled(&definition.arguments(list), &token.location, expand)?;
            open.push(token.text.clone());
            let mut result = self.expand_within(&body, open, depth + 1, steps)?;
            open.pop();
            callee = result.pop_if(|last| last.text != token.text && self.takes_arguments(last));
            expanded.extend(result);
        }
        Ok(expanded)
    }

    fn takes_arguments(&self, name: &Token) -> bool {
        let definition = self.defined.get(&name.text);
        definition.is_some_and(|definition| definition.parameters.is_some())
    }
}
