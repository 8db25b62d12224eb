//! Diagnostics as text, in the style of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Diagnostics, Report};

/// A file as diagnostics quote it. A span's file number is a position in a slice of these.
pub struct FileText<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl Report {
    /// Every error, in the order of the text.
    pub fn render(self, files: &[FileText<'_>]) -> String {
        self.errors.render("error", files).join("\n\n")
    }

    /// Each warning, in the order of the text.
    pub fn render_warnings(self, files: &[FileText<'_>]) -> Vec<String> {
        self.warnings.render("warning", files)
    }
}

impl Diagnostics {
    fn render(self, level: &str, files: &[FileText<'_>]) -> Vec<String> {
        let mut diagnostics = self.shown.into_inner();
        diagnostics.sort_by_key(|diagnostic| diagnostic.marks.first().map(|(span, _)| *span));
        let mut texts: Vec<_> = diagnostics
            .iter()
            .map(|diagnostic| diagnostic.render(files))
            .collect();
        if let more @ 1.. = self.left_out.get() {
            texts.push(format!("{level}: {more} more {level}s are not shown"));
        }
        texts
    }
}

impl Diagnostic {
    fn render(&self, files: &[FileText<'_>]) -> String {
        let mut snippets: Vec<(usize, Vec<_>)> = Vec::new();
        for (position, (span, label)) in self.marks.iter().enumerate() {
            let file = span.file();
            let kind = match position {
                0 => AnnotationKind::Primary,
                _ => AnnotationKind::Context,
            };
            let mark = kind
                .span(span.range())
                .label((!label.is_empty()).then_some(label.as_str()));
            match snippets.iter_mut().find(|(other, _)| *other == file) {
                Some((_, marks)) => marks.push(mark),
                None => snippets.push((file, vec![mark])),
            }
        }
        let snippets = snippets.into_iter().map(|(file, marks)| {
            Snippet::source(files[file].text)
                .path(files[file].name)
                .annotations(marks)
        });
        let level = if self.is_warning {
            Level::WARNING
        } else {
            Level::ERROR
        };
        let group = Group::with_title(level.primary_title(&self.title))
            .elements(snippets)
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        Renderer::plain().render(&[group])
    }
}
