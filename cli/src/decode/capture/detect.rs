//! Tells the formats apart by their first lines.

use std::io::Read;

use super::lines::Lines;
use super::{
    ReadError, Reader, binary, busio, comments, ftrace, hex, i2c_tools, quote, saleae, sigrok,
};

/// How much of the file is searched for a line that shows the format. Leading comments do not count.
const HEAD_LINES: usize = 1000;
const HEAD_BYTES: usize = 1 << 20;

/// The first lines of the file with their numbers, which the reader has yet to be given.
pub type Head = Vec<(String, usize)>;

pub fn find_reader(lines: &mut Lines<impl Read>) -> Result<(Box<dyn Reader>, Head), ReadError> {
    let mut head = Head::new();
    let mut bytes = 0;
    let mut has_content = false;
    let mut is_empty = true;
    while head.len() < HEAD_LINES && bytes < HEAD_BYTES {
        let Some((text, line)) = lines.next()? else {
            break;
        };
        is_empty &= comments::trim(&text).is_empty();
        has_content |= !comments::strip(&text).is_empty();
        if has_content || ftrace::is_header(&text) {
            bytes += text.len();
            head.push((text, line));
        }
    }
    if is_empty {
        return Err(ReadError::file("it is empty, so it holds no message"));
    }
    Ok((reader(&head, lines.has_controls)?, head))
}

/// The most distinctive lines are tried first, and lines of hex, which are the least so, last.
fn reader(head: &Head, has_controls: bool) -> Result<Box<dyn Reader>, ReadError> {
    let content = head.iter().map(|(text, _)| comments::content(text));
    let content: Vec<_> = content.filter(|text| !text.is_empty()).collect();
    let any = |test: fn(&str) -> bool| content.iter().any(|text| test(text));
    let any_with_comment = |test: fn(&str) -> bool| head.iter().any(|(text, _)| test(text));
    let hex_lines = content.iter().filter(|text| hex::resembles(text)).count();
    let is_all_hex = !content.is_empty() && hex_lines == content.len();

    Ok(if any(sigrok::is_annotation) {
        Box::new(sigrok::Cli::default())
    } else if any(ftrace::is_event) {
        Box::new(ftrace::Trace::default())
    } else if any(busio::is_print) {
        Box::new(busio::Log::default())
    } else if any_with_comment(i2c_tools::is_command) {
        Box::new(i2c_tools::Transcript::default())
    } else if any(saleae::is_header) {
        Box::new(saleae::Export::default())
    } else if any(sigrok::pulseview::is_annotation) {
        Box::new(sigrok::pulseview::Export::default())
    } else if any(sigrok::is_bare_annotation) {
        Box::new(sigrok::Cli::bare())
    } else if any(sigrok::is_other_output) && !has_controls {
        Box::new(sigrok::Cli::default())
    } else if any_with_comment(ftrace::is_header) && !is_all_hex {
        Box::new(ftrace::Trace::default())
    } else if let Some(cause) = content.iter().find_map(|text| wrong_export(text)) {
        return Err(ReadError::file(cause));
    } else if 2 * hex_lines >= content.len() {
        Box::new(hex::HexLines)
    } else if has_controls {
        return Err(ReadError::file(binary::unknown()));
    } else {
        return Err(ReadError::file(unknown(&content[0])));
    })
}

/// The error for a text export that holds no decoded messages, if `line` is from one.
fn wrong_export(line: &str) -> Option<String> {
    let has = |words: &[&str]| words.iter().any(|word| line.contains(word));
    if has(&["\"traceEvents\"", "\"ph\":"]) {
        Some("this is a JSON trace; run sigrok-cli without --protocol-decoder-jsontrace".to_owned())
    } else if has(&["Channel 0", "libsigrok", "$timescale"]) {
        Some(format!("these are raw samples{}", binary::EXPORTS))
    } else {
        None
    }
}

fn unknown(first_line: &str) -> String {
    format!(
        "it begins {}, and is not from ftrace, sigrok, Saleae (with its header), i2c-tools or \
         BusIO, nor lines of hex such as `50 FE C5`{}",
        quote(first_line),
        binary::EXPORTS
    )
}
