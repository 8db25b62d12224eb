//! A board has few enough parts, with names that differ and buffers that a driver can index.

use super::panels::Panel;
use super::part::{CheckedPart, check_part};
use crate::check::naming::namespaces::Namespace;
use crate::check::naming::symbols::SymbolTable;
use crate::convert::At;
use crate::limits;
use crate::model::generated;
use crate::model::{Chip, Holes, Name, Part, Role};
use crate::raw;
use crate::report::Report;
use crate::span::Span;
use crate::text::Files;

#[derive(Default)]
pub struct Parts {
    /// The chips that passed their checks, including those of panels.
    pub list: Vec<CheckedPart>,
    /// The boards that are parts of this one.
    pub panels: Vec<Panel>,
    names: SymbolTable,
}

impl Parts {
    pub fn check(
        board: &raw::Board,
        depth: usize,
        files: &mut Files,
        report: &Report,
    ) -> Option<Self> {
        if board.part.is_empty() {
            return report
                .error(board.board.key, "the board has no chip")
                .help("add `[part.driver]` with its `chip` and `address`")
                .fail();
        }
        if let Some((_, excess)) = board.part.iter().nth(limits::PARTS) {
            return too_many(excess.key, report);
        }

        let mut parts = Self::default();
        let mut names = Vec::new();
        for (name, raw) in board.part.iter() {
            if let Some(reference) = &raw.board {
                // Giving up at once keeps boards that contain each other from multiplying the work.
                let (panel, chips) = Panel::check(name, raw, reference, depth, files, report)?;
                parts.panels.push(panel.starting_at(parts.list.len()));
                for chip in chips {
                    let name = chip.part.about.name.to_string();
                    parts.names.add(&name, raw.key, Some(chip), &mut parts.list);
                    names.push((name, raw.key));
                }
            } else {
                let checked = check_part(name, raw, files, report);
                parts.names.add(name, raw.key, checked, &mut parts.list);
                names.push((name.to_owned(), raw.key));
            }
            if names.len() > limits::PARTS {
                return too_many(raw.key, report);
            }
        }
        check_names(&names, report);
        parts.check_buses(report);
        parts.check_size(board.board.key, report);
        Some(parts)
    }

    /// Checks that the driver can index its buffers with 16 bits.
    fn check_size(&self, board: Span, report: &Report) {
        let bytes: usize = self
            .list
            .iter()
            .map(|checked| buffer_bytes(&checked.part.chip))
            .sum();
        if bytes > limits::BOARD_BYTES {
            report
                .error(
                    board,
                    format!("the chips' {bytes} bytes of brightness and settings are too many"),
                )
                .help(format!(
                    "a board has at most {}; split it into several",
                    limits::BOARD_BYTES
                ));
        }
    }

    pub fn find(&self, name: &At<String>, report: &Report) -> Option<usize> {
        self.names.find("part", &name.text(), report)
    }

    /// The part of the LEDs at `span`, which name none. That is an error unless the board has only
    /// one.
    pub fn implied(&self, span: Span, report: &Report) -> Option<usize> {
        match self.names.names().collect::<Vec<_>>()[..] {
            [only] => self.names.position(only),
            ref several => report
                .error(span, "these LEDs name no part")
                .help(format!(
                    "the board has several; add one, as in `part = \"{}\"`",
                    several.first()?
                ))
                .fail(),
        }
    }

    /// The parts for the model, unless one of them failed its checks.
    pub fn into_model(self) -> Option<Vec<Part>> {
        let complete = self.list.len() == self.names.names().count();
        complete.then(|| self.list.into_iter().map(|checked| checked.part).collect())
    }
}

/// The bytes of a chip's settings, and of its brightness plane with the holes between each page's
/// LEDs.
fn buffer_bytes(chip: &Chip) -> usize {
    let mut bytes = 0;
    if let Some(plane) = chip.plane_with(Role::Brightness) {
        for (_, addresses) in chip[plane].extents(Holes::All) {
            bytes += addresses.len();
        }
    }
    for id in chip.register_ids().filter(|&id| chip[id].is_setting()) {
        bytes += usize::from(chip[id].size) * usize::from(chip.register_count(id));
    }
    bytes
}

/// Checks that the parts' methods and variants differ from each other. No other method of a display
/// ends in `_chip`, so they can clash with nothing else.
fn check_names(names: &[(String, Span)], report: &Report) {
    let mut methods = Namespace::new("method", &[], report);
    let mut variants = Namespace::new("variant", &[], report);
    for &(ref name, span) in names {
        let what = format!("part `{name}`");
        let name = Name(name.to_owned());
        if methods.claim(generated::of_part(&name, "chip"), span, &what) {
            variants.claim(name.pascal(), span, &what);
        }
    }
}

fn too_many<T>(span: Span, report: &Report) -> Option<T> {
    report
        .error(span, "too many parts")
        .help(format!("a board has at most {}", limits::PARTS))
        .fail()
}
