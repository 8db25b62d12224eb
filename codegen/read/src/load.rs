//! The whole path: text, tree, raw description, checked model.

use std::path::PathBuf;

use crate::check::{self, is_board, read_tree};
use crate::convert::convert;
use crate::model::Device;
use crate::report::Report;
use crate::text::{Files, Origin, Source};
use crate::tree::Node;

/// A description that passed every check.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The chip or the board.
    pub device: Device,
    /// The files that were read from disk: the description's own, and those of its bases and parts.
    pub files: Vec<PathBuf>,
    /// What is probably a mistake, each with its file, line and likely fix.
    pub warnings: Vec<String>,
}

/// A description that has errors.
#[derive(Clone, Debug)]
pub struct Refused {
    /// Every mistake, with its file, line and likely fix.
    pub text: String,
    /// The files that were read before the run stopped.
    pub files: Vec<PathBuf>,
}

impl Refused {
    /// A refusal for a mistake that has no place in a description.
    pub fn plain(title: String, help: &str) -> Self {
        let report = Report::default();
        report.error(None, title).help(help);
        Self {
            text: report.render(&[]),
            files: Vec::new(),
        }
    }
}

/// Reads and checks a description.
pub fn load(source: &Source) -> Result<Loaded, Refused> {
    let report = Report::default();
    let mut files = Files::default();
    let device = Origin::of(source, &report)
        .and_then(|origin| read_tree(origin, None, &mut files, &report))
        .and_then(|tree| device(&tree, &mut files, &report));
    let paths = files.paths();
    match device {
        Some(device) if report.error_count() == 0 => Ok(Loaded {
            device,
            files: paths,
            warnings: report.render_warnings(&files.texts()),
        }),
        _ => Err(Refused {
            text: report.render(&files.texts()),
            files: paths,
        }),
    }
}

fn device(tree: &Node, files: &mut Files, report: &Report) -> Option<Device> {
    if is_board(tree) {
        let board = check::board(&convert(tree, "the file", report), files, report)?;
        return Some(Device::Board(Box::new(board)));
    }
    let checker = check::chip(&convert(tree, "the file", report), report);
    checker.warn_of_unused_keys(tree);
    checker.warn_of_own_startups(tree);
    Some(Device::Chip(Box::new(checker.chip)))
}
