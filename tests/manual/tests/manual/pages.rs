//! Every page is listed, its links lead somewhere, and a test has its snippets.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{blocks_in, in_repository, markdown, read};

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            found.push(path);
        }
    }
    found
}

fn docs() -> Vec<PathBuf> {
    files(&in_repository("docs"), "md")
}

pub fn all_pages() -> Vec<PathBuf> {
    let mut pages = docs();
    pages.extend(["README.md", "examples/boards/README.md"].map(in_repository));
    pages
}

/// A page's path within the repository.
pub fn name(page: &Path) -> String {
    let path = page.strip_prefix(in_repository("")).unwrap();
    path.display().to_string().replace('\\', "/")
}

/// The text of every Rust file in these folders of the repository.
fn sources(folders: &[&str]) -> String {
    folders
        .iter()
        .flat_map(|folder| files(&in_repository(folder), "rs"))
        .map(read)
        .collect()
}

/// The lines outside fenced blocks.
fn prose(page: &str) -> impl Iterator<Item = &str> {
    page.split("\n```").step_by(2).flat_map(str::lines)
}

fn links(page: &str) -> Vec<&str> {
    let inline = prose(page).flat_map(|line| line.split("](").skip(1));
    let inline = inline.filter_map(|rest| rest.split(')').next());
    let defined = prose(page).filter_map(|line| Some(line.strip_prefix('[')?.split_once("]: ")?.1));
    inline
        .chain(defined)
        .filter(|link| !link.contains("://"))
        .collect()
}

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = prose(page).filter(|line| line.starts_with('#'));
    headings.map(markdown::anchor).collect()
}

#[test]
fn every_relative_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in all_pages() {
        for link in links(&read(&page)) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let exists = target.exists()
                && (anchor.is_empty() || anchors(&read(&target)).contains(&anchor.to_owned()));
            if !exists {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = read(in_repository("README.md"));
    let table = readme.split_once("| Page | Topic |").unwrap().1;
    for page in docs() {
        assert!(links(table).contains(&&*name(&page)), "{}", name(&page));
    }
}

/// The pages whose snippets are files of a crate, which tests/tests/user_crates builds.
const BUILT_AS_CRATES: [&str; 3] = ["boards.md", "format.md", "tutorial.md"];

#[test]
fn every_rust_snippet_is_run_by_a_test() {
    let pasting_tests = sources(&["tests/manual/tests/manual/snippets"]);
    let other_tests = sources(&["tests/tests"]);
    let mut untested = Vec::new();
    for page in docs() {
        let file = page.file_name().unwrap().to_str().unwrap();
        if BUILT_AS_CRATES.contains(&file) {
            assert!(other_tests.contains(&format!("docs/{file}\"")), "{file}");
            continue;
        }
        let text = read(&page);
        // compile_errors.rs takes every `compile_fail` block.
        let refused = blocks_in(&name(&page), "rust,compile_fail");
        for (snippet, code) in markdown::snippets(&text) {
            let call = format!("snippet!(\"{file}#{snippet}\");");
            let is_pasted = pasting_tests.lines().any(|line| line.trim() == call);
            if !is_pasted && !refused.contains(&code) {
                untested.push(call);
            }
        }
    }
    assert!(untested.is_empty(), "no test has {untested:#?}");
}

#[test]
fn every_page_with_toml_is_read_by_a_test() {
    let tests = sources(&[
        "tests/manual/tests/manual/snippets",
        "tests/tests",
        "cli/tests",
    ]);
    for page in docs() {
        let name = name(&page);
        if !blocks_in(&name, "toml").is_empty() {
            assert!(tests.contains(&format!("{name}\"")), "{name}");
        }
    }
}

/// Rustdoc would hide a line that starts with `# `, but GitHub shows it.
#[test]
fn every_block_names_its_language_and_no_snippet_hides_a_line() {
    for page in all_pages() {
        for block in markdown::blocks(&read(&page)) {
            let place = format!("{}#{}", name(&page), block.anchor);
            let known = ["rust", "rust,compile_fail", "toml", "sh", "text"];
            assert!(known.contains(&block.language), "{place}");
            if block.language.starts_with("rust") {
                let is_hidden = |line: &str| line.split_whitespace().next() == Some("#");
                assert!(!block.text.lines().any(is_hidden), "{place}");
            }
        }
    }
}
