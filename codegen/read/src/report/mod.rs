//! Collects the errors and the warnings of one run.
//!
//! A [`Report`] is shared by `&`, so any check can add to it. A diagnostic is built by chained
//! calls and is filed when the [`Draft`] is dropped. `fail` drops it and gives `None`:
//!
//! ```ignore
//! return report
//!     .error(count.span, "a count of 0 is out of range")
//!     .help("write a number from 1 to 256")
//!     .fail();
//! ```

mod choices;
mod render;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::mem;

use crate::limits;
use crate::span::Span;
use choices::quoted;
pub use choices::{either, nearest, one_of};
pub use render::FileText;

#[derive(Default, PartialEq)]
struct Diagnostic {
    is_warning: bool,
    title: String,
    /// The marked spans with their labels. The first is the mistake itself. There is none if the
    /// mistake is in no file.
    marks: Vec<(Span, String)>,
    help: Option<String>,
}

/// The errors, or the warnings. Those beyond the limit are only counted.
#[derive(Default)]
struct Diagnostics {
    shown: RefCell<Vec<Diagnostic>>,
    left_out: Cell<usize>,
}

impl Diagnostics {
    fn is_full(&self) -> bool {
        self.shown.borrow().len() >= limits::ERRORS_SHOWN
    }

    fn add(&self, diagnostic: Diagnostic) {
        if self.is_full() {
            self.left_out.set(self.left_out.get() + 1);
        } else if !self.shown.borrow().contains(&diagnostic) {
            self.shown.borrow_mut().push(diagnostic);
        }
    }
}

#[derive(Default)]
pub struct Report {
    errors: Diagnostics,
    warnings: Diagnostics,
    /// The names that variants have removed (the last key of each path), and where they did so.
    removed: RefCell<HashMap<String, Span>>,
}

impl Report {
    /// Starts an error, which is filed when the draft is dropped.
    pub fn error(&self, span: impl Into<Option<Span>>, title: impl Into<String>) -> Draft<'_> {
        let marks = span.into().map(|span| (span, String::new()));
        Draft {
            report: self,
            diagnostic: Diagnostic {
                is_warning: false,
                title: title.into(),
                marks: marks.into_iter().collect(),
                help: None,
            },
        }
    }

    /// Starts a warning: something that is probably a mistake, and yet fails no build. Warnings are
    /// shown only if there is no error.
    pub fn warning(&self, span: Span, title: impl Into<String>) -> Draft<'_> {
        let mut draft = self.error(span, title);
        draft.diagnostic.is_warning = true;
        draft
    }

    /// Reports a name that is not among the `known` ones, and gives the nearest of them.
    pub fn unknown<'k>(
        &self,
        span: impl Into<Option<Span>>,
        what: &str,
        name: &str,
        known: &mut dyn Iterator<Item = &'k str>,
    ) -> Option<&'k str> {
        let draft = self.error(span, format!("unknown {what} `{name}`"));
        if self.errors.is_full() {
            return None;
        }
        if let Some(removal) = self.removal(name) {
            return draft
                .also(removal, "removed here")
                .help("remove or change what uses it, too")
                .fail();
        }
        let known: Vec<_> = known.collect();
        let nearest = nearest(name, &known);
        draft.help(match (nearest, known.len()) {
            (Some(nearest), _) => format!("did you mean `{nearest}`?"),
            (None, 0) => "there is none to choose from; declare it first".to_owned(),
            (None, 1..=24) => format!("expected {}", one_of(&known)),
            (None, _) => format!("expected {}, or another", quoted(&known[..24]).join(", ")),
        });
        nearest
    }

    /// Records that a variant has removed `key`, to explain later errors about that name.
    pub fn note_removal(&self, key: String, span: Span) {
        self.removed.borrow_mut().insert(key, span);
    }

    /// Where a variant has removed something of this name, if one has.
    pub fn removal(&self, name: &str) -> Option<Span> {
        self.removed.borrow().get(name).copied()
    }

    /// An empty report that knows of the same removals, for checks whose errors are not to be
    /// shown.
    pub fn scratch(&self) -> Self {
        Self {
            removed: self.removed.clone(),
            ..Self::default()
        }
    }

    /// How many errors there are so far.
    pub fn error_count(&self) -> usize {
        self.errors.shown.borrow().len() + self.errors.left_out.get()
    }
}

/// A diagnostic that is being built. Dropping it adds it to the report.
pub struct Draft<'r> {
    report: &'r Report,
    diagnostic: Diagnostic,
}

impl Draft<'_> {
    /// Puts words beside the marked text.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        if let Some((_, text)) = self.diagnostic.marks.first_mut() {
            *text = label.into();
        }
        self
    }

    /// Marks another place that is involved, in any file.
    pub fn also(mut self, span: Span, label: impl Into<String>) -> Self {
        self.diagnostic.marks.push((span, label.into()));
        self
    }

    /// Marks a place that is as much to blame. The error points at whichever of the two is in the
    /// outer file, since that is the one that the user has just written.
    pub fn conflicts_with(self, span: Span, label: impl Into<String>) -> Self {
        let mut draft = self.also(span, label);
        if let [own, .., other] = &mut draft.diagnostic.marks[..]
            && other.0.is_in_outer_file(own.0)
        {
            mem::swap(own, other);
        }
        draft
    }

    /// Adds the likely fix.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.diagnostic.help = Some(help.into());
        self
    }

    /// Files the error and gives up on the item at hand.
    pub fn fail<T>(self) -> Option<T> {
        None
    }
}

impl Drop for Draft<'_> {
    fn drop(&mut self) {
        let diagnostic = mem::take(&mut self.diagnostic);
        if diagnostic.is_warning {
            self.report.warnings.add(diagnostic);
        } else {
            self.report.errors.add(diagnostic);
        }
    }
}
