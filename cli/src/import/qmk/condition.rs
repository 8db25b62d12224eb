//! Conditions, in makefiles and in C, that the keyboard's own files do not decide.
//!
//! A keymap or QMK itself may define a name that the keyboard never mentions:
//!
//! ```text
//! #ifdef LOW_POWER
//! #    define IS31FL3733_GLOBAL_CURRENT 16
//! #endif
//! ```
//!
//! Such a name is taken as unset, and the condition is recorded as *undecided*. The keyboard is
//! then read again with that condition *inverted*, to see what depends on it.

use super::diagnostic::{SourceLocation, list};
use super::names::is_identifier;

/// The most unknown names that a diagnostic lists.
const MAX_NAMES_SHOWN: usize = 3;

/// A condition whose outcome depends on names that the keyboard does not set.
#[derive(Clone)]
pub struct Undecided {
    pub location: SourceLocation,
    /// The names in the condition that QMK itself, a keymap or the command line might set.
    pub unknown: Vec<String>,
}

/// The undecided conditions of one pass over a keyboard's files.
#[derive(Clone, Default)]
pub struct Conditions {
    /// The locations of the conditions that go the other way in this pass.
    inverted: Vec<SourceLocation>,
    pub undecided: Vec<Undecided>,
}

impl Conditions {
    pub fn inverting(inverted: &[SourceLocation]) -> Self {
        Self {
            inverted: inverted.to_vec(),
            undecided: Vec::new(),
        }
    }

    /// Says whether to take a condition's branch, and records the condition if it is undecided.
    /// `holds` is its outcome while none of the `unknown` names is set.
    pub fn decide(&mut self, location: &SourceLocation, holds: bool, unknown: Vec<String>) -> bool {
        if unknown.is_empty() {
            return holds;
        }
        self.undecided.push(Undecided {
            location: location.clone(),
            unknown,
        });
        holds != self.inverted.contains(location)
    }
}

/// The unknown names of a condition, for a sentence: "`A`, which is not known here".
pub fn unknown_names(unknown: &[String]) -> String {
    match unknown.len() {
        1 => format!("{}, which is not known here", list(unknown)),
        ..=MAX_NAMES_SHOWN => format!("{}, which are not known here", list(unknown)),
        count => format!(
            "`{}` and {} more names that are not known here",
            unknown[0],
            count - 1
        ),
    }
}

/// The help that says which option decides a condition with these unknown names.
pub fn settling_advice(unknown: &[String]) -> String {
    match unknown.iter().find(|name| is_identifier(name)) {
        Some(name) => format!("settle it with `-D {name}[=VALUE]` or `-U {name}`"),
        None => "give the macro that depends on it with `-D NAME=VALUE`".to_owned(),
    }
}
