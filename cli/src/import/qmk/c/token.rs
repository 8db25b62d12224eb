//! Splits C into tokens, drops its comments, and joins its continued lines.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::folder::{FileText, Folder};

/// The operators of several characters that matter here. Any other mark is a token by itself.
const OPERATORS: [&str; 10] = ["&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "##", "..."];

#[derive(Clone)]
pub struct Token {
    pub text: Rc<str>,
    pub location: SourceLocation,
    pub starts_line: bool,
    pub follows_space: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_name(&self) -> bool {
        self.text
            .starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }

    /// A token with other text, at the same location.
    pub fn with(&self, text: &str) -> Self {
        Self {
            text: text.into(),
            ..self.clone()
        }
    }

    /// What is between a string's quotes.
    pub fn unquoted(&self) -> Option<&str> {
        self.text.strip_prefix('"')?.strip_suffix('"')
    }
}

/// The tokens of the C files that have been read. A keyboard's files are gone through again for
/// each undecided condition.
#[derive(Default)]
pub struct TokenCache(RefCell<HashMap<PathBuf, Rc<[Token]>>>);

impl TokenCache {
    pub fn tokens(&self, folder: &Folder, path: &Path) -> Result<Rc<[Token]>, Diagnostic> {
        if let Some(known) = self.0.borrow().get(path) {
            return Ok(known.clone());
        }
        let tokens: Rc<[Token]> = tokenize(&folder.read(path)?).into();
        self.0.borrow_mut().insert(path.to_owned(), tokens.clone());
        Ok(tokens)
    }
}

/// The tokens of a text that is in no C file, such as a `-D` option. All get the same `location`.
pub fn tokens_at(text: &str, location: &SourceLocation) -> Vec<Token> {
    let mut tokens = tokenize(&FileText {
        file: location.file.clone(),
        text: text.to_owned(),
    });
    for token in &mut tokens {
        token.location = location.clone();
    }
    tokens
}

fn tokenize(FileText { file, text }: &FileText) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text.as_str();
    let mut line = 1;
    let mut starts_line = true;
    let mut follows_space = false;
    while let Some(first) = rest.chars().next() {
        let blank = blank_length(rest, first);
        let (taken, after) = rest.split_at(blank.unwrap_or_else(|| token_length(rest, first)));
        if blank.is_none() {
            let file = file.clone();
            tokens.push(Token {
                text: taken.into(),
                location: SourceLocation { file, line },
                starts_line,
                follows_space,
            });
        }
        starts_line = blank.is_some() && (starts_line || first == '\n');
        follows_space = blank.is_some();
        line += taken.matches('\n').count();
        rest = after;
    }
    tokens
}

/// The length of the space, comment or line continuation that `text` starts with.
fn blank_length(text: &str, first: char) -> Option<usize> {
    if let Some(comment) = text.strip_prefix("/*") {
        Some(comment.find("*/").map_or(text.len(), |end| end + 4))
    } else if text.starts_with("//") {
        let mut ends = text.match_indices('\n').map(|(end, _)| end);
        let end = ends.find(|&end| !text[..end].trim_end_matches([' ', '\t']).ends_with('\\'));
        Some(end.unwrap_or(text.len()))
    } else if first == '\\' {
        let next_line = text[1..]
            .trim_start_matches([' ', '\t'])
            .strip_prefix('\n')?;
        Some(text.len() - next_line.len())
    } else {
        first.is_whitespace().then(|| first.len_utf8())
    }
}

/// The length of the token that `text` starts with.
fn token_length(text: &str, first: char) -> usize {
    let run = |also: char| {
        let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != also);
        end.unwrap_or(text.len())
    };
    match first {
        '0'..='9' => run('.'),
        'a'..='z' | 'A'..='Z' | '_' => run('_'),
        // A lone quote, as in the text of an `#error`, stands for itself.
        '"' | '\'' => quoted_length(text, first).unwrap_or(1),
        _ => match OPERATORS
            .into_iter()
            .find(|&operator| text.starts_with(operator))
        {
            Some(operator) => operator.len(),
            None => first.len_utf8(),
        },
    }
}

/// The length of the string or character that `text` starts with, if it ends on the same line.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\n') => return None,
            (_, '\\') => drop(characters.next()),
            (end, character) if character == quote => return Some(end + 1),
            _ => {}
        }
    }
}

/// What is inside the brackets that `tokens` start with, and what follows them.
pub fn enclosed<'a>(
    tokens: &'a [Token],
    open: &str,
    close: &str,
) -> Option<(&'a [Token], &'a [Token])> {
    if !tokens.first()?.is(open) {
        return None;
    }
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += i32::from(token.is(open)) - i32::from(token.is(close));
        depth == 0
    })?;
    Some((&tokens[1..end], &tokens[end + 1..]))
}

pub fn parenthesized(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    enclosed(tokens, "(", ")")
}

/// The tokens as text, with a space wherever the source has any.
pub fn spelling(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.follows_space {
            text.push(' ');
        }
        text += &token.text;
    }
    text.trim().to_owned()
}
