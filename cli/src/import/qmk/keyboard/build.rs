//! What one pass over a keyboard's files finds, and how the findings of its sources are joined.

use super::c_file::CFile;
use super::defines::Defines;
use crate::import::qmk::c::{Declaration, Token};
use crate::import::qmk::condition::Undecided;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};

#[derive(Default)]
pub struct Build {
    /// The driver that is named for each of `rgb_matrix` and `led_matrix`, in lower case.
    pub drivers: [Option<(String, SourceLocation)>; 2],
    /// The names of the C files in the makefiles, QMK's own among them.
    pub source_names: Vec<String>,
    pub defines: Defines,
    /// QMK's own table of LEDs, then any others of the same type. Empty without the first.
    pub tables: Vec<Declaration>,
    /// `g_led_config`, which has the LEDs' positions, flags and keys.
    pub led_config: Option<Declaration>,
    /// The pins that the keyboard's code sets high at start-up.
    pub raised_pins: Vec<Token>,
    pub undecided: Vec<Undecided>,
    /// Warnings that are shown only if this pass is the one imported.
    pub warnings: Vec<Diagnostic>,
}

impl Build {
    /// Joins the sources into the build, much as a linker would.
    pub fn link(&mut self, mut sources: Vec<CFile>) {
        match source_of_table(&sources) {
            Some(position) => self.take_table(&mut sources, position),
            None => self.take_implied_table(&mut sources),
        }
        for source in sources {
            self.add(source);
        }
    }

    /// Takes the table of the source at `position`. Another source with a table that is not weak is
    /// dropped whole, with a warning.
    fn take_table(&mut self, sources: &mut Vec<CFile>, position: usize) {
        self.tables.extend(sources[position].table.take());
        let own = &self.tables[0].name;
        let is_rival =
            |source: &mut CFile| source.table.as_ref().is_some_and(|table| !table.is_weak);
        for rival in sources
            .extract_if(.., is_rival)
            .filter_map(|source| source.table)
        {
            let rival = rival.name;
            let text = format!(
                "there are two tables of LEDs: `{}` in {} is taken, and `{}` in {} is left out",
                own.text, own.location.file, rival.text, rival.location.file
            );
            self.warnings
                .push(own.location.diagnostic(text).at(&rival.location));
        }
    }

    fn take_implied_table(&mut self, sources: &mut [CFile]) {
        let implied = sources
            .iter_mut()
            .find_map(|source| source.implied_table.take());
        if let Some(table) = implied {
            let text = "this driver has no table, so every LED that the chip can have is \
                        taken, in the order of its registers";
            self.warnings.push(table.name.location.diagnostic(text));
            self.tables.push(table);
        }
    }

    fn add(&mut self, source: CFile) {
        self.defines.add(&source.macros, false);
        if !self.tables.is_empty() {
            self.tables.extend(source.extra_tables);
        }
        if let Some(led_config) = source.led_config
            && !(led_config.is_weak && self.led_config.is_some())
        {
            self.led_config = Some(led_config);
        }
        self.raised_pins.extend(source.raised_pins);
        self.undecided.extend(source.undecided);
        if let Some(Token { text, location, .. }) = source.sets_current {
            let text = format!("the currents that the keyboard sets with `{text}` are left out");
            let help = "if they are lower than the file's, set them after `init`";
            self.warnings.push(location.diagnostic(text).help(help));
        }
    }
}

/// The position of the source whose table counts, if any has a table with QMK's name.
///
/// A weak table gives way, as it does for the linker. Beyond that, the keyboard's own file wins
/// over one that it may share with other models, and a lower folder wins over one above it.
fn source_of_table(sources: &[CFile]) -> Option<usize> {
    let mut ranks = Vec::new();
    for (position, source) in sources.iter().enumerate() {
        if let Some(table) = &source.table {
            ranks.push((!table.is_weak, source.is_named_after_folder, position));
        }
    }
    ranks.into_iter().max().map(|(.., position)| position)
}
