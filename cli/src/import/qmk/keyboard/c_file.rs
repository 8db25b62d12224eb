//! What a compiler would find in one of a keyboard's C files.

use std::path::Path;

use super::code;
use super::topic::{Meaning, Topic};
use crate::import::qmk::c::{
    Declaration, Macros, Token, TokenCache, TranslationUnit, declarations,
};
use crate::import::qmk::condition::Undecided;
use crate::import::qmk::diagnostic::Diagnostic;
use crate::import::qmk::folder::Folder;
use crate::import::qmk::names;

const LED_CONFIG_TYPE: &str = "led_config_t";

pub struct CFile {
    /// The file has the name of one of the keyboard's folders, so QMK builds it without being told.
    pub is_named_after_folder: bool,
    /// The table of LEDs with QMK's name for it.
    pub table: Option<Declaration>,
    /// The table that the file's calls imply, on a driver that has none.
    pub implied_table: Option<Declaration>,
    /// Other arrays of a driver's LEDs.
    pub extra_tables: Vec<Declaration>,
    /// `g_led_config`, which has the LEDs' positions, flags and keys.
    pub led_config: Option<Declaration>,
    /// The pins that the file sets high at start-up.
    pub raised_pins: Vec<Token>,
    /// The name of a function or table by which the file sets currents itself.
    pub sets_current: Option<Token>,
    /// The macros that are defined at the end of the file.
    pub macros: Macros,
    pub undecided: Vec<Undecided>,
}

impl CFile {
    /// Preprocesses a file after `config`. Gives `None`, even for a file with errors, if neither
    /// the file nor its headers have a word about the chips in any branch.
    pub fn read(
        path: &Path,
        config: &TranslationUnit,
        folder: &Folder,
        cache: &TokenCache,
    ) -> Result<Option<Self>, Diagnostic> {
        let mut unit = config.clone();
        unit.is_source = true;
        unit.conditions.undecided.clear();
        let outcome = unit.read(path);
        let is_named_after_folder = folder.named_after_folders("c").contains(&path.to_owned());
        let mut is_relevant = is_named_after_folder;
        for file in &unit.files[config.files.len()..] {
            is_relevant = is_relevant || mentions_chips(&cache.tokens(folder, file)?);
        }
        if !is_relevant {
            return Ok(None);
        }
        outcome?;

        let mut source = Self {
            is_named_after_folder,
            table: None,
            implied_table: code::implied_table(&unit.tokens),
            extra_tables: Vec::new(),
            led_config: None,
            raised_pins: code::raised_pins(&unit.tokens, &unit.macros),
            sets_current: code::current_call(&unit.tokens),
            macros: unit.macros,
            undecided: unit.conditions.undecided,
        };
        for found in declarations(&unit.tokens, is_wanted_type)? {
            match &*found.name.text {
                "g_led_config" => source.led_config = Some(found),
                _ if !found.is_array => {}
                name if names::is_led_table(name) => source.table = Some(found),
                name if name.contains("scaling") => source.sets_current = Some(found.name),
                _ => source.extra_tables.push(found),
            }
        }
        Ok(Some(source))
    }
}

fn is_wanted_type(name: &str) -> bool {
    name == LED_CONFIG_TYPE || names::is_led_type(name)
}

/// Whether a file's raw tokens have a type, a function or a `#define` that concerns the chips.
fn mentions_chips(tokens: &[Token]) -> bool {
    let defines_one = |at: usize| match &tokens[at..] {
        [define, name, value, ..] if define.is("define") => {
            let meaning = Meaning::of(&name.text, || vec![value.clone()]);
            meaning.is_some_and(|meaning| !matches!(meaning.topic, Topic::Implied | Topic::Other))
        }
        _ => false,
    };
    let names_one =
        |token: &Token| is_wanted_type(&token.text) || code::is_of_interest(&token.text);
    tokens.iter().any(names_one) || (0..tokens.len()).any(defines_one)
}
