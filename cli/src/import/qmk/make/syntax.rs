//! Splits a makefile into lines, and tells what each line says.

use crate::import::qmk::diagnostic::SourceLocation;
use crate::import::qmk::folder::FileText;

/// A line with its continuations, and without its comment.
pub struct Line {
    pub text: String,
    pub location: SourceLocation,
}

/// The operator of an assignment.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    /// `=`, whose text is expanded when the variable is used.
    Recursive,
    /// `:=`, whose text is expanded at once.
    Simple,
    /// `?=`, which sets only a variable that is unset.
    Default,
    /// `+=`, which adds to the variable.
    Append,
    /// `!=`, whose text is a shell command.
    Shell,
}

pub enum Statement<'a> {
    If(Test<'a>),
    Else(Option<Test<'a>>),
    Endif,
    Assignment {
        name: &'a str,
        operator: Operator,
        value: &'a str,
    },
    Undefine(&'a str),
    Include {
        names: &'a str,
        is_optional: bool,
    },
    Eval,
    /// A rule, or anything else that sets no variable.
    Other,
}

/// The test of a conditional. `wanted` is false for `ifneq` and `ifndef`.
pub enum Test<'a> {
    Equal {
        left: &'a str,
        right: &'a str,
        wanted: bool,
    },
    Defined {
        name: &'a str,
        wanted: bool,
    },
    Malformed(&'a str),
}

/// The lines of a makefile, without the commands of rules and the text from `define` to `endef`.
pub fn lines(FileText { file, text }: &FileText) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut physical = text.lines().zip(1..);
    let mut is_in_rule = false;
    let mut open_defines = 0_usize;
    while let Some((first, line)) = physical.next() {
        let mut joined = first.to_owned();
        while let Some(start) = joined.trim_end().strip_suffix('\\') {
            joined.truncate(start.trim_end().len());
            joined.push(' ');
            joined += physical.next().map_or("", |(next, _)| next.trim_start());
        }
        let text = without_comment(&joined);
        match first_word(without_modifiers(&text)).0 {
            _ if text.is_empty() || (is_in_rule && first.starts_with('\t')) => {}
            "define" => open_defines += 1,
            "endef" => open_defines = open_defines.saturating_sub(1),
            _ if open_defines > 0 => {}
            _ => {
                match Statement::parse(&text) {
                    Statement::If(_) | Statement::Else(_) | Statement::Endif => {}
                    Statement::Other => is_in_rule = find_outside_brackets(&text, &[':']).is_some(),
                    _ => is_in_rule = false,
                }
                let file = file.clone();
                let location = SourceLocation { file, line };
                lines.push(Line { text, location });
            }
        }
    }
    lines
}

/// A line without its indentation and its comment. As in make, the space before a comment stays.
fn without_comment(line: &str) -> String {
    let mut hashes = line.match_indices('#').map(|(at, _)| at);
    let end = hashes.find(|&at| !line[..at].ends_with('\\'));
    line[..end.unwrap_or(line.len())]
        .trim_start()
        .replace("\\#", "#")
}

fn without_modifiers(mut line: &str) -> &str {
    while let ("export" | "override" | "private", rest) = first_word(line) {
        line = rest;
    }
    line
}

fn first_word(line: &str) -> (&str, &str) {
    let end = line.find([' ', '\t', '(']).unwrap_or(line.len());
    (&line[..end], line[end..].trim_start())
}

impl<'a> Statement<'a> {
    pub fn parse(line: &'a str) -> Self {
        if let Some(test) = Test::parse(line) {
            return Self::If(test);
        }
        match first_word(line) {
            ("else", rest) => Self::Else(Test::parse(rest)),
            ("endif", _) => Self::Endif,
            ("undefine", name) => Self::Undefine(name.trim()),
            (word @ ("include" | "-include" | "sinclude"), names) => Self::Include {
                names,
                is_optional: word != "include",
            },
            _ => Self::assignment(without_modifiers(line)).unwrap_or_else(|| {
                if line.contains("$(eval") {
                    Self::Eval
                } else {
                    Self::Other
                }
            }),
        }
    }

    fn assignment(line: &'a str) -> Option<Self> {
        let equals = find_outside_brackets(line, &['='])?;
        let name = line[..equals].trim_end_matches([':', '?', '+', '!']);
        let operator = match &line[name.len()..equals] {
            "" => Operator::Recursive,
            "?" => Operator::Default,
            "+" => Operator::Append,
            "!" => Operator::Shell,
            _ => Operator::Simple,
        };
        let value = line[equals + 1..].trim_start();
        // With a colon before it, the variable is set for one rule's target only.
        if find_outside_brackets(name, &[':']).is_some() {
            return None;
        }
        Some(Self::Assignment {
            name,
            operator,
            value,
        })
    }
}

impl<'a> Test<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (word, rest) = first_word(line);
        let wanted = !word.starts_with("ifn");
        match word {
            "ifdef" | "ifndef" => Some(Self::Defined { name: rest, wanted }),
            "ifeq" | "ifneq" => Some(match operands(rest.trim_end()) {
                Some((left, right)) => Self::Equal {
                    left,
                    right,
                    wanted,
                },
                None => Self::Malformed(rest),
            }),
            _ => None,
        }
    }
}

/// The two sides of `(a, b)` or of `"a" "b"`.
fn operands(text: &str) -> Option<(&str, &str)> {
    if let Some(inside) = text.strip_prefix('(') {
        let inside = &inside[..find_outside_brackets(inside, &[')'])?];
        let comma = find_outside_brackets(inside, &[','])?;
        return Some((inside[..comma].trim_end(), inside[comma + 1..].trim_start()));
    }
    let (left, rest) = quoted(text)?;
    Some((left, quoted(rest.trim_start())?.0))
}

/// What is between the quotes that `text` starts with, and what follows them.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| "\"'".contains(*first))?;
    text[1..].split_once(quote)
}

/// The position of the first of the `wanted` characters that is in no brackets.
pub fn find_outside_brackets(text: &str, wanted: &[char]) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, character) in text.char_indices() {
        match character {
            _ if depth == 0 && wanted.contains(&character) => return Some(at),
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
