//! Names make Rust identifiers, and aliases are ones that rustdoc takes.

use crate::convert::At;
use crate::limits;
use crate::model::{About, Evidence, Name};
use crate::raw::{self, Docs};
use crate::report::Report;
use crate::span::Span;

/// Checks an item's name and aliases. It gives a result even after an error, so that the item's
/// other keys are checked too.
pub fn about(text: &str, span: Span, docs: Docs<'_>, report: &Report) -> About {
    About {
        name: name(text, span, report),
        doc: docs.doc.unwrap_or_default().to_owned(),
        aliases: docs
            .aliases
            .iter()
            .filter_map(|given| alias(given, report))
            .collect(),
        unverified: docs.unverified.map(str::to_owned),
    }
}

pub fn name(text: &str, span: Span, report: &Report) -> Name {
    let name = Name(text.to_owned());
    let stray = text
        .chars()
        .find(|&character| !character.is_ascii_alphanumeric() && !"_- ".contains(character));
    if text.len() > limits::NAME_LENGTH {
        report.error(span, "this name is too long").help(format!(
            "a name has at most {} characters",
            limits::NAME_LENGTH
        ));
    } else if let Some(stray) = stray {
        report
            .error(span, format!("a name cannot hold {stray:?}"))
            .help("use ASCII letters, digits and `_`; the datasheet's spelling can be the `alias`");
    } else if name.snake().is_empty() {
        report
            .error(span, "a name needs a letter")
            .help("use ASCII letters, digits and `_`");
    } else if name
        .snake()
        .starts_with(|first: char| first.is_ascii_digit())
    {
        report
            .error(span, format!("the name `{text}` starts with a digit"))
            .help(format!(
                "Rust names start with a letter; write `{}`",
                letter_first(&name.snake())
            ));
    }
    name
}

/// Suggests a name that starts with a letter: `8400_hz` gives `hz_8400`, and `8x8` gives `n_8x8`.
fn letter_first(snake: &str) -> String {
    let (number, rest) = snake.split_at(snake.find(char::is_alphabetic).unwrap_or(snake.len()));
    if rest.is_empty() || rest.contains(char::is_numeric) {
        format!("n_{snake}")
    } else {
        format!("{rest}_{}", number.trim_end_matches('_'))
    }
}

/// Checks the `name` of a chip or board.
pub fn title(name: &At<String>, report: &Report) -> String {
    if name
        .get()
        .is_some_and(|name| name.trim().is_empty() || name.contains(char::is_control))
    {
        report
            .error(name.span, "`name` must be one line of text")
            .help("write what is printed on the part");
    }
    name.trim().to_owned()
}

fn alias(alias: &At<String>, report: &Report) -> Option<String> {
    let text = alias.get()?.trim();
    let is_forbidden = |character: char| {
        character.is_control()
            || "\"'".contains(character)
            || (character.is_whitespace() && character != ' ')
    };
    if text.is_empty() || text.contains(is_forbidden) {
        return report
            .error(alias.span, "rustdoc cannot search for this alias")
            .help("write one line of text, without quotes")
            .fail();
    }
    Some(text.to_owned())
}

pub fn evidence(raw: raw::Evidence) -> Evidence {
    match raw {
        raw::Evidence::Datasheet => Evidence::Datasheet,
        raw::Evidence::DatasheetExcerpts => Evidence::DatasheetExcerpts,
        raw::Evidence::RelatedDatasheet => Evidence::RelatedDatasheet,
        raw::Evidence::Drivers => Evidence::Drivers,
        raw::Evidence::OneDriver => Evidence::OneDriver,
    }
}
