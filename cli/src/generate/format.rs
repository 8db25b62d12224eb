//! Lays generated tokens out as a person would have written them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Item, LitStr, Token};

use super::macro_call;

/// The generator writes whole paths, since a description may have an item called `Result` or `core`.
/// Each path here is shortened, unless the code declares an item with the short name. A path must come
/// before any that is a prefix of it.
const SHORT_NAMES: [(&str, &str); 11] = [
    (":: core :: result :: Result :: Ok", "Ok"),
    (":: core :: result :: Result :: Err", "Err"),
    (":: core :: result :: Result", "Result"),
    (":: core :: option :: Option :: Some", "Some"),
    (":: core :: option :: Option :: None", "None"),
    (":: core :: option :: Option", "Option"),
    (":: core :: default :: Default", "Default"),
    (":: core :: matches", "matches"),
    (":: core :: write", "write"),
    (":: core", "core"),
    (":: is31fl", "is31fl"),
];

/// Stands in for a macro call while prettyplease prints the rest.
const PLACEHOLDER: &str = "__macro_call!();";

/// Formats generated code as the text of a file.
pub fn file(tokens: TokenStream) -> Result<String, String> {
    let code = with_short_names(with_line_comments(tokens).to_string());
    let mut file = syn::parse_file(&code).map_err(|error| {
        format!("error: the generated code is not Rust, which is a bug in is31fl: {error}")
    })?;
    let mut calls = Vec::new();
    take_macro_calls(&mut file.items, &mut calls);
    let mut calls = calls.into_iter();

    let mut text = String::new();
    let mut previous = "";
    let printed = prettyplease::unparse(&file);
    for line in printed.lines() {
        let code = line.trim_start();
        if needs_blank_line(previous, code) {
            text.push('\n');
        }
        if code == PLACEHOLDER
            && let Some(call) = calls.next()
        {
            let indent = &line[..line.len() - code.len()];
            let path = call.path.to_token_stream().to_string().replace(' ', "");
            text += &macro_call::print(indent, &path, call.tokens);
        } else {
            text += line;
        }
        text.push('\n');
        previous = code;
    }
    Ok(text)
}

fn with_short_names(mut code: String) -> String {
    for (path, name) in SHORT_NAMES {
        let is_declared = ["struct", "enum", "mod"]
            .iter()
            .any(|keyword| code.contains(&format!("{keyword} {name} ")));
        if !is_declared {
            code = code.replace(&format!("{path} "), &format!("{name} "));
        }
    }
    code
}

/// Moves the macro calls to `calls`, in the order of the file, and leaves a placeholder for each.
fn take_macro_calls(items: &mut [Item], calls: &mut Vec<syn::Macro>) {
    for item in items {
        match item {
            Item::Macro(call) => {
                calls.push(call.mac.clone());
                *item = syn::parse_quote!(__macro_call!(););
            }
            Item::Mod(module) => {
                if let Some((_, items)) = &mut module.content {
                    take_macro_calls(items, calls);
                }
            }
            _ => {}
        }
    }
}

/// Whether `previous` ends an item and `line` begins another. Constants and imports of one line
/// stay together.
fn needs_blank_line(previous: &str, line: &str) -> bool {
    const OPENINGS: [&str; 7] = ["///", "#[", "pub ", "impl", "mod ", "fn ", PLACEHOLDER];
    let is_short = |line: &str| {
        line.ends_with(';') && (line.starts_with("pub const ") || line.starts_with("pub use "))
    };
    previous.ends_with(['}', ';'])
        && !previous.starts_with("//")
        && OPENINGS.iter().any(|opening| line.starts_with(opening))
        && !(is_short(previous) && is_short(line))
}

/// Gives each line of a doc an attribute of its own, which is then printed as `///`.
fn with_line_comments(tokens: TokenStream) -> TokenStream {
    let mut split = TokenStream::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            split.extend([token]);
            continue;
        };
        match doc_text.parse2(group.stream()) {
            Ok(text) if group.delimiter() == Delimiter::Bracket => {
                // The `#` of the first attribute has already been copied.
                let mut lines = wrapped(&text).into_iter();
                let first = lines.next();
                split.extend(quote!([doc = #first] #(#[doc = #lines])*));
            }
            _ => {
                let inside = with_line_comments(group.stream());
                split.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
        }
    }
    split
}

/// The lines of a doc, with long sentences broken. Tables and code stay as they are.
fn wrapped(doc: &str) -> Vec<String> {
    const WIDTH: usize = 90;
    let mut lines = Vec::new();
    let mut is_code = false;
    for line in doc.split('\n') {
        is_code ^= line.starts_with(" ```");
        let mut rest = line;
        let indent = if line.starts_with(" - ") { "  " } else { "" };
        let mut prefix = "";
        while !is_code && !line.starts_with(" |") && !line.starts_with(" <") && rest.len() > WIDTH {
            // A line that began with anything but a letter might open a list or a heading.
            let is_before_word = |&at: &usize| rest[at + 1..].starts_with(char::is_alphabetic);
            let spaces = rest.match_indices(' ').map(|(at, _)| at);
            let Some(at) = spaces
                .filter(is_before_word)
                .rfind(|at| (4..=WIDTH).contains(at))
            else {
                break;
            };
            lines.push(format!("{prefix}{}", &rest[..at]));
            prefix = indent;
            rest = &rest[at..];
        }
        lines.push(format!("{prefix}{rest}"));
    }
    lines
}

/// Parses `doc = "text"`, the inside of a doc attribute.
fn doc_text(input: ParseStream<'_>) -> syn::Result<String> {
    syn::custom_keyword!(doc);
    input.parse::<doc>()?;
    input.parse::<Token![=]>()?;
    Ok(input.parse::<LitStr>()?.value())
}
