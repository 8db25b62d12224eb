//! Tells a keyboard's folder from one that only holds keyboards or revisions.

use std::fs;
use std::path::{Path, PathBuf};

use super::diagnostic::Diagnostic;

/// How many levels below a folder are searched for keyboards.
const MAX_DEPTH: usize = 6;
/// The most keyboards that a diagnostic lists.
const MAX_KEYBOARDS_NAMED: usize = 12;

pub fn has_keyboard_files(folder: &Path) -> bool {
    let names = ["keyboard.json", "info.json", "rules.mk"];
    names.iter().any(|name| folder.join(name).is_file())
}

/// In older trees, a folder with revisions below it may be a keyboard too. Its makefile then
/// names a processor, and no revision to build in its place.
pub fn is_built_itself(folder: &Path) -> bool {
    let bytes = fs::read(folder.join("rules.mk")).unwrap_or_default();
    let (text, _) = is31fl_codegen::decode_text(&bytes);
    let sets = |name| text.lines().any(|line| line.starts_with(name));
    sets("MCU") && !sets("DEFAULT_FOLDER")
}

/// The error that lists the keyboards below a folder, if there are any. `given` is the folder's
/// path as the user wrote it.
pub fn list_below(folder: &Path, given: &Path) -> Option<Diagnostic> {
    let below = keyboards_below(folder, MAX_DEPTH);
    let what = match (has_keyboard_files(folder), below.len()) {
        (_, 0) => return None,
        (true, 1) => "has its files in a revision",
        (true, _) => "has several revisions",
        (false, 1) => "is no keyboard, but holds one",
        (false, _) => "is no keyboard, but holds several keyboards or revisions",
    };
    let named = below.iter().take(MAX_KEYBOARDS_NAMED);
    let mut names: Vec<_> = named.map(|path| relative(path, folder)).collect();
    if below.len() > MAX_KEYBOARDS_NAMED {
        names.push(format!("and {} more", below.len() - MAX_KEYBOARDS_NAMED));
    }
    let help = format!("name one of its folders: {}", names.join(", "));
    Some(Diagnostic::new(format!("`{}` {what}", given.display())).help(help))
}

/// The keyboards at most `depth` levels below a folder that have no revisions themselves.
fn keyboards_below(folder: &Path, depth: usize) -> Vec<PathBuf> {
    if depth == 0 {
        return Vec::new();
    }
    let mut children = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && entry.file_name() != "keymaps" {
            children.push(entry.path());
        }
    }
    children.sort();
    let mut found = Vec::new();
    for child in children {
        let revisions = keyboards_below(&child, depth - 1);
        if revisions.is_empty() && has_keyboard_files(&child) {
            found.push(child);
        }
        found.extend(revisions);
    }
    found
}

/// A path from `base` on, written with `/` on every system.
pub fn relative(path: &Path, base: &Path) -> String {
    let names = path.strip_prefix(base).unwrap_or(path).iter();
    let names: Vec<_> = names.map(|name| name.to_string_lossy()).collect();
    names.join("/")
}
