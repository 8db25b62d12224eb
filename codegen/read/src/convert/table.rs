//! A table whose keys are names that the description chooses, such as those of its registers.

use super::{At, Convert, Cursor};
use crate::span::Span;

/// Named items in the order of the file.
#[derive(Debug)]
pub struct Table<T>(Vec<(String, At<T>)>);

impl<T> Table<T> {
    /// Every item with its name, whether it is valid or not.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &At<T>)> {
        self.0.iter().map(|(name, item)| (name.as_str(), item))
    }

    pub fn keys(&self) -> impl Iterator<Item = (&str, Span)> {
        self.iter().map(|(name, item)| (name, item.key))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Convert> Convert for Table<T> {
    fn convert(cursor: Cursor<'_>) -> Self {
        let entries = cursor.entries();
        let placeholders = cursor.placeholders.get();
        let item = |entry: Cursor<'_>| (entry.name.to_owned(), At::convert(entry));
        let items = entries.into_iter().map(item).collect();
        // An invalid item does not make the table's owner invalid, so the other items are still
        // checked.
        cursor.placeholders.set(placeholders);
        Self(items)
    }
}
