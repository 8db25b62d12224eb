//! Chooses the pass over a keyboard's files that is imported, or says why none has a table of LEDs.

use super::build::Build;
use super::json_files::JsonFiles;
use super::overrides::Overrides;
use super::reader::BuildReader;
use super::rules::Rules;
use super::{alternatives, differences};
use crate::import::qmk::condition::{Undecided, settling_advice, unknown_names};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings};
use crate::import::qmk::folder::Folder;
use crate::import::qmk::names::{self, FEATURES};

/// The first pass that has a table. Some keyboards leave it to a keymap to turn their lights on, so
/// each feature is also tried as if it were on.
pub fn build_with_table(
    folder: &Folder,
    json_files: &JsonFiles,
    overrides: &Overrides,
    warnings: &mut Warnings,
) -> Result<Build, Diagnostic> {
    let plain = BuildReader::new(folder, json_files, overrides, None);
    let rules = plain.rules(&[])?;
    // A feature with a driver is tried first, then the keyboard as it is, then the other feature.
    let mut attempts = [Some(FEATURES[0]), Some(FEATURES[1]), None];
    attempts.sort_by_key(|forced| match forced {
        Some(feature) if rules.driver(feature).is_some() => 0,
        None => 1,
        Some(_) => 2,
    });
    let mut tableless = Vec::new();
    for forced in attempts {
        let mut reader = BuildReader::new(folder, json_files, overrides, forced);
        let build = reader.build(&[])?;
        let Some(table) = build.tables.first() else {
            tableless.push((reader, build));
            continue;
        };
        if let Some(feature) = forced
            && rules.feature(feature).is_none()
            && reader.rules(&[])?.feature(feature).is_some()
        {
            let text = format!("the keyboard leaves `{feature}` off; it is read as if it were on");
            warnings.add(table.name.location.diagnostic(text));
        }
        return Ok(finish(reader, build, &[], warnings));
    }

    let (reader, build) = tableless.swap_remove(0);
    match build_under_condition(reader, build, warnings)? {
        Some(build) => Ok(build),
        None => Err(explain_no_table(folder, &rules)),
    }
}

/// For a `build` without a table, finds the pass that has one because an undecided condition goes
/// the other way. It is an error if different conditions give different tables.
fn build_under_condition(
    mut reader: BuildReader,
    build: Build,
    warnings: &mut Warnings,
) -> Result<Option<Build>, Diagnostic> {
    let mut found = alternatives::read(&mut reader, &build, &[], warnings);
    found.retain(|alternative| !alternative.build.tables.is_empty());
    if found.is_empty() {
        for warning in build.warnings {
            warnings.add(warning);
        }
        return Ok(None);
    }
    let chosen = found.remove(0);
    let table = &chosen.build.tables[0].name;
    let Undecided { location, unknown } = &chosen.condition;
    let text = format!("`{}` depends on {}", table.text, unknown_names(unknown));
    let diagnostic = location
        .diagnostic(text)
        .at(&table.location)
        .help(settling_advice(unknown));
    let mut other_tables = found.iter().map(|other| &other.build.tables[0].name);
    if other_tables.any(|other| other.location != table.location) {
        return Err(diagnostic.so("there is no telling which of several tables is the keyboard's"));
    }
    warnings.add(diagnostic.so("the condition is taken to go the way that gives the table"));
    Ok(Some(finish(
        reader,
        chosen.build,
        &chosen.inverted,
        warnings,
    )))
}

/// Issues the warnings of the chosen `build`, and compares it with its alternatives.
fn finish(
    mut reader: BuildReader,
    mut build: Build,
    inverted: &[SourceLocation],
    warnings: &mut Warnings,
) -> Build {
    for warning in build.warnings.drain(..) {
        warnings.add(warning);
    }
    let alternatives = alternatives::read(&mut reader, &build, inverted, warnings);
    differences::warn(&build, &alternatives, warnings);
    for alternative in alternatives {
        differences::merge(&mut build, alternative.build);
    }
    build
}

fn explain_no_table(folder: &Folder, rules: &Rules) -> Diagnostic {
    if let Some(revisions) = &folder.revisions {
        return revisions.clone();
    }
    let name = &folder.name;
    let which_chips = "only keyboards with an IS31FL, SNLED27351 or AW20216S chip can be imported";
    if let Some((driver, location)) = FEATURES.iter().find_map(|feature| rules.driver(feature)) {
        if names::built_in(&driver).is_none() {
            let text = format!("`{name}` uses other LEDs: its driver is `{driver}`");
            return location.diagnostic(text).help(which_chips);
        }
        let text = format!("`{name}` has no table `g_{driver}_leds` for its driver");
        let help = "it is looked for in the C files named after the folders, and those in rules.mk";
        return location.diagnostic(text).help(help);
    }
    for feature in ["rgblight", "backlight"] {
        if let Some(location) = rules.feature(feature) {
            let text = format!("`{name}` uses other LEDs: those of `{feature}`");
            return location.diagnostic(text).help(which_chips);
        }
    }
    Diagnostic::new(format!("`{name}` has no LEDs on a driver chip")).help(which_chips)
}
