//! Errors and warnings, with their locations in a keyboard's files.

use std::fmt;
use std::rc::Rc;

/// A line of one of the keyboard's files.
#[derive(Clone, PartialEq)]
pub struct SourceLocation {
    pub file: Rc<str>,
    /// The line's number from 1, or 0 for a location that has no line.
    pub line: usize,
}

impl SourceLocation {
    /// The location of something that has no line, such as "the command line".
    pub fn without_line(origin: &str) -> Self {
        Self {
            file: origin.into(),
            line: 0,
        }
    }

    /// An error or a warning about this location.
    pub fn diagnostic(&self, text: impl Into<String>) -> Diagnostic {
        Diagnostic::new(text).at(self)
    }
}

impl fmt::Display for SourceLocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => f.write_str(&self.file),
            line => write!(f, "{}:{line}", self.file),
        }
    }
}

/// An error or a warning. Which of the two it is depends on whether it is returned or collected.
#[derive(Clone, PartialEq)]
pub struct Diagnostic {
    pub text: String,
    locations: Vec<SourceLocation>,
    help: Option<String>,
}

impl Diagnostic {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            locations: Vec::new(),
            help: None,
        }
    }

    /// Adds a location after those that the diagnostic has.
    pub fn at(mut self, location: &SourceLocation) -> Self {
        if !self.locations.contains(location) {
            self.locations.push(location.clone());
        }
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        let help = Some(help.into());
        Self { help, ..self }
    }

    /// Ends the text with ", so " and the consequence.
    pub fn so(mut self, consequence: &str) -> Self {
        self.text += &format!(", so {consequence}");
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        for location in &self.locations {
            write!(f, "\n --> {location}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n  = help: {help}")?;
        }
        Ok(())
    }
}

/// The warnings of an import, in the order in which they arose and without repeats.
#[derive(Default)]
pub struct Warnings(Vec<Diagnostic>);

impl Warnings {
    pub fn add(&mut self, warning: Diagnostic) {
        if !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }

    /// Gives the value. An error becomes a warning that ends in the `consequence` of having none.
    pub fn ok_or_warn<T>(&mut self, result: Result<T, Diagnostic>, consequence: &str) -> Option<T> {
        result.map_err(|error| self.add(error.so(consequence))).ok()
    }
}

impl fmt::Display for Warnings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for warning in &self.0 {
            writeln!(f, "warning: {warning}\n")?;
        }
        Ok(())
    }
}

/// A number with its noun: "1 LED", "2 LEDs".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Names in backticks, joined as in a sentence: "`A`", "`A` and `B`", "`A`, `B` and `C`".
pub fn list(names: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let names: Vec<_> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match &names[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
