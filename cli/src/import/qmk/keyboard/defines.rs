//! A keyboard's macros that concern the LED chips.
//!
//! Each must be accounted for. The step that carries a macro over, or warns of it, marks it as
//! reported, and a last warning names all that are left.

use std::cell::Cell;

use super::topic::{Meaning, Topic};
use crate::import::qmk::c::{Macros, Token, Value, spelling};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, list};

/// A macro that concerns the LED chips.
pub struct Define {
    pub name: String,
    pub meaning: Meaning,
    /// The macro's body, with the macros in it expanded.
    pub tokens: Vec<Token>,
    pub location: SourceLocation,
    /// The macro is in a config.h or an option, so every source sees it, QMK's driver included.
    /// Otherwise just one of the keyboard's sources does.
    pub is_global: bool,
    pub presence: Presence,
    is_reported: Cell<bool>,
}

/// How a definition depends on the conditions that cannot be decided.
#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    /// The macro is defined whichever way the conditions go.
    Always,
    /// The macro is defined unless one of the conditions is inverted.
    ByDefault,
    /// The macro has this definition only if one of the conditions is inverted.
    OnlyIfInverted,
}

impl Define {
    pub fn value(&self) -> Result<Value, Diagnostic> {
        Value::of_macro(&self.tokens, &self.location)
    }

    pub fn text(&self) -> String {
        spelling(&self.tokens)
    }

    /// Whether QMK's driver for the chip with this built-in description would see the macro and
    /// heed it.
    pub fn is_read_by(&self, description: &str) -> bool {
        self.is_global && self.meaning.is_for(description)
    }

    /// Marks the macro as carried over, or as named in a warning of its own.
    pub fn mark_reported(&self) -> &Self {
        self.is_reported.set(true);
        self
    }

    /// Marks the macro as reported, and gives the warning that it is not carried over for this
    /// `reason`.
    pub fn left_out(&self, mut reason: Diagnostic) -> Diagnostic {
        reason.text = format!(
            "`{}` is left out: {}",
            self.mark_reported().name,
            reason.text
        );
        reason
    }
}

#[derive(Default)]
pub struct Defines(pub Vec<Define>);

impl Defines {
    /// Adds the macros whose names are new. A source's own macros are mostly constants of its
    /// code, so only those with a known topic count.
    pub fn add(&mut self, macros: &Macros, is_global: bool) {
        for (name, location) in macros.names() {
            let value = || macros.value(name).unwrap_or_default();
            let Some(meaning) = Meaning::of(name, value) else {
                continue;
            };
            if self.get(name).is_none() && (is_global || meaning.topic != Topic::Other) {
                self.0.push(Define {
                    name: name.to_owned(),
                    meaning,
                    tokens: value(),
                    location: location.clone(),
                    is_global,
                    presence: Presence::Always,
                    is_reported: Cell::new(false),
                });
            }
        }
    }

    pub fn get(&self, name: &str) -> Option<&Define> {
        self.actual().find(|define| define.name == name)
    }

    /// The definitions that hold while no condition is inverted.
    pub fn actual(&self) -> impl Iterator<Item = &Define> {
        self.0
            .iter()
            .filter(|define| define.presence != Presence::OnlyIfInverted)
    }

    /// The definitions on a topic, including those that hold only if a condition is inverted.
    pub fn possible(&self, topic: Topic) -> impl Iterator<Item = &Define> {
        self.0
            .iter()
            .filter(move |define| define.meaning.topic == topic)
    }

    /// Names in one warning all the macros that nothing has reported.
    pub fn warn_of_unreported(&self, warnings: &mut Warnings) {
        let is_left =
            |define: &&Define| !define.is_reported.get() && define.meaning.topic != Topic::Implied;
        let left: Vec<_> = self.actual().filter(is_left).collect();
        let names = list(left.iter().map(|define| &define.name));
        let text = match left.len() {
            0 => return,
            1 => format!("{names} is left out: a board file has no use for it"),
            _ => format!("{names} are left out: a board file has no use for them"),
        };
        let locations = left.iter().map(|define| &define.location);
        warnings.add(locations.fold(Diagnostic::new(text), Diagnostic::at));
    }
}
