//! Tests of the README, the pages in docs/, and the generated API docs.
//!
//! `BLESS=1` renews the README's picture and the tables of chips and boards.

mod api_docs;
mod compile_errors;
#[path = "../../src/markdown.rs"]
mod markdown;
mod pages;
mod readme;
mod snippets;
mod tables;
mod user_crate;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .unwrap()
        .join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// The texts of a page's blocks whose opening fence names exactly this language.
fn blocks_in(page: &str, language: &str) -> Vec<String> {
    let page = read(in_repository(page));
    markdown::blocks(&page)
        .into_iter()
        .filter(|block| block.language == language)
        .map(|block| block.text)
        .collect()
}

/// Compares a file of the repository with what it should hold, or with `BLESS=1` rewrites it.
#[track_caller]
fn assert_snapshot(path: &str, expected: &str) {
    let file = in_repository(path);
    if env::var_os("BLESS").is_some() && read(&file) != expected {
        fs::write(&file, expected).unwrap();
    }
    assert!(
        read(file) == expected,
        "{path} is out of date; run this test with BLESS=1"
    );
}
