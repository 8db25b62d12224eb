//! One `#define`, and its text with the arguments of a call filled in.

use std::rc::Rc;

use super::token::{Token, parenthesized};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};

pub struct Definition {
    pub location: SourceLocation,
    /// The parameters' names, or `None` for a macro that is used without parentheses.
    pub parameters: Option<Vec<Rc<str>>>,
    /// The last parameter takes all further arguments.
    is_variadic: bool,
    pub body: Vec<Token>,
}

impl Definition {
    /// Parses a `#define`. `rest` is what follows the macro's name.
    pub fn parse(name: &Token, rest: &[Token]) -> Self {
        let mut definition = Self {
            location: name.location.clone(),
            parameters: None,
            is_variadic: false,
            body: rest.to_vec(),
        };
        // With a space before it, a parenthesis begins the body.
        let touches_name = rest.first().is_some_and(|first| !first.follows_space);
        if touches_name && let Some((list, body)) = parenthesized(rest) {
            let names = list.split(|token| token.is(",")).filter_map(<[_]>::first);
            let names = names.map(|name| match &*name.text {
                "..." => "__VA_ARGS__".into(),
                _ => name.text.clone(),
            });
            definition.parameters = Some(names.collect());
            definition.is_variadic = list.last().is_some_and(|last| last.is("..."));
            definition.body = body.to_vec();
        }
        definition
    }

    /// Splits the `list` between a call's parentheses into one argument for each parameter.
    pub fn arguments<'a>(&self, list: &'a [Token]) -> Vec<&'a [Token]> {
        let count = self.parameters.as_ref().map_or(0, Vec::len);
        let most = if self.is_variadic { count } else { usize::MAX };
        let mut depth = 0;
        let separates = |token: &Token| {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            depth == 0 && token.is(",")
        };
        let mut arguments: Vec<_> = list.splitn(most, separates).collect();
        arguments.resize(count, &[]);
        arguments
    }

    /// The body with `arguments` in place of its parameters, and with `##` carried out. The body's
    /// own tokens get the `location` of the call. `expand` expands the macros in an argument.
    pub fn filled<'a>(
        &self,
        arguments: &[&'a [Token]],
        location: &SourceLocation,
        mut expand: impl FnMut(&'a [Token]) -> Result<Vec<Token>, Diagnostic>,
    ) -> Result<Vec<Token>, Diagnostic> {
        let body = self.with_options(arguments.last().is_some_and(|last| !last.is_empty()));
        let is_paste = |at: usize| body.get(at).is_some_and(|token| token.is("##"));
        let mut filled: Vec<Token> = Vec::new();
        // An empty argument before `##` leaves nothing to paste to.
        let mut has_left = false;
        for (at, token) in body.iter().enumerate().filter(|(at, _)| !is_paste(*at)) {
            let follows_paste = at > 0 && is_paste(at - 1);
            let mut parameters = self.parameters.iter().flatten();
            let parameter = parameters.position(|name| *name == token.text);
            let mut tokens = match parameter.map(|position| arguments[position]) {
                Some(argument) if follows_paste || is_paste(at + 1) => argument.to_vec(),
                Some(argument) => expand(argument)?,
                None => vec![Token {
                    location: location.clone(),
                    ..(*token).clone()
                }],
            };
            let pastes = follows_paste && has_left;
            has_left = pastes || !tokens.is_empty();
            if pastes && let Some(last) = filled.last_mut() {
                if last.is(",") {
                    // GCC's `, ##__VA_ARGS__` drops the comma if there are no such arguments.
                    if tokens.is_empty() {
                        filled.pop();
                    }
                } else if !tokens.is_empty() {
                    *last = last.with(&format!("{}{}", last.text, tokens.remove(0).text));
                }
            }
            filled.extend(tokens);
        }
        Ok(filled)
    }

    /// The body, with the text of each `__VA_OPT__` kept or left out.
    fn with_options(&self, are_kept: bool) -> Vec<&Token> {
        let mut body = Vec::new();
        let mut rest = &self.body[..];
        while let Some(token) = rest.split_off_first() {
            match parenthesized(rest).filter(|_| token.is("__VA_OPT__")) {
                Some((option, after)) => {
                    if are_kept {
                        body.extend(option);
                    }
                    rest = after;
                }
                None => body.push(token),
            }
        }
        body
    }
}
