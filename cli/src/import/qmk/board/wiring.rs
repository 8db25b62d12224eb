//! Writes the pixels as `[wiring.*]` tables, one for each run of keys, underglow or indicators.
//!
//! A group states the part and the kind that most of its pixels have, and an entry only what
//! differs.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Formatter};

use is31fl_codegen::model::PixelKind;

use super::draft::Draft;
use super::pixels::Pixel;

/// The most groups that one of QMK's tables is split into. A table with more runs stays one group.
const MAX_GROUPS: usize = 4;

pub fn write(f: &mut Formatter<'_>, draft: &Draft) -> fmt::Result {
    let mut uses_of_name = BTreeMap::new();
    for (position, (name, pixels)) in groups(&draft.pixels).into_iter().enumerate() {
        if position > 0 {
            writeln!(f)?;
        }
        let uses = uses_of_name.entry(name).or_insert(0);
        *uses += 1;
        match *uses {
            1 => writeln!(f, "[wiring.{name}]")?,
            nth => writeln!(f, "[wiring.{name}_{nth}]")?,
        }
        write_group(f, draft, pixels)?;
    }
    Ok(())
}

/// Splits the pixels into named groups, and keeps their order.
fn groups(pixels: &[Pixel]) -> Vec<(&'static str, &[Pixel])> {
    let mut groups = Vec::new();
    for table in pixels.chunk_by(|one, next| one.table == next.table) {
        let runs: Vec<_> = table
            .chunk_by(|one, next| group_name(one) == group_name(next))
            .collect();
        if runs.len() <= MAX_GROUPS {
            groups.extend(runs.into_iter().map(|run| (group_name(&run[0]), run)));
        } else {
            groups.push(("all", table));
        }
    }
    groups
}

/// The name for a group of pixels like this one.
fn group_name(pixel: &Pixel) -> &'static str {
    let place = &pixel.place;
    let is_only = |kind| place.kinds.iter().eq([&kind]) && place.keys.is_empty();
    if place.kinds.is_empty() && place.position.is_none() {
        "all"
    } else if is_only(PixelKind::Underglow) {
        "underglow"
    } else if is_only(PixelKind::Indicator) {
        "indicators"
    } else {
        "keys"
    }
}

fn write_group(f: &mut Formatter<'_>, draft: &Draft, pixels: &[Pixel]) -> fmt::Result {
    let wired = || pixels.iter().filter(|pixel| !pixel.is_gap());
    let chip = commonest(wired().map(|pixel| pixel.chip_index));
    if let Some(chip) = chip
        && draft.parts.len() > 1
    {
        writeln!(f, "part = \"{}\"", draft.part_name(chip))?;
    }
    // An entry with a key is of the kind `key` by default, so a group of keys need not say so.
    let has_keys = wired().any(|pixel| !pixel.place.keys.is_empty());
    let is_default = |kinds: &BTreeSet<PixelKind>| {
        kinds.is_empty() || has_keys && kinds.iter().eq([&PixelKind::Key])
    };
    let kinds = commonest(wired().map(|pixel| &pixel.place.kinds));
    let kinds = kinds.filter(|kinds| !is_default(kinds));
    if let Some(kinds) = kinds {
        writeln!(f, "kind = {}", kind_list(kinds))?;
    }

    writeln!(f, "leds = [")?;
    // If the LEDs go through the keys row by row, a blank line parts the rows.
    let row = |pixel: &Pixel| pixel.place.keys.first().map(|key| key[0]);
    let rows: Vec<_> = pixels.iter().filter_map(row).collect();
    let is_by_rows = rows.is_sorted() || rows.iter().rev().is_sorted();
    let mut last_row = None;
    for run in pixels.chunk_by(|one, next| one.is_gap() && next.is_gap()) {
        let pixel = &run[0];
        if let Some(row) = row(pixel) {
            if is_by_rows && last_row.is_some_and(|last| last != row) {
                writeln!(f)?;
            }
            last_row = Some(row);
        }
        if pixel.is_gap() {
            writeln!(f, "  {{ gap = {} }},", run.len())?;
        } else {
            writeln!(
                f,
                "  {{ {} }},",
                entry(draft, pixel, chip, kinds).join(", ")
            )?;
        }
    }
    writeln!(f, "]")
}

/// The `key = value` pairs of a pixel's entry, in a group that states this chip and these kinds.
fn entry(
    draft: &Draft,
    pixel: &Pixel,
    group_chip: Option<usize>,
    group_kinds: Option<&BTreeSet<PixelKind>>,
) -> Vec<String> {
    let mut pairs = Vec::new();
    if Some(pixel.chip_index) != group_chip {
        pairs.push(format!("part = \"{}\"", draft.part_name(pixel.chip_index)));
    }

    // A line that all colours share is written once, but `sw` or `cs` must list each colour.
    let (sw, cs): (Vec<_>, Vec<_>) = pixel.leds.iter().map(|led| (led.sw, led.cs)).unzip();
    let is_shared = |lines: &[u8]| lines.iter().all(|&line| line == lines[0]);
    if is_shared(&sw) {
        pairs.push(format!("sw = {}", sw[0]));
    } else {
        pairs.push(format!("sw = {sw:?}"));
    }
    if cs.len() == 1 || (is_shared(&cs) && !is_shared(&sw)) {
        pairs.push(format!("cs = {}", cs[0]));
    } else {
        pairs.push(format!("cs = {cs:?}"));
    }

    let place = &pixel.place;
    if let Some(position) = place.position {
        pairs.push(format!("at = {position:?}"));
    }
    let mut default_kinds = BTreeSet::new();
    if let [key, others @ ..] = &place.keys[..] {
        default_kinds.insert(PixelKind::Key);
        pairs.push(format!("key = {key:?}"));
        if !others.is_empty() {
            pairs.push(format!("other_keys = {others:?}"));
        }
    }
    if place.kinds != *group_kinds.unwrap_or(&default_kinds) {
        pairs.push(format!("kind = {}", kind_list(&place.kinds)));
    }
    if pixel.is_shared {
        pairs.push("shared = true".to_owned());
    }
    pairs
}

/// The item that occurs most often, or the least of several that do.
fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_insert(0) += 1;
    }
    let (item, _) = counts.into_iter().rev().max_by_key(|&(_, count)| count)?;
    Some(item)
}

fn kind_list(kinds: &BTreeSet<PixelKind>) -> String {
    let names: Vec<_> = kinds.iter().map(|kind| kind.name()).collect();
    match &names[..] {
        [only] => format!("{only:?}"),
        _ => format!("{names:?}"),
    }
}
