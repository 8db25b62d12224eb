//! The first stage: reads a keyboard's files as QMK's build would.
//!
//! One pass over the files gives a [`Build`]:
//!
//! ```text
//! json_files  info.json and keyboard.json      -> make variables
//! rules       rules.mk and post_rules.mk       -> sources, options and the `processor`
//! config      those options and each config.h  -> the macros that every source sees
//! c_file      each source, preprocessed        -> tables of LEDs, and what its `code` does
//! defines     the macros that concern the chips, sorted by `topic`
//! ```
//!
//! `reader` makes such a pass, and `choice` picks the pass that has a table of LEDs. Each
//! undecided condition then gets a further pass in which it is inverted (`alternatives`), and
//! `differences` warns of what that changes.

mod alternatives;
mod build;
mod c_file;
mod choice;
mod code;
mod config;
pub mod defines;
mod differences;
mod json_files;
mod overrides;
mod processor;
mod reader;
mod rules;
pub mod topic;

use super::c::{Declaration, Value};
use super::diagnostic::{Diagnostic, Warnings};
use super::folder::Folder;
use super::names::FEATURES;
use build::Build;
use json_files::JsonFiles;
pub use overrides::Overrides;

/// A keyboard as QMK's build would see it: its settings, and its tables of LEDs.
pub struct Keyboard {
    /// QMK's name for the keyboard, such as "drop/shift/v2".
    pub path: String,
    pub json_files: JsonFiles,
    /// The chosen pass over the files, which has at least one table.
    pub build: Build,
}

impl Keyboard {
    pub fn read(
        folder: &Folder,
        overrides: &Overrides,
        warnings: &mut Warnings,
    ) -> Result<Self, Diagnostic> {
        let json_files = JsonFiles::read(folder)?;
        let build = choice::build_with_table(folder, &json_files, overrides, warnings)?;
        if let Some(mut warning) = folder.revisions.clone() {
            warning.text = format!("`{}` is read as it is, but also has revisions", folder.name);
            warnings.add(warning);
        }
        Ok(Self {
            path: folder.name.clone(),
            json_files,
            build,
        })
    }

    /// The name that the JSON gives the keyboard, after its maker's unless it contains that.
    pub fn name(&self, warnings: &mut Warnings) -> Option<String> {
        let mut text = |key| {
            let json = self.json_files.get(&[key])?;
            if json.text().contains(char::REPLACEMENT_CHARACTER) {
                let text = format!("`{key}` is left out: it is neither UTF-8 nor UTF-16");
                warnings.add(
                    json.location
                        .diagnostic(text)
                        .help("save the file as UTF-8"),
                );
                return None;
            }
            Some(json.text().trim())
        };
        let name = text("keyboard_name").filter(|name| !name.is_empty())?;
        let maker = text("manufacturer").unwrap_or_default();
        if name.to_lowercase().contains(&maker.to_lowercase()) {
            Some(name.to_owned())
        } else {
            Some(format!("{maker} {name}"))
        }
    }

    /// The table of LEDs that QMK's driver reads.
    pub fn main_table(&self) -> &Declaration {
        &self.build.tables[0]
    }

    /// The fields of the struct in the tables, which are told by how many the first entry has.
    pub fn entry_fields(&self) -> &'static [&'static str] {
        let entries = self.main_table().value.items(&[]).unwrap_or_default();
        match entries.into_iter().flatten().next().map(Value::len) {
            Some(1) => &["v"],
            Some(2) => &["driver", "v"],
            Some(3) => &["r", "g", "b"],
            _ => &["driver", "r", "g", "b"],
        }
    }

    pub fn is_rgb(&self) -> bool {
        self.entry_fields().contains(&"r")
    }

    /// The feature of QMK that drives the LEDs: `rgb_matrix` or `led_matrix`.
    pub fn feature(&self) -> &'static str {
        let [rgb, mono] = FEATURES;
        if self.is_rgb() { rgb } else { mono }
    }
}
