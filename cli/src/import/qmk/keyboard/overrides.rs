//! The options `-D` and `-U`, which override the keyboard's files in both make and C.
//!
//! Of two `-D` for one name the later wins, and `-U` wins over both. A name is frozen as soon as it
//! is set, so the options are applied in that order of precedence.

use clap::Args;

use crate::import::qmk::c::{Macros, tokens_at};
use crate::import::qmk::diagnostic::SourceLocation;
use crate::import::qmk::make::Variables;
use crate::import::qmk::names::is_identifier;

#[derive(Args)]
pub struct Overrides {
    /// Set a macro and a make variable, whatever the keyboard's files say [default value: 1 in C,
    /// yes in make]
    #[arg(short = 'D', value_name = "NAME[=VALUE]", value_parser = definition)]
    defined: Vec<Definition>,
    /// Leave a macro and a make variable unset, whatever the keyboard's files say
    #[arg(short = 'U', value_name = "NAME", value_parser = name)]
    undefined: Vec<String>,
}

#[derive(Clone)]
struct Definition {
    name: String,
    value: Option<String>,
}

impl Overrides {
    pub fn apply_to_make(&self, variables: &mut Variables) {
        for name in &self.undefined {
            variables.set_frozen(name, "", &command_line());
        }
        for Definition { name, value } in self.defined.iter().rev() {
            variables.set_frozen(name, value.as_deref().unwrap_or("yes"), &command_line());
        }
    }

    pub fn apply_to_c(&self, macros: &mut Macros) {
        for name in &self.undefined {
            macros.undefine(name);
            macros.freeze(name);
        }
        for Definition { name, value } in self.defined.iter().rev() {
            // A feature's variable is `yes` or `no`, and its macro is defined or not.
            let value = match value.as_deref() {
                Some("no") if name.ends_with("_ENABLE") => None,
                Some("yes") if name.ends_with("_ENABLE") => Some("1"),
                value => value.or(Some("1")),
            };
            match value {
                Some(value) => {
                    macros.define(&tokens_at(&format!("{name} {value}"), &command_line()))
                }
                None => macros.undefine(name),
            }
            macros.freeze(name);
        }
    }
}

fn command_line() -> SourceLocation {
    SourceLocation::without_line("the command line")
}

fn definition(text: &str) -> Result<Definition, &'static str> {
    let (before, value) = match text.split_once('=') {
        Some((before, value)) => (before, Some(value.to_owned())),
        None => (text, None),
    };
    Ok(Definition {
        name: name(before)?,
        value,
    })
}

fn name(text: &str) -> Result<String, &'static str> {
    if is_identifier(text) {
        Ok(text.to_owned())
    } else {
        Err("a name has letters, digits and `_`, and does not begin with a digit")
    }
}
