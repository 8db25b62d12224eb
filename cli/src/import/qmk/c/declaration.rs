//! Finds the variables that have an initializer in braces, such as a table of LEDs:
//!
//! ```text
//! const is31fl3733_led_t PROGMEM g_is31fl3733_leds[2] = { {0, A_1, B_1, C_1}, [1] = {...} };
//!       type             head                             initializer
//! ```

use super::token::Token;
use super::value::Value;
use crate::import::qmk::diagnostic::Diagnostic;

pub struct Declaration {
    pub name: Token,
    pub value: Value,
    pub is_array: bool,
    /// The variable has `__attribute__((weak))`, so another definition may replace it.
    pub is_weak: bool,
    /// The initializer without its spaces, by which two declarations are compared.
    pub text: String,
}

/// The declarations in preprocessed `tokens` whose type has a wanted name.
pub fn declarations(
    tokens: &[Token],
    is_wanted_type: impl Fn(&str) -> bool,
) -> Result<Vec<Declaration>, Diagnostic> {
    let mut found = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        if is_wanted_type(&token.text) {
            found.extend(declaration(&tokens[..position], &tokens[position + 1..])?);
        }
    }
    Ok(found)
}

/// The declaration, if any, whose type's name stands between the tokens `before` and `after`.
fn declaration(before: &[Token], after: &[Token]) -> Result<Option<Declaration>, Diagnostic> {
    let ends_head = |token: &Token| matches!(&*token.text, "=" | ";" | "{" | ",");
    let head_length = after.iter().position(ends_head).unwrap_or(after.len());
    let (head, tail) = after.split_at(head_length);
    if !matches!(tail, [equals, brace, ..] if equals.is("=") && brace.is("{")) {
        return Ok(None);
    }
    let Some(name) = variable_name(head) else {
        return Ok(None);
    };
    let mut rest = &tail[1..];
    let value = Value::parse(&mut rest, &name.location, 0)?;
    let initializer = &tail[1..tail.len() - rest.len()];
    let qualifiers = before
        .iter()
        .rev()
        .take_while(|token| !token.is(";") && !token.is("}"));
    Ok(Some(Declaration {
        name: name.clone(),
        value,
        is_array: head.iter().any(|token| token.is("[")),
        is_weak: qualifiers.chain(head).any(|token| token.is("weak")),
        text: initializer.iter().map(|token| &*token.text).collect(),
    }))
}

/// Picks the variable's name from among the attributes in a declaration's head. QMK's globals begin
/// with `g_`, and any other name is taken to come last.
fn variable_name(head: &[Token]) -> Option<&Token> {
    let mut names: Vec<_> = head.iter().take_while(|token| !token.is("[")).collect();
    names.retain(|token| token.is_name() && !token.is("PROGMEM") && !token.text.starts_with("__"));
    let global = names.iter().find(|name| name.text.starts_with("g_"));
    global.or(names.last()).copied()
}
