//! Prints the calls of the runtime's macros, whose arguments prettyplease would run together.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

const WIDTH: usize = 100;

/// The call of the macro `path`, with no line break at its end. `indent` goes before each line.
pub fn print(indent: &str, path: &str, arguments: TokenStream) -> String {
    let words = words(arguments);
    let one_line = format!("{indent}{path}!({});", join(&words));
    if one_line.len() <= WIDTH {
        return one_line;
    }
    let has_semicolons = words.iter().any(|word| word == ";");
    let separator = if has_semicolons { ";" } else { "," };
    // Each entry gets a line. A comma between generic arguments does not end an entry.
    let mut angle_brackets = 0;
    let entries = words.split_inclusive(|word| {
        angle_brackets += i32::from(word == "<") - i32::from(word == ">");
        word == separator && angle_brackets == 0
    });
    let lines: Vec<_> = entries
        .map(|entry| format!("{indent}    {}\n", join(entry)))
        .collect();
    format!("{indent}{path}! {{\n{}{indent}}}", lines.concat())
}

/// Splits tokens into words. An operator such as `=>` is one word, and so is a group with its brackets.
fn words(tokens: TokenStream) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    for token in tokens {
        word += &match &token {
            TokenTree::Group(group) => {
                let inside = join(&self::words(group.stream()));
                match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!("{{ {inside} }}"),
                    Delimiter::None => inside,
                }
            }
            other => other.to_string(),
        };
        if !matches!(token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint) {
            words.push(std::mem::take(&mut word));
        }
    }
    words
}

fn join(words: &[String]) -> String {
    let mut text = words.first().cloned().unwrap_or_default();
    for pair in words.windows(2) {
        if has_space(&pair[0], &pair[1]) {
            text.push(' ');
        }
        text += &pair[1];
    }
    text.replace("| value |", "|value|")
}

fn has_space(left: &str, right: &str) -> bool {
    let is_name = left.ends_with(|last: char| last.is_alphanumeric() || last == '_');
    let clings_to_right = matches!(left, "." | "::" | "<" | "&" | "-");
    let clings_to_left = matches!(right, "," | ";" | "." | ":" | "<" | ">")
        || (is_name && (right == "::" || right.starts_with('(')));
    !clings_to_right && !clings_to_left
}
