//! Places in the text of a description.
//!
//! Files are numbered in the order of reading, so a file comes before the bases and the parts that
//! it names. The file with the lower number is called the *outer* one. It is usually the user's
//! own, so an error with several causes points there.

use std::ops::Range;

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    file: u16,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(file: u16, range: Range<usize>) -> Self {
        Self {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// The number of the file.
    pub fn file(self) -> usize {
        self.file.into()
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether this span's file was read before that of `other`, as a variant is before its base.
    pub fn is_in_outer_file(self, other: Self) -> bool {
        self.file < other.file
    }

    pub fn is_in_same_file(self, other: Self) -> bool {
        self.file == other.file
    }

    /// The first of this span and `others` that is in the outermost file. Among the keys that
    /// together cause an error, that one is the likeliest to be new.
    pub fn or_outermost(self, others: impl IntoIterator<Item = Option<Self>>) -> Self {
        let mut outermost = self;
        for other in others.into_iter().flatten() {
            if other.is_in_outer_file(outermost) {
                outermost = other;
            }
        }
        outermost
    }
}
