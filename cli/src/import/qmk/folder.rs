//! Finds and reads a keyboard's files. A keyboard such as `keyboards/drop/shift/v2` also inherits
//! the files of `drop` and `drop/shift`.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::diagnostic::Diagnostic;
use super::revisions::{self, relative};

/// The size of the largest file that is read, which is far above that of any keyboard's.
const MAX_FILE_BYTES: u64 = 4 << 20;

pub struct Folder {
    /// QMK's name for the keyboard, such as "drop/shift/v2".
    pub name: String,
    /// The folders that the keyboard inherits from, from the topmost down, and then its own.
    pub lineage: Vec<PathBuf>,
    /// The diagnostic that lists the keyboards below this one, if there are any.
    pub revisions: Option<Diagnostic>,
    /// The checkout's folder `keyboards`, or the keyboard's parent if it is in no checkout.
    top: PathBuf,
}

/// The contents of a file.
pub struct FileText {
    /// The file's name in diagnostics.
    pub file: Rc<str>,
    pub text: String,
}

impl Folder {
    pub fn open(given: &Path) -> Result<Self, Diagnostic> {
        let shown = given.display();
        let path = fs::canonicalize(given)
            .map_err(|error| Diagnostic::new(format!("cannot open `{shown}`: {error}")))?;
        let no_keyboard = |why: &str| Diagnostic::new(format!("`{shown}` is no keyboard: {why}"));
        let help =
            "name a folder below `keyboards` that has a keyboard.json, info.json or rules.mk";
        if !path.is_dir() {
            return Err(no_keyboard("it is a file").help(help));
        }
        let mut above = path.ancestors().skip(1);
        let keyboards = above.find(|folder| folder.ends_with("keyboards"));
        let top = keyboards.or(path.parent()).unwrap_or(&path).to_owned();
        let below_top = path.ancestors().take_while(|&folder| folder != top);
        let mut lineage: Vec<_> = below_top.map(Path::to_owned).collect();
        lineage.reverse();
        if lineage.iter().any(|folder| folder.ends_with("keymaps")) {
            return Err(no_keyboard("it is among the keymaps of one").help(help));
        }

        // A keyboard.json marks a folder as a keyboard. Older trees have no such mark.
        let mut revisions = None;
        if !path.join("keyboard.json").is_file() {
            revisions = revisions::list_below(&path, given);
            if let Some(error) = &revisions
                && !revisions::is_built_itself(&path)
            {
                return Err(error.clone());
            }
            if !revisions::has_keyboard_files(&path) {
                return Err(no_keyboard("it has none of QMK's files").help(help));
            }
        }
        Ok(Self {
            name: relative(&path, &top),
            lineage,
            revisions,
            top,
        })
    }

    /// The files of these names that exist, from the topmost folder down.
    pub fn inherited(&self, names: &[&str]) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for folder in &self.lineage {
            paths.extend(names.iter().map(|name| folder.join(name)));
        }
        paths.retain(|path| path.is_file());
        paths
    }

    /// The files such as `shift/shift.c` and `shift/v2/v2.c`, which QMK builds without being told.
    pub fn named_after_folders(&self, extension: &str) -> Vec<PathBuf> {
        let file_of = |folder: &PathBuf| {
            Some(folder.join(format!("{}.{extension}", folder.file_name()?.display())))
        };
        let paths = self.lineage.iter().filter_map(file_of);
        paths.filter(|path| path.is_file()).collect()
    }

    /// The checkout's folder, where make runs.
    pub fn root(&self) -> &Path {
        match self.top.parent() {
            Some(checkout) if self.top.ends_with("keyboards") => checkout,
            _ => &self.top,
        }
    }

    /// A path as a makefile or a diagnostic names it.
    pub fn name_of(&self, path: &Path) -> String {
        relative(path, self.root())
    }

    /// Finds a file or folder by its path from the root. A path that leaves the checkout finds
    /// nothing.
    pub fn in_checkout(&self, name: &str) -> Option<PathBuf> {
        let path = fs::canonicalize(self.root().join(name)).ok()?;
        path.starts_with(self.root()).then_some(path)
    }

    /// Finds a source or header, first in the folders of `search` and then in the keyboard's.
    ///
    /// Only files below `keyboards` are found. QMK's own are not needed, since the names that they
    /// define are understood as they stand.
    pub fn find<'a>(
        &'a self,
        name: &str,
        search: impl IntoIterator<Item = &'a Path>,
    ) -> Option<PathBuf> {
        let own = self.lineage.iter().rev().map(PathBuf::as_path);
        let folders = search.into_iter().chain(own).chain(self.top.parent());
        let files = folders.map(|folder| folder.join(name));
        files
            .filter(|path| path.is_file())
            .filter_map(|path| fs::canonicalize(path).ok())
            .find(|path| path.starts_with(&self.top))
    }

    /// Reads a file. Comments in a legacy code page are common, so invalid UTF-8 is no error.
    pub fn read(&self, path: &Path) -> Result<FileText, Diagnostic> {
        let file = self.name_of(path);
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|opened| opened.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| Diagnostic::new(format!("cannot read `{file}`: {error}")))?;
        if bytes.len() as u64 > MAX_FILE_BYTES {
            return Err(Diagnostic::new(format!(
                "`{file}` is too large for a keyboard's file"
            )));
        }
        let (text, _) = is31fl_codegen::decode_text(&bytes);
        let file = file.into();
        Ok(FileText { file, text })
    }
}
