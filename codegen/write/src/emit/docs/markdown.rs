//! Builds doc comments from Markdown of our own and from a description's plain text.
//!
//! A description's text is always escaped, so that nothing in it becomes a link, HTML or a doctest.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::model::About;

/// A doc comment, as blocks of Markdown. As tokens, it is the attributes of an item.
#[derive(Clone, Default)]
pub struct Doc {
    blocks: Vec<String>,
    aliases: Vec<String>,
}

/// Puts text on one line, without control or direction characters.
pub fn flatten(text: &str) -> String {
    let is_blank = |c: char| {
        c.is_whitespace()
            || c.is_control()
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    text.split(is_blank)
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Puts text on one line, and escapes it so that Markdown shows it as it is.
pub fn escape(text: &str) -> String {
    let text = flatten(text);
    let after_digits = text.find(|c: char| !c.is_ascii_digit());
    let mut escaped = String::new();
    for (index, c) in text.char_indices() {
        let opens_block = (index == 0 && matches!(c, '-' | '+' | '=' | ':'))
            || (index > 0 && Some(index) == after_digits && matches!(c, '.' | ')'));
        let is_markup = matches!(
            c,
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' | '{' | '}'
        );
        if opens_block || is_markup || (c == ':' && text[index..].starts_with("://")) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// The paragraphs of a text, escaped.
fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let paragraphs = lines
        .split(|line| line.is_empty())
        .map(|lines| escape(&lines.join(" ")));
    paragraphs
        .filter(|paragraph| !paragraph.is_empty())
        .collect()
}

/// The first paragraph, escaped.
pub fn summary(text: &str) -> String {
    paragraphs(text).into_iter().next().unwrap_or_default()
}

/// A table whose cells are Markdown.
pub fn table<Cell: AsRef<str>>(
    head: &[Cell],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let head: Vec<_> = head.iter().map(AsRef::as_ref).collect();
    let mut table = format!("| {} |\n|{}", head.join(" | "), "---|".repeat(head.len()));
    for row in rows {
        table += &format!("\n| {} |", row.join(" | "));
    }
    table
}

/// A table with labelled columns and rows, filled from `cell(column, row)`. A table that would be
/// too wide for the page is transposed, if that makes it narrower.
pub fn grid(columns: &[String], rows: &[String], cell: impl Fn(usize, usize) -> String) -> String {
    const WIDEST: usize = 17;
    let is_transposed = columns.len() > rows.len().max(WIDEST);
    let (across, down) = if is_transposed {
        (rows, columns)
    } else {
        (columns, rows)
    };
    let head: Vec<_> = [""]
        .into_iter()
        .chain(across.iter().map(String::as_str))
        .collect();
    let line = |(line, label): (usize, &String)| {
        let cells = (0..across.len()).map(|at| {
            if is_transposed {
                cell(line, at)
            } else {
                cell(at, line)
            }
        });
        [format!("**{label}**")].into_iter().chain(cells).collect()
    };
    table(&head, down.iter().enumerate().map(line))
}

pub fn bullets(items: impl IntoIterator<Item = String>) -> String {
    let lines: Vec<_> = items.into_iter().map(|item| format!("- {item}")).collect();
    lines.join("\n")
}

impl Doc {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a block of Markdown, unless it is empty.
    pub fn markdown(mut self, block: impl Into<String>) -> Self {
        let block = block.into();
        if !block.is_empty() {
            self.blocks.push(block);
        }
        self
    }

    pub fn blocks(self, blocks: impl IntoIterator<Item = String>) -> Self {
        blocks.into_iter().fold(self, Self::markdown)
    }

    /// Adds a heading and its `body`, unless that is empty.
    pub fn section(self, title: &str, body: String) -> Self {
        if body.is_empty() {
            self
        } else {
            self.markdown(format!("# {title}")).markdown(body)
        }
    }

    /// Adds plain text from a description.
    pub fn text(self, text: &str) -> Self {
        self.blocks(paragraphs(text))
    }

    /// Adds the Markdown `fallback` if the doc has nothing so far.
    pub fn if_empty(self, fallback: impl Into<String>) -> Self {
        if self.blocks.is_empty() {
            self.markdown(fallback)
        } else {
            self
        }
    }

    pub fn unverified(self, why: Option<&String>) -> Self {
        self.blocks(why.map(|why| format!("**Unverified.** {}", escape(why))))
    }

    /// Adds an item's own text, and the reason if the item is unverified.
    pub fn about(self, about: &About) -> Self {
        self.text(&about.doc).unverified(about.unverified.as_ref())
    }

    /// Lets a search for a datasheet's abbreviation find the item called `item`.
    pub fn aliases(mut self, about: &About, item: &str) -> Self {
        for alias in about
            .aliases
            .iter()
            .map(|alias| flatten(&alias.replace(['"', '\''], "")))
        {
            if !alias.is_empty() && alias != item && !self.aliases.contains(&alias) {
                self.aliases.push(alias);
            }
        }
        self
    }

    pub fn append(self, other: &Self) -> Self {
        self.blocks(other.blocks.iter().cloned())
    }

    /// All blocks as one string for one attribute, since rustc's time goes by the number of
    /// attributes.
    fn joined(&self) -> Option<String> {
        let mut text = String::new();
        for line in self.blocks.join("\n\n").lines() {
            let indent = if line.is_empty() { "" } else { " " };
            text.extend([indent, line, "\n"]);
        }
        text.pop().map(|_| text)
    }

    /// The doc as `#![doc]` for the top of a module, where its links start from that module.
    pub fn inner_attribute(&self) -> TokenStream {
        let text = self.joined().into_iter();
        quote!(#(#![doc = #text])*)
    }
}

impl ToTokens for Doc {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let text = self.joined().into_iter();
        let aliases = &self.aliases;
        tokens.extend(quote!(#(#[doc = #text])* #(#[doc(alias = #aliases)])*));
    }
}
