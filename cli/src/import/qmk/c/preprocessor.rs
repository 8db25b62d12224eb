//! Goes through a file line by line, and carries out its directives.

use std::path::{Path, PathBuf};

use super::MAX_DEPTH;
use super::branches::Branches;
use super::macros::Macros;
use super::token::{Token, TokenCache};
use crate::import::qmk::condition::Conditions;
use crate::import::qmk::diagnostic::Diagnostic;
use crate::import::qmk::folder::Folder;

/// What a compiler would see of the files that have been read.
#[derive(Clone)]
pub struct TranslationUnit<'a> {
    folder: &'a Folder,
    cache: &'a TokenCache,
    /// The folders that the makefiles add to the search for headers.
    search: &'a [PathBuf],
    pub macros: Macros,
    pub conditions: Conditions,
    /// The compiled lines, with their macros expanded.
    pub tokens: Vec<Token>,
    /// The files that have been read, in order. Headers have guards, so none is read twice.
    pub files: Vec<PathBuf>,
    /// The quoted names of the headers that are not among the keyboards' files.
    pub missing: Vec<Token>,
    /// Set once the config.h files have been read, and a C source follows them.
    pub is_source: bool,
}

impl<'a> TranslationUnit<'a> {
    pub fn new(
        folder: &'a Folder,
        cache: &'a TokenCache,
        search: &'a [PathBuf],
        macros: Macros,
        conditions: Conditions,
    ) -> Self {
        Self {
            folder,
            cache,
            search,
            macros,
            conditions,
            tokens: Vec::new(),
            files: Vec::new(),
            missing: Vec::new(),
            is_source: false,
        }
    }

    pub fn read(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.include(path, 0)
    }

    fn include(&mut self, path: &Path, depth: usize) -> Result<(), Diagnostic> {
        if depth > MAX_DEPTH || self.files.iter().any(|file| file == path) {
            return Ok(());
        }
        self.files.push(path.to_owned());
        let tokens = self.cache.tokens(self.folder, path)?;
        let mut lines = tokens.chunk_by(|_, next| !next.starts_line).peekable();
        let mut branches = Branches::new(self.is_source);
        // The lines since the last directive are expanded together, since a call may span lines.
        let mut code = Vec::new();
        while let Some(line) = lines.next() {
            let is_active = branches.is_active();
            let Some((directive, rest)) = directive(line) else {
                if is_active {
                    code.extend_from_slice(line);
                }
                continue;
            };
            self.tokens.extend(self.macros.expand(&code)?);
            code.clear();
            match (&*directive.text, rest.first()) {
                ("define", _) if is_active => self.macros.define(rest),
                ("undef", Some(name)) if is_active => self.macros.undefine(&name.text),
                ("include", Some(_)) if is_active => {
                    if let Some(header) = self.header(rest, path)? {
                        self.include(&header, depth + 1)?;
                    }
                }
                _ => {
                    let defined_next = lines.peek().and_then(|next| defined_by(next));
                    branches.follow(
                        directive,
                        rest,
                        defined_next,
                        &self.macros,
                        &mut self.conditions,
                    )?;
                }
            }
        }
        self.tokens.extend(self.macros.expand(&code)?);
        branches.finish()
    }

    /// The file that `operand` names after an `#include` in the file `from`.
    fn header(&mut self, operand: &[Token], from: &Path) -> Result<Option<PathBuf>, Diagnostic> {
        let search = self.search.iter().map(PathBuf::as_path);
        Ok(match &self.macros.expand(operand)?[..] {
            [name] if name.is("QMK_KEYBOARD_H") => self.folder.named_after_folders("h").pop(),
            [open, name @ .., _] if open.is("<") => {
                let name: String = name.iter().map(|token| &*token.text).collect();
                self.folder.find(&name, search)
            }
            [name, ..] => {
                let search = from.parent().into_iter().chain(search);
                let found = name
                    .unquoted()
                    .and_then(|name| self.folder.find(name, search));
                if found.is_none() {
                    self.missing.push(name.clone());
                }
                found
            }
            [] => None,
        })
    }
}

/// The word after a line's `#`, and what follows it.
fn directive(line: &[Token]) -> Option<(&Token, &[Token])> {
    match line {
        [hash, directive, rest @ ..] if hash.is("#") => Some((directive, rest)),
        _ => None,
    }
}

/// The name of the macro that a line defines, if it is a `#define`.
fn defined_by(line: &[Token]) -> Option<&Token> {
    let (directive, rest) = directive(line)?;
    rest.first().filter(|_| directive.is("define"))
}
