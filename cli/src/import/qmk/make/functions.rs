//! The functions of make that work on text and on the names of files.

use std::fs;

use crate::import::qmk::folder::Folder;

/// The longest text that a substitution may make.
const MAX_TEXT_BYTES: usize = 1 << 22;

/// Calls one of make's functions. Gives `None` for one that is not carried out, such as `shell`.
pub fn call(name: &str, arguments: &[&str], folder: &Folder) -> Option<String> {
    let is_true = |text: &&str| !text.trim().is_empty();
    // A substitution may put one of the earlier arguments in place of each byte of the last.
    let longest = arguments
        .iter()
        .rev()
        .skip(1)
        .map(|argument| argument.len())
        .max();
    let last = arguments.last().map_or(0, |last| last.len());
    if longest.unwrap_or(0).saturating_mul(last) > MAX_TEXT_BYTES {
        return None;
    }
    Some(match (name, arguments) {
        ("strip", _) => each_word(&arguments.join(","), |word| Some(word.to_owned())),
        ("subst", [from, to, text]) => text.replace(from, to),
        ("patsubst", [from, to, text]) => patsubst(from.trim(), to.trim(), text),
        ("findstring", [wanted, text]) if text.contains(wanted) => (*wanted).to_owned(),
        ("findstring", [_, _]) | ("info" | "warning" | "error", _) => String::new(),
        ("filter" | "filter-out", [patterns, text]) => each_word(text, |word| {
            let mut patterns = patterns.split_whitespace();
            let matches = patterns.any(|pattern| stem(pattern, '%', word).is_some());
            (matches == (name == "filter")).then(|| word.to_owned())
        }),
        ("addprefix", [start, text]) => each_word(text, |word| Some(format!("{start}{word}"))),
        ("addsuffix", [end, text]) => each_word(text, |word| Some(format!("{word}{end}"))),
        ("dir", [text]) => each_word(text, |word| Some(format!("{}/", split_path(word).0))),
        ("notdir", [text]) => each_word(text, |word| Some(split_path(word).1.to_owned())),
        ("firstword", [text]) => text.split_whitespace().take(1).collect(),
        ("lastword", [text]) => text.split_whitespace().rev().take(1).collect(),
        ("wildcard", [text]) => {
            let files = text.split_whitespace().map(|word| wildcard(word, folder));
            files.flatten().collect::<Vec<_>>().join(" ")
        }
        ("if", [condition, then, ..]) if is_true(condition) => (*then).to_owned(),
        ("if", [_, _, otherwise @ ..]) => otherwise.join(","),
        ("or", _) => {
            let first_true = arguments.iter().copied().find(is_true);
            first_true.unwrap_or("").trim().to_owned()
        }
        ("and", [.., last]) if arguments.iter().all(is_true) => last.trim().to_owned(),
        ("and", _) => String::new(),
        _ => return None,
    })
}

/// Replaces each word of `text` that matches the pattern `from`, in which `%` stands for any text.
pub fn patsubst(from: &str, to: &str, text: &str) -> String {
    each_word(text, |word| match stem(from, '%', word) {
        Some(stem) => Some(to.replacen('%', stem, 1)),
        None => Some(word.to_owned()),
    })
}

/// The paths in the checkout that match a pattern, whose last name may have one `*`.
pub fn wildcard(pattern: &str, folder: &Folder) -> Vec<String> {
    let (parent, name) = split_path(pattern);
    if !name.contains('*') {
        return Vec::from_iter(folder.in_checkout(pattern).map(|_| pattern.to_owned()));
    }
    let Some(Ok(entries)) = folder.in_checkout(parent).map(fs::read_dir) else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    for entry in entries.flatten() {
        if let Some(found) = entry.file_name().to_str()
            && stem(name, '*', found).is_some()
        {
            paths.push(format!("{parent}/{found}"));
        }
    }
    paths.sort();
    paths
}

fn each_word(text: &str, change: impl FnMut(&str) -> Option<String>) -> String {
    let words: Vec<_> = text.split_whitespace().filter_map(change).collect();
    words.join(" ")
}

/// What the `wildcard` of a pattern stands for in a word that matches.
fn stem<'a>(pattern: &str, wildcard: char, word: &'a str) -> Option<&'a str> {
    match pattern.split_once(wildcard) {
        Some((start, end)) => word.strip_prefix(start)?.strip_suffix(end),
        None => (pattern == word).then_some(""),
    }
}

/// A path's folder and its last name.
fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or((".", path))
}
