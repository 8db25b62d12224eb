//! Finds the fenced blocks of a Markdown page. The macro and the tests share this file.

use std::collections::BTreeMap;

/// One fenced block.
pub struct Block<'a> {
    /// The anchor of the nearest heading above the block.
    pub anchor: String,
    /// What follows the opening fence, such as `toml` or `rust,compile_fail`.
    pub language: &'a str,
    /// The lines between the fences, each with its line break.
    pub text: String,
}

/// The anchor that GitHub gives a heading.
pub fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    words
        .replace(' ', "-")
        .replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
}

/// The blocks of a page, in their order.
pub fn blocks(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut heading = "";
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        if line.starts_with('#') {
            heading = line;
        } else if let Some(language) = line.trim_start().strip_prefix("```") {
            let inside = lines.by_ref().take_while(|line| line.trim() != "```");
            blocks.push(Block {
                anchor: anchor(heading),
                language,
                text: inside.map(|line| format!("{line}\n")).collect(),
            });
        }
    }
    blocks
}

/// The Rust blocks of a page by name: the anchor, and a number from the second block of a heading on.
pub fn snippets(page: &str) -> BTreeMap<String, String> {
    let mut snippets = BTreeMap::new();
    for block in blocks(page) {
        if !block.language.starts_with("rust") {
            continue;
        }
        let mut name = block.anchor.clone();
        let mut number = 1;
        while snippets.contains_key(&name) {
            number += 1;
            name = format!("{} {number}", block.anchor);
        }
        snippets.insert(name, block.text);
    }
    snippets
}
