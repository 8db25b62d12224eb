//! From a raw description to the checked model, one file to a check.
//!
//! The first line of each file says what holds once its check has passed. [`chip`] runs them in
//! order on one [`Checker`], which builds the model as it goes.
//!
//! A check reports what is wrong and carries on, so that one run shows every mistake. Its `None`
//! means "this failed, and the error has been reported". Such an item is left out of the model, and
//! references to it fail without a further error. So a check first looks at all of its keys, and
//! only then applies `?`:
//!
//! ```ignore
//! let when = self.conditions(&raw.when);
//! let plane = self.marking_plane(&raw.plane);
//! Some(Blink { when: when?, plane: plane? })
//! ```
//!
//! A key that may be left out gives an `Option<Option<T>>`, whose outer `None` is the failure.

mod actions;
mod board;
mod file;
mod functions;
mod leds;
mod map;
mod naming;
mod optional_items;
mod types;
mod warnings;
mod wording;

use std::collections::BTreeSet;

use crate::convert::At;
use crate::model::{Bus, Chip, Header, Init, Sdb};
use crate::raw;
use crate::report::Report;
use crate::span::Span;
pub use board::board;
pub use file::{is_board, read_tree};
use map::overlaps::AddressMap;
use naming::about;
use naming::symbols::Names;
use types::holders;

/// A chip as far as it has been checked. It is a valid model only if nothing has been reported.
pub struct Checker<'r> {
    pub chip: Chip,
    report: &'r Report,
    /// The names declared so far, including those of items that failed their checks.
    names: Names,
    /// The addresses claimed so far.
    addresses: AddressMap,
}

/// Runs every check of a chip. Each step can refer only to what the steps before it have added, and
/// the comments say what it relies on.
pub fn chip<'r>(raw: &At<raw::Chip>, report: &'r Report) -> Checker<'r> {
    let mut checker = Checker {
        chip: bare_chip(raw, report),
        report,
        names: Names::default(),
        addresses: AddressMap::default(),
    };

    // The register map. Pages must fit the bus's command bytes, and may be indexed by an enum.
    checker.add_bus(raw);
    checker.add_enums(raw);
    checker.add_units(raw);
    checker.add_pages(raw);
    // Registers name pages, enums and units, and must keep off the bus's page selector.
    checker.add_registers(raw);

    // These complete the enums, units and registers with what refers to fields.
    holders::record(&mut checker.chip);
    checker.add_needs(raw);
    checker.add_unit_steps(raw);

    // A plane may be a field of a register, which must then have no `needs`.
    checker.add_planes(raw);
    // Latches name planes, and the matrix may have only LEDs of the brightness plane.
    checker.add_latches(raw);
    checker.add_matrix(raw);

    // A rule must not name a field that is a plane. The values of `init` are held to the rules, and
    // a layout's values go on top of those of `init`.
    checker.add_rules(raw);
    checker.add_init(raw);
    checker.add_layouts(raw);

    // These name registers and planes, but not each other, so their order is free.
    checker.add_sequences(raw);
    checker.add_detections(raw);
    checker.add_current(raw);
    checker.add_sync(raw);
    checker.add_frames(raw);
    checker.add_breathing(raw);
    checker.add_blink(raw);
    checker.add_audio(raw);
    checker.add_intb(raw);

    // These add nothing. The first needs all sequences and detections, the next two every claimed
    // address, and the last every item that gets a name in Rust.
    checker.check_saved_count(raw);
    checker.check_increment_flag(raw);
    checker.check_holes(raw);
    checker.check_namespaces(raw);
    checker
}

/// A chip with the keys that refer to nothing else, and with empty lists for the checks to fill.
fn bare_chip(raw: &raw::Chip, report: &Report) -> Chip {
    Chip {
        header: Header {
            name: about::title(&raw.name, report),
            doc: raw.doc.clone().unwrap_or_default(),
            evidence: raw.evidence.map(about::evidence),
            sources: raw.sources.clone(),
            unverified: raw.unverified.clone(),
        },
        bus: Bus::I2c {
            addresses: Vec::new(),
            auto_increment: true,
            increment_flag: 0,
        },
        second_bus: None,
        paging: None,
        pages: Vec::new(),
        registers: Vec::new(),
        enums: Vec::new(),
        units: Vec::new(),
        matrix: None,
        planes: Vec::new(),
        layouts: Vec::new(),
        init: Init::default(),
        sequences: Vec::new(),
        rules: Vec::new(),
        detections: Vec::new(),
        current: None,
        sdb: raw.sdb.as_ref().map(|sdb| Sdb {
            quiet_us: sdb.quiet_us.unwrap_or(0),
            ignores_bus: sdb.ignores_bus,
        }),
        sync: None,
        frames: None,
        stored_frames: None,
        breathing: None,
        blink: None,
        audio: None,
        intb: None,
        disputed_reads: raw.disputed_reads.clone(),
    }
}

impl Checker<'_> {
    /// Reports `key` if it is given. The caller has found that `needs`, without which the key means
    /// nothing, is missing.
    fn reject_key<T>(&self, given: &Option<At<T>>, key: &str, needs: &str) {
        if let Some(given) = given {
            self.report
                .error(given.key, format!("`{key}` has no meaning here"))
                .help(format!("it goes with {needs}; add that, or remove `{key}`"));
        }
    }
}

/// Collects into an `Option`, but goes on after a `None`, so that every item can report its errors.
pub fn all<T>(items: impl IntoIterator<Item = Option<T>>) -> Option<Vec<T>> {
    let items: Vec<_> = items.into_iter().collect();
    items.into_iter().collect()
}

/// Checks a key that may be left out. The outer `None` means that the check failed.
pub fn optional<T, U>(given: &Option<T>, check: impl FnOnce(&T) -> Option<U>) -> Option<Option<U>> {
    given
        .as_ref()
        .map_or(Some(None), |given| check(given).map(Some))
}

/// The given value or its default, or `None` if the value is invalid.
pub fn or_default<T: Copy>(given: &Option<At<T>>, default: T) -> Option<T> {
    given
        .as_ref()
        .map_or(Some(default), |given| given.get().copied())
}

/// Where a key is written, if it is given.
fn key_span<T>(given: &Option<At<T>>) -> Option<Span> {
    given.as_ref().map(|given| given.key)
}

/// Where a key's value is written, if it is given.
fn value_span<T>(given: &Option<At<T>>) -> Option<Span> {
    given.as_ref().map(|given| given.span)
}

/// Keeps only the first of equal items, in their order.
fn deduplicated<T: Copy + Ord>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.retain(|&item| seen.insert(item));
    items
}
