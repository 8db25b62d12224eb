//! What to write in place of the notations that datasheets and word processors use.

const PLAIN_SPACE: &str = "there is a special space character here; write a plain space";

/// The TOML for a number written as `0Ah`, `$0A`, `0X0A`, `1010b`, `0000 1010`, `1,000` or `08`.
pub fn number_hint(text: &str) -> Option<String> {
    let word = text.to_ascii_lowercase().replace([' ', '_'], "");
    let made_of = |digits: &&str, radix| {
        !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
    };
    let hex = [
        word.strip_suffix('h'),
        word.strip_prefix("0x"),
        word.strip_prefix('$'),
    ];
    let binary = [word.strip_prefix("0b"), word.strip_suffix('b')];
    let decimal = word.replace(',', "");

    if let Some(digits) = hex.into_iter().flatten().find(|digits| made_of(digits, 16)) {
        Some(format!("write `0x{}`", digits.to_ascii_uppercase()))
    } else if let Some(digits) = binary
        .into_iter()
        .flatten()
        .find(|digits| made_of(digits, 2))
    {
        Some(format!("write `0b{digits}`"))
    } else if word.len() > 2 && word.starts_with('0') && made_of(&word.as_str(), 2) {
        Some(format!("write `0b{word}` if it is binary"))
    } else if let Ok(number) = decimal.parse::<i64>() {
        Some(format!("write `{number}`"))
    } else if word.len() == 2 && made_of(&word.as_str(), 16) {
        Some(format!(
            "write `0x{}` if it is hexadecimal",
            word.to_ascii_uppercase()
        ))
    } else {
        None
    }
}

/// A fix for a value that is not TOML.
pub fn value_hint(text: &str) -> Option<String> {
    let lower = text.to_lowercase();
    if !text.starts_with(['"', '\'']) && text.contains(is_special_space) {
        Some(PLAIN_SPACE.to_owned())
    } else if text.contains(['“', '”', '‘', '’']) && !text.starts_with(['"', '\'']) {
        Some("write straight quotes: `\"`".to_owned())
    } else if text.starts_with('"') && text.contains('\\') {
        Some("write `\\\\` for a backslash, or put the text in single quotes".to_owned())
    } else if text.starts_with(['"', '\'']) || text.is_empty() {
        None
    } else if lower == "true" || lower == "false" {
        Some(format!("write `{lower}`"))
    } else {
        number_hint(text).or_else(|| Some(format!("if it is text, write `\"{text}\"`")))
    }
}

/// The likely fix for a line that is not TOML.
pub fn line_hint(line: &str) -> &'static str {
    let line = line.trim_start_matches([' ', '\t']);
    match line.split_once('=') {
        _ if line.starts_with("```") => "this is a Markdown fence; remove the line",
        _ if line.starts_with(['/', ';']) => "a comment starts with `#`",
        _ if line.contains(is_special_space) => PLAIN_SPACE,
        _ if line.matches('"').count() % 2 == 1 => {
            "close the quotes; text of several lines goes in `\"\"\"`"
        }
        None if line.starts_with('[') => "a header is written `[table.name]`",
        None => "write `key = value`, and check that the brackets above are closed",
        Some(_) => "check the brackets, commas and quotes on this line",
    }
}

/// No-break and zero-width spaces come along with text from a PDF or a web page.
fn is_special_space(character: char) -> bool {
    !character.is_ascii()
        && (character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}'))
}
