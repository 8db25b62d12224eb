//! Descriptions go in; models or errors come out.

mod boards;
mod catalog;
mod limits;
mod meaning;
mod released_variants;
mod saved_forms;
mod shared_rules;
mod straps;
mod ui;
mod variants;
mod warnings;

use std::fs;
use std::path::{Path, PathBuf};

use is31fl_codegen::model::{Chip, Device};
use is31fl_codegen::{Error, Source, load};

/// The invented chip of the UI tests.
const BASE: &str = include_str!("../ui/base.toml");

fn chip(source: &Source) -> Result<Chip, Error> {
    match load(source)?.device {
        Device::Chip(chip) => Ok(*chip),
        Device::Board(board) => panic!("{} is a board", board.header.name),
    }
}

fn from_text(text: &str) -> Result<Chip, Error> {
    chip(&Source::Text {
        name: "tests/ui/input.toml".into(),
        text: text.into(),
    })
}

/// Loads a file that extends `BASE`.
fn variant(text: &str) -> Result<Chip, Error> {
    from_text(&format!("format = 1\nextends = \"base.toml\"\n{text}"))
}

/// Writes a file under Cargo's folder for tests. Each test keeps to paths of its own.
fn save(path: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("descriptions")
        .join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}
