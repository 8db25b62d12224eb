//! As much of GNU make as a keyboard's makefiles need: variables, conditions and includes. No
//! command is run.
//!
//! ```text
//! SRC += lights.c              `syntax` tells what each line is
//! ifeq ($(MODEL), 2)           this file follows the conditions and includes
//!     OPT_DEFS += -DLEVEL=16   `variables` keeps and expands the values, and calls `functions`
//! endif
//! ```
//!
//! A variable that nothing sets, such as `MODEL`, and a call such as `$(shell ...)` expand to no
//! text and are recorded as unknown. A condition that uses one is undecided.

mod functions;
mod syntax;
mod variables;

use std::path::Path;

pub use syntax::Operator;
pub use variables::Variables;

use super::condition::Conditions;
use super::diagnostic::{Diagnostic, SourceLocation};
use super::folder::Folder;
use syntax::{Line, Statement, Test};

/// The deepest nesting of includes or of references to variables.
const MAX_DEPTH: usize = 64;

/// The most makefiles that are read for a keyboard, which ends a cycle of includes.
const MAX_FILES: usize = 256;

/// A make variable that QMK derives from the keyboard's JSON.
pub struct JsonVariable {
    pub name: String,
    pub value: String,
    pub location: SourceLocation,
}

/// What make would know after the makefiles that have been read.
pub struct Make<'a> {
    folder: &'a Folder,
    pub variables: Variables<'a>,
    pub conditions: Conditions,
    /// Warnings about the lines that could not be followed.
    pub warnings: Vec<Diagnostic>,
    from_json: &'a [JsonVariable],
    files_read: usize,
}

/// The lines from an `ifeq`, `ifdef` or their negations to the `endif`.
struct Conditional {
    location: SourceLocation,
    /// The present branch is read.
    is_active: bool,
    /// No later branch is read: one has been taken, or an outer conditional skips them all.
    is_settled: bool,
}

impl<'a> Make<'a> {
    pub fn new(folder: &'a Folder, from_json: &'a [JsonVariable], conditions: Conditions) -> Self {
        Self {
            folder,
            variables: Variables::new(folder),
            conditions,
            warnings: Vec::new(),
            from_json,
            files_read: 0,
        }
    }

    pub fn read(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.read_within(path, 0)
    }

    /// Sets the variables that come from the JSON, except those that a makefile has set already.
    pub fn include_json(&mut self) {
        for JsonVariable {
            name,
            value,
            location,
        } in self.from_json
        {
            self.variables
                .assign(name, Operator::Default, value, location);
        }
    }

    fn read_within(&mut self, path: &Path, depth: usize) -> Result<(), Diagnostic> {
        let text = self.folder.read(path)?;
        self.files_read += 1;
        let start = SourceLocation::without_line(&text.file);
        self.variables
            .assign("MAKEFILE_LIST", Operator::Append, &text.file, &start);

        let mut conditionals: Vec<Conditional> = Vec::new();
        for Line { text, location } in &syntax::lines(&text) {
            let is_active = conditionals
                .last()
                .is_none_or(|conditional| conditional.is_active);
            match Statement::parse(text) {
                Statement::If(test) => {
                    let holds = is_active && self.holds(&test, location);
                    conditionals.push(Conditional {
                        location: location.clone(),
                        is_active: holds,
                        is_settled: holds || !is_active,
                    });
                }
                Statement::Else(test) => {
                    if let Some(conditional) = conditionals.last_mut() {
                        conditional.is_active = !conditional.is_settled
                            && test.is_none_or(|test| self.holds(&test, location));
                        conditional.is_settled |= conditional.is_active;
                    }
                }
                Statement::Endif => drop(conditionals.pop()),
                _ if !is_active => {}
                Statement::Assignment {
                    name,
                    operator,
                    value,
                } => {
                    let name = self.variables.expand(name).text;
                    self.variables
                        .assign(name.trim(), operator, value, location);
                }
                Statement::Undefine(name) => self.variables.undefine(name),
                Statement::Include { names, is_optional } => {
                    self.include(names, is_optional, location, depth)?;
                }
                Statement::Eval => self.skip(location, "`eval` is not carried out"),
                Statement::Other => {}
            }
        }
        if let Some(conditional) = conditionals.last() {
            let text = "this condition has no `endif`, so it lasts to the end of the file";
            self.warnings.push(conditional.location.diagnostic(text));
        }
        Ok(())
    }

    /// Says whether to take a test's branch, and records the test if it is undecided.
    fn holds(&mut self, test: &Test, location: &SourceLocation) -> bool {
        let (holds, unknown) = match *test {
            Test::Equal {
                left,
                right,
                wanted,
            } => {
                let left = self.variables.expand(left);
                let right = self.variables.expand(right);
                let holds = (left.text == right.text) == wanted;
                (holds, [left.unknown, right.unknown].concat())
            }
            Test::Defined { name, wanted } => {
                let name = self.variables.expand(name).text;
                match self.variables.has_text(name.trim()) {
                    Some(has_text) => (has_text == wanted, Vec::new()),
                    None => (!wanted, vec![name.trim().to_owned()]),
                }
            }
            Test::Malformed(text) => (false, vec![text.to_owned()]),
        };
        self.conditions.decide(location, holds, unknown)
    }

    fn include(
        &mut self,
        names: &str,
        is_optional: bool,
        location: &SourceLocation,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let expanded = self.variables.expand(names);
        // An unknown that begins with `$` is a call, and any other is a variable's name.
        for command in expanded
            .unknown
            .iter()
            .filter(|unknown| unknown.starts_with('$'))
        {
            // This is the command by which QMK turns the JSON into a makefile.
            if command.contains("generate-rules-mk") {
                self.include_json();
            } else {
                self.skip(location, &format!("`{command}` is not carried out"));
            }
        }
        for name in expanded.text.split_whitespace() {
            let files = functions::wildcard(name, self.folder);
            if files.is_empty() && !is_optional {
                self.skip(
                    location,
                    &format!("the makefile `{name}` is not in the checkout"),
                );
            }
            let paths = files
                .iter()
                .filter_map(|file| self.folder.in_checkout(file));
            for path in paths.filter(|path| path.is_file()) {
                if depth < MAX_DEPTH && self.files_read < MAX_FILES {
                    self.read_within(&path, depth + 1)?;
                } else {
                    self.skip(location, "these includes go on too long");
                }
            }
        }
        Ok(())
    }

    /// Warns that a line is not followed.
    fn skip(&mut self, location: &SourceLocation, reason: &str) {
        let warning = location
            .diagnostic(reason)
            .so("what this line sets is not known");
        self.warnings.push(warning);
    }
}
