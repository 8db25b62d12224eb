//! What a keyboard's makefiles and JSON say about its build, read in QMK's order.

use std::path::PathBuf;

use super::overrides::Overrides;
use super::processor::Processor;
use crate::import::qmk::condition::Conditions;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::folder::Folder;
use crate::import::qmk::make::{JsonVariable, Make, Operator, Variables};
use crate::import::qmk::names::{FEATURES, enable};

/// The variables by which QMK's own makefiles name its folders, with their values.
const PATHS: [(&str, &str); 7] = [
    ("TOP_DIR", "."),
    ("ROOT_DIR", "."),
    ("QUANTUM_DIR", "quantum"),
    ("QUANTUM_PATH", "quantum"),
    ("DRIVER_PATH", "drivers"),
    ("LIB_PATH", "lib"),
    ("BUILDDEFS_PATH", "builddefs"),
];

pub struct Rules<'a> {
    pub variables: Variables<'a>,
    pub processor: Option<Processor>,
    pub conditions: Conditions,
    /// Warnings about the lines that could not be followed.
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Rules<'a> {
    /// Reads rules.mk from the topmost folder down, then the JSON, then post_rules.mk from the
    /// lowest folder up. The `forced` feature is on, whatever the keyboard says.
    pub fn read(
        folder: &'a Folder,
        from_json: &'a [JsonVariable],
        overrides: &Overrides,
        forced: Option<&str>,
        conditions: Conditions,
    ) -> Result<Self, Diagnostic> {
        let qmk = SourceLocation::without_line("QMK's build");
        let mut make = Make::new(folder, from_json, conditions);
        overrides.apply_to_make(&mut make.variables);
        if let Some(feature) = forced {
            make.variables.set_frozen(&enable(feature), "yes", &qmk);
        }
        let mut set = |name: &str, value: &str| {
            make.variables
                .assign(name, Operator::Recursive, value, &qmk);
        };
        for (name, path) in PATHS {
            set(name, path);
        }
        set("KEYBOARD", &folder.name);
        for (path, level) in folder.lineage.iter().rev().zip(1..) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            set(&format!("KEYBOARD_FOLDER_{level}"), &name);
            set(&format!("KEYBOARD_PATH_{level}"), &folder.name_of(path));
        }

        for path in folder.inherited(&["rules.mk"]) {
            make.read(&path)?;
        }
        make.include_json();
        for feature in FEATURES {
            make.variables
                .assign(&enable(feature), Operator::Default, "no", &qmk);
        }
        let processor = Processor::select(&mut make.variables);
        for path in folder.inherited(&["post_rules.mk"]).iter().rev() {
            make.read(path)?;
        }
        Ok(Self {
            variables: make.variables,
            processor,
            conditions: make.conditions,
            warnings: make.warnings,
        })
    }

    /// The driver that is named for `rgb_matrix` or `led_matrix`, in lower case, and where it is
    /// named.
    pub fn driver(&self, feature: &str) -> Option<(String, SourceLocation)> {
        let variable = format!("{}_DRIVER", feature.to_uppercase());
        let (name, location) = self.variables.value(&variable)?;
        (!name.is_empty()).then(|| (name.to_lowercase(), location.clone()))
    }

    /// Where a feature is turned on, if it is.
    pub fn feature(&self, name: &str) -> Option<&SourceLocation> {
        let (value, location) = self.variables.value(&enable(name))?;
        (value == "yes").then_some(location)
    }

    /// The C files of `SRC`, `QUANTUM_LIB_SRC` and their like.
    pub fn sources(&self) -> Vec<String> {
        let lists = self.variables.names().filter(|name| name.ends_with("SRC"));
        let words = lists.flat_map(|name| self.words(name));
        let sources = words.filter(|word| word.ends_with(".c") || word.ends_with(".cpp"));
        sources.collect()
    }

    /// The folders in which sources and headers are looked for.
    pub fn search(&self, folder: &Folder) -> Vec<PathBuf> {
        let lists = ["VPATH", "COMMON_VPATH", "EXTRAINCDIRS"].into_iter();
        let words = lists.flat_map(|name| self.words(name));
        let flags = self.flags().into_iter();
        let flags = flags.filter_map(|(flag, _)| Some(flag.strip_prefix("-I")?.to_owned()));
        let mut paths = Vec::new();
        for word in words.chain(flags) {
            paths.extend(word.split(':').filter_map(|name| folder.in_checkout(name)));
        }
        paths
    }

    /// The compiler's options, each joined to its operand: `-DNAME=1`, `-includefile.h`.
    pub fn flags(&self) -> Vec<(String, &SourceLocation)> {
        let lists = ["OPT_DEFS", "CPPFLAGS", "CFLAGS", "EXTRAFLAGS"].into_iter();
        let mut flags = Vec::new();
        for (text, location) in lists.flat_map(|name| self.variables.pieces(name)) {
            let plainly = || text.split_whitespace().map(str::to_owned).collect();
            let mut words = shlex::split(&text).unwrap_or_else(plainly).into_iter();
            while let Some(mut flag) = words.next() {
                if ["-D", "-U", "-I", "-include"].contains(&&*flag) {
                    flag.extend(words.next());
                }
                flags.push((flag, location));
            }
        }
        flags
    }

    /// The words of a variable's value. An unset variable has none.
    pub fn words(&self, variable: &str) -> Vec<String> {
        let text = self.variables.value(variable).map(|(text, _)| text);
        let text = text.unwrap_or_default();
        text.split_whitespace().map(str::to_owned).collect()
    }
}
