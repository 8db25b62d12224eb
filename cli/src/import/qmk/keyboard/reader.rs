//! Makes one pass over a keyboard's files, as make and a compiler would go through them.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::build::Build;
use super::c_file::CFile;
use super::config;
use super::json_files::JsonFiles;
use super::overrides::Overrides;
use super::rules::Rules;
use crate::import::qmk::c::TokenCache;
use crate::import::qmk::condition::Conditions;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::folder::Folder;
use crate::import::qmk::make::JsonVariable;
use crate::import::qmk::names::FEATURES;

/// What the passes over one keyboard have in common.
pub struct BuildReader<'a> {
    folder: &'a Folder,
    json_files: &'a JsonFiles,
    from_json: Vec<JsonVariable>,
    overrides: &'a Overrides,
    /// A feature that is on, whatever the keyboard says.
    forced: Option<&'static str>,
    cache: TokenCache,
    /// The sources without a word about the chips, which later passes skip.
    irrelevant: BTreeSet<PathBuf>,
}

impl<'a> BuildReader<'a> {
    pub fn new(
        folder: &'a Folder,
        json_files: &'a JsonFiles,
        overrides: &'a Overrides,
        forced: Option<&'static str>,
    ) -> Self {
        Self {
            folder,
            json_files,
            from_json: json_files.variables(),
            overrides,
            forced,
            cache: TokenCache::default(),
            irrelevant: BTreeSet::new(),
        }
    }

    /// Reads the makefiles only. The undecided conditions at `inverted` go the other way.
    pub fn rules(&self, inverted: &[SourceLocation]) -> Result<Rules<'_>, Diagnostic> {
        let conditions = Conditions::inverting(inverted);
        Rules::read(
            self.folder,
            &self.from_json,
            self.overrides,
            self.forced,
            conditions,
        )
    }

    /// Reads all the files. The undecided conditions at `inverted` go the other way.
    pub fn build(&mut self, inverted: &[SourceLocation]) -> Result<Build, Diagnostic> {
        let folder = self.folder;
        let rules = self.rules(inverted)?;
        let search = rules.search(folder);
        let config = config::read(
            folder,
            &self.cache,
            &search,
            &rules,
            self.json_files,
            self.overrides,
        )?;
        let mut build = Build {
            drivers: FEATURES.map(|feature| rules.driver(feature)),
            source_names: rules.sources(),
            undecided: config.conditions.undecided.clone(),
            warnings: rules.warnings,
            ..Build::default()
        };
        build.warnings.extend(config::missing_headers(&config));
        build.defines.add(&config.macros, true);

        let mut paths = folder.named_after_folders("c");
        for name in &build.source_names {
            let path = folder.find(name, search.iter().map(PathBuf::as_path));
            paths.extend(path.filter(|path| !paths.contains(path)));
        }
        paths.retain(|path| !self.irrelevant.contains(path));
        let mut sources = Vec::new();
        for path in paths {
            if let Some(source) = CFile::read(&path, &config, folder, &self.cache)? {
                sources.push(source);
            } else {
                self.irrelevant.insert(path);
            }
        }
        build.link(sources);
        Ok(build)
    }
}
