//! As much of the shell's syntax as it takes to find commands in a script or a terminal's text.

use crate::decode::capture::comments;

/// What stands before the command on a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    /// The line is from a script, or is some command's output.
    Nothing,
    /// A prompt such as `$` or `pi@host:~ $`.
    Prompt,
    /// The `+` of `bash -x`.
    Trace,
}

/// The line without its prefix and its comment, and which prefix it had.
pub fn command_line(text: &str) -> (String, Prefix) {
    let text = comments::unwrap_cell(text);
    let (first, rest) = text.split_once(' ').unwrap_or((&text, ""));
    let names_host = first.contains('@') && !first.starts_with(['#', '/']);
    let prompt_end = text.find("$ ").into_iter().chain(text.find("# ")).min();
    let (rest, prefix) = if first.starts_with('+') {
        (rest, Prefix::Trace)
    } else if first == "$" {
        (rest, Prefix::Prompt)
    } else if names_host && let Some(end) = prompt_end {
        (&text[end + 2..], Prefix::Prompt)
    } else {
        (&*text, Prefix::Nothing)
    };
    (comments::strip(rest).to_owned(), prefix)
}

/// The words of each simple command, without `sudo`, quotes and redirections.
pub fn commands(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.split([';', '&', '|']).map(|command| {
        command
            .split_whitespace()
            .take_while(|word| !word.contains(['<', '>']))
            .map(|word| word.trim_matches(['"', '\'']))
            .skip_while(|&word| word == "sudo")
            .collect()
    })
}

/// Whether a command opens a loop, a branch or a function. After one of those, the order of the
/// lines is not the order of the traffic.
pub fn is_control_flow(words: &[&str]) -> bool {
    let is_keyword = matches!(
        words,
        ["for" | "while" | "until" | "if" | "case" | "function", ..]
    );
    is_keyword || words.iter().any(|word| word.ends_with("()"))
}
