//! The README, the links and snippets of docs/, and the generated API docs.

mod api_docs;
mod pages;
#[allow(dead_code)]
#[path = "../user_crates/project.rs"]
mod project;
mod readme;

use std::fs;
use std::path::{Path, PathBuf};

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// What follows each opening fence of a page, and the block's text.
fn fenced(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = page.split("\n```").skip(1).step_by(2);
    blocks.filter_map(|block| block.split_once('\n'))
}
