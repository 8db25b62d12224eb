//! JSON as QMK reads it: with comments, and with commas to spare or missing. Values keep their
//! lines.

use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use jsonc_parser::errors::{ParseError, ParseErrorKind};
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

use super::diagnostic::{Diagnostic, SourceLocation};
use super::folder::FileText;

/// The most forms of Hjson that are rewritten in one file. Each costs a run of the parser.
const MAX_REWRITES: usize = 2000;

/// A JSON value with its location. Asking for the wrong type gives an empty answer, not an error.
pub struct Json {
    pub location: SourceLocation,
    content: Content,
}

enum Content {
    Object(Vec<(String, Json)>),
    List(Vec<Json>),
    /// A string without its quotes, a number, `true` or `false`.
    Word(String),
    Null,
}

impl Json {
    /// Parses a file. Each form of Hjson that stops the parser is rewritten, and the parser run
    /// again.
    pub fn parse(FileText { file, text }: &FileText) -> Result<Self, Diagnostic> {
        let location = |line| SourceLocation {
            file: file.clone(),
            line,
        };
        let mut text = text.clone();
        let mut rewrites = 0;
        loop {
            let parsed = parse_to_ast(&text, &CollectOptions::default(), &ParseOptions::default());
            let error = match parsed.map(|parsed| parsed.value) {
                Ok(Some(value)) => {
                    let line_ends: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
                    let location_at = |at| location(line_ends.partition_point(|&end| end < at) + 1);
                    return Ok(Self::from_value(value, &location_at));
                }
                Ok(None) => return Err(location(1).diagnostic("this file has no JSON in it")),
                Err(error) => error,
            };
            rewrites += 1;
            if rewrites > MAX_REWRITES || !rewrite_hjson(&mut text, &error) {
                return Err(location(error.line_display()).diagnostic(explain(&error)));
            }
        }
    }

    /// Converts the parser's tree. `location_at` gives the location of a byte of the text.
    fn from_value(value: Value, location_at: &dyn Fn(usize) -> SourceLocation) -> Self {
        let location = location_at(value.start());
        let convert = |value| Self::from_value(value, location_at);
        let content = match value {
            Value::Object(object) => {
                let members = object.properties.into_iter();
                let members =
                    members.map(|member| (member.name.into_string(), convert(member.value)));
                Content::Object(members.collect())
            }
            Value::Array(array) => Content::List(array.elements.into_iter().map(convert).collect()),
            Value::StringLit(string) => Content::Word(string.value.into_owned()),
            Value::NumberLit(number) => Content::Word(number.value.to_owned()),
            Value::BooleanLit(boolean) => Content::Word(boolean.value.to_string()),
            Value::NullKeyword(_) => Content::Null,
        };
        Self { location, content }
    }

    pub fn members(&self) -> &[(String, Self)] {
        match &self.content {
            Content::Object(members) => members,
            _ => &[],
        }
    }

    /// A member of an object. Of several with one key, the last counts.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let (_, value) = self.members().iter().rfind(|(name, _)| name == key)?;
        Some(value)
    }

    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::List(items) => items,
            _ => &[],
        }
    }

    pub fn text(&self) -> &str {
        match &self.content {
            Content::Word(word) => word,
            _ => "",
        }
    }

    /// The value as an integer. A fraction is cut off, as it is when QMK's C takes the number.
    pub fn number<T: TryFrom<i64>>(&self) -> Result<T, Diagnostic> {
        if let Ok(number) = self.text().parse::<f64>()
            && number.is_finite()
            && let Ok(number) = T::try_from(number as i64)
        {
            return Ok(number);
        }
        Err(self.location.diagnostic(match self.text() {
            "" => "this is no number".to_owned(),
            text => format!("`{text}` is no number that fits here"),
        }))
    }
}

/// QMK reads Hjson, which also has `#` comments and strings without quotes. If the parser stopped
/// at one of these or at a spare comma, this puts JSON in its place and gives `true`. No line
/// changes its number.
fn rewrite_hjson(text: &mut String, error: &ParseError) -> bool {
    let start = error.range().start;
    let line = text.get(start..).and_then(|rest| rest.lines().next());
    let line = line.unwrap_or_default();
    let (length, json) = match error.kind() {
        _ if line.starts_with('#') => (line.len(), String::new()),
        _ if line.starts_with(',') => (1, " ".to_owned()),
        ParseErrorKind::UnexpectedWord => {
            let words = line.split([',', '}', ']', '"', '#', '/']).next();
            let words = words.unwrap_or_default().trim_end();
            (words.len(), format!("\"{words}\""))
        }
        _ => return false,
    };
    text.replace_range(start..start + length, &json);
    length > 0
}

fn explain(error: &ParseError) -> String {
    match error.kind() {
        ParseErrorKind::UnterminatedArray | ParseErrorKind::UnterminatedObject => {
            "the JSON that begins here has no end".to_owned()
        }
        ParseErrorKind::NestingDepthExceeded => "this JSON is nested too deeply".to_owned(),
        kind => format!("this is not JSON: {}", kind.to_string().to_lowercase()),
    }
}
