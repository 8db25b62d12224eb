//! What every source of a keyboard starts with: the macros of QMK's build, then the config.h files.

use std::path::{Path, PathBuf};

use is31fl_devices::CHIPS;

use super::json_files::JsonFiles;
use super::overrides::Overrides;
use super::rules::Rules;
use crate::import::qmk::c::{Macros, TokenCache, TranslationUnit, tokens_at};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::folder::Folder;
use crate::import::qmk::names::FEATURES;

/// QMK's own headers with the names of pins, which config.h may include.
const PIN_HEADERS: [&str; 2] = ["\"config_common.h\"", "\"pin_defs.h\""];

/// Defines the build's macros and reads the config.h files. Each source continues a copy of the
/// result.
pub fn read<'a>(
    folder: &'a Folder,
    cache: &'a TokenCache,
    search: &'a [PathBuf],
    rules: &Rules,
    json_files: &JsonFiles,
    overrides: &Overrides,
) -> Result<TranslationUnit<'a>, Diagnostic> {
    let mut macros = Macros::default();
    overrides.apply_to_c(&mut macros);
    define_keyboard(&mut macros, folder);
    if let Some(processor) = &rules.processor {
        processor.define(&rules.variables, &mut macros);
    }
    define_features(&mut macros, rules, json_files);

    let mut added = [rules.words("CONFIG_H"), rules.words("POST_CONFIG_H")].concat();
    for (flag, location) in rules.flags() {
        if let Some(definition) = flag.strip_prefix("-D") {
            let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
            define(&mut macros, name, value, location);
        } else if let Some(name) = flag.strip_prefix("-U") {
            macros.undefine(name);
        } else if let Some(header) = flag.strip_prefix("-include") {
            added.push(header.to_owned());
        }
    }
    let mut headers = folder.inherited(&["config.h"]);
    let find = |name: &String| folder.find(name, search.iter().map(PathBuf::as_path));
    headers.extend(added.iter().filter_map(find));
    headers.extend(folder.inherited(&["post_config.h"]).into_iter().rev());

    let mut unit = TranslationUnit::new(folder, cache, search, macros, rules.conditions.clone());
    for header in headers {
        unit.read(&header)?;
    }
    unit.tokens.clear();
    Ok(unit)
}

/// A warning for each header that config.h includes and that was not read.
pub fn missing_headers(config: &TranslationUnit) -> impl Iterator<Item = Diagnostic> {
    let missing = config
        .missing
        .iter()
        .filter(|name| !PIN_HEADERS.contains(&&*name.text));
    missing.map(|name| {
        let text = format!("the header {} is not among the keyboards' files", name.text);
        name.location
            .diagnostic(text)
            .so("what it defines is not known")
    })
}

fn define(macros: &mut Macros, name: &str, value: &str, location: &SourceLocation) {
    macros.define(&tokens_at(&format!("{name} {value}"), location));
}

/// Defines a macro for each of the keyboard's folders: `KEYBOARD_acme` and `KEYBOARD_acme_pad`.
fn define_keyboard(macros: &mut Macros, folder: &Folder) {
    let location = SourceLocation::without_line("QMK's build");
    for level in Path::new(&folder.name)
        .ancestors()
        .take(folder.lineage.len())
    {
        let name = level.to_string_lossy().replace('/', "_").replace('.', "");
        define(macros, &format!("KEYBOARD_{name}"), "1", &location);
    }
    macros.close_prefix("KEYBOARD_");
    macros.undefine("__cplusplus");
    macros.undefine("__ASSEMBLER__");
}

/// Defines the macros that QMK derives from the features, the LED driver and the number of LEDs.
fn define_features(macros: &mut Macros, rules: &Rules, json_files: &JsonFiles) {
    let is_feature = |name: &&str| name.ends_with("_ENABLE") || *name == "SPLIT_KEYBOARD";
    for name in rules.variables.names().filter(is_feature) {
        match rules.variables.value(name) {
            Some((value, location)) if value == "yes" => define(macros, name, "1", location),
            _ => macros.undefine(name),
        }
    }
    for feature in FEATURES {
        let macro_for = |word: &str| format!("{feature}_{word}").to_uppercase();
        for chip in CHIPS {
            macros.undefine(&macro_for(chip.name));
        }
        if let Some((driver, location)) = rules.driver(feature) {
            define(macros, &macro_for(&driver), "1", &location);
        }
        if let Some(layout) = json_files.get(&[feature, "layout"]) {
            let count = layout.items().len().to_string();
            define(macros, &macro_for("led_count"), &count, &layout.location);
        }
    }
}
