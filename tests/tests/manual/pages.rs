//! Every page is listed, its links lead somewhere, and a test has its snippets.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{fenced, in_repository, read};

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found
}

fn docs() -> Vec<PathBuf> {
    files(&in_repository("docs"), "md")
}

fn name(page: &Path) -> String {
    format!("docs/{}", page.file_name().unwrap().display())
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
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    headings.map(anchor).collect()
}

#[test]
fn every_relative_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in docs().into_iter().chain([in_repository("README.md")]) {
        for link in links(&read(&page)) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let exists = target.exists()
                && (anchor.is_empty() || anchors(&read(&target)).iter().any(|it| it == anchor));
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

/// Doctests take the Rust that is not marked `ignore`. The rest is built as files of a user's crate.
#[test]
fn every_page_with_snippets_is_under_a_test() {
    let doctests = read(in_repository("tests/src/lib.rs"));
    let tests = files(&in_repository("tests/tests"), "rs");
    let tests: String = tests.iter().map(read).collect();
    let mut untested = Vec::new();
    for page in docs() {
        let included = format!("{}\")", name(&page));
        for (fence, _) in fenced(&read(&page)) {
            let is_tested = match fence.split(',').next().unwrap() {
                "rust" if fence.contains("ignore") => tests.contains(&included),
                "rust" | "" => doctests.contains(&included),
                "toml" => tests.contains(&included) || doctests.contains(&included),
                _ => true,
            };
            if !is_tested {
                untested.push(format!("{}: ```{fence}", name(&page)));
            }
        }
    }
    assert!(untested.is_empty(), "{untested:#?}");
}
