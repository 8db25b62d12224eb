//! The files that one run has read.

use std::io::ErrorKind;
use std::ops::Range;
use std::path::PathBuf;

use super::origin::Storage;
use super::{Origin, encoding};
use crate::limits;
use crate::report::{FileText, Report};
use crate::span::Span;

pub struct File {
    pub origin: Origin,
    /// The decoded text, in which every line ends in a line feed alone.
    pub text: String,
    identity: PathBuf,
    id: FileId,
}

impl File {
    /// The span of a range of bytes, moved to character boundaries within the text.
    pub fn span(&self, range: Range<usize>) -> Span {
        let boundary = |offset: usize| {
            let mut offsets = 0..=offset.min(self.text.len());
            let found = offsets.rfind(|&offset| self.text.is_char_boundary(offset));
            found.unwrap_or(0)
        };
        let end = range.end.max(range.start);
        Span::new(self.id.0, boundary(range.start)..boundary(end))
    }
}

#[derive(Default)]
pub struct Files(Vec<File>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FileId(u16);

impl Files {
    /// Reads a file, unless it is here already. `named_at` is the text that asked for it.
    pub fn open(
        &mut self,
        origin: Origin,
        named_at: Option<Span>,
        report: &Report,
    ) -> Option<FileId> {
        let identity = origin.identity();
        if let Some(known) = self.0.iter().find(|file| file.identity == identity) {
            return Some(known.id);
        }
        let bytes = read(&origin, named_at, report)?;
        let (text, undecodable) = encoding::decode(&bytes);
        let id = FileId(self.0.len() as u16);
        self.0.push(File {
            origin,
            text,
            identity,
            id,
        });
        let Some(range) = undecodable else {
            return Some(id);
        };
        // The file is given up, since further errors would only come from the misread bytes.
        report
            .error(
                self.get(id).span(range),
                "this file is neither UTF-8 nor UTF-16",
            )
            .label("the first character that cannot be read")
            .help("it may be in a legacy code page such as Windows-1252; save it as UTF-8")
            .fail()
    }

    pub fn get(&self, id: FileId) -> &File {
        &self.0[usize::from(id.0)]
    }

    pub fn file_of(&self, span: Span) -> &File {
        &self.0[span.file()]
    }

    /// Every file, for diagnostics to quote.
    pub fn texts(&self) -> Vec<FileText<'_>> {
        let texts = self.0.iter().map(|file| FileText {
            name: &file.origin.shown,
            text: &file.text,
        });
        texts.collect()
    }

    /// The files that were read from disk.
    pub fn paths(&self) -> Vec<PathBuf> {
        let on_disk = |file: &File| match &file.origin.storage {
            Storage::Disk(path) => Some(path.clone()),
            _ => None,
        };
        self.0.iter().filter_map(on_disk).collect()
    }
}

fn read(origin: &Origin, named_at: Option<Span>, report: &Report) -> Option<Vec<u8>> {
    let shown = &origin.shown;
    match origin.read() {
        Ok(bytes) if bytes.len() <= limits::FILE_BYTES => Some(bytes),
        Ok(_) => report
            .error(named_at, format!("`{shown}` is too large"))
            .help(format!(
                "a description has at most {} bytes",
                limits::FILE_BYTES
            ))
            .fail(),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let start = match (&origin.storage, named_at) {
                (_, Some(_)) => "the folder of the file that names it",
                (Storage::Disk(path), None) if path.as_os_str() != shown.as_str() => {
                    "the folder of your Cargo.toml"
                }
                _ => "the working directory",
            };
            report
                .error(named_at, format!("there is no file `{shown}`"))
                .help(format!("a relative path starts from {start}"))
                .fail()
        }
        Err(error) => report
            .error(named_at, format!("cannot read `{shown}`: {error}"))
            .fail(),
    }
}
