//! A value that remembers where it was written, and whether it could be read.
//!
//! A key of a raw type is an `At` if a check may have to point at it:
//!
//! ```text
//! size = 5
//! ^^^^   ^
//! key    span
//! ```
//!
//! An `At<T>` derefs to its `T`, which may hold placeholders. A check calls [`At::get`] before it
//! judges the value, so that one mistake gives one error:
//!
//! ```ignore
//! if *size.get()? > 4 {
//!     return report.error(size.span, "a register cannot have so many bytes").fail();
//! }
//! ```

use std::ops::Deref;

use super::{Convert, Cursor};
use crate::span::Span;

/// A value and where it was written.
#[derive(Debug)]
pub struct At<T> {
    pub value: T,
    pub span: Span,
    /// Where the value's key is written. For an item of a list, this is `span`.
    pub key: Span,
    is_valid: bool,
}

impl<T> At<T> {
    /// The value, unless it holds placeholders for mistakes that have been reported.
    pub fn get(&self) -> Option<&T> {
        self.is_valid.then_some(&self.value)
    }

    /// Another value with the same spans and validity.
    pub fn with<U>(&self, value: U) -> At<U> {
        let Self {
            span,
            key,
            is_valid,
            ..
        } = *self;
        At {
            value,
            span,
            key,
            is_valid,
        }
    }

    /// This value's key as a value of its own, so that an error about the name points at the key.
    pub fn named<'a>(&self, name: &'a str) -> At<&'a str> {
        At {
            value: name,
            span: self.key,
            key: self.key,
            is_valid: true,
        }
    }
}

impl At<String> {
    pub fn text(&self) -> At<&str> {
        self.with(&self.value)
    }
}

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Convert> Convert for At<T> {
    fn convert(cursor: Cursor<'_>) -> Self {
        let placeholders = cursor.placeholders.get();
        Self {
            value: T::convert(cursor),
            span: cursor.span(),
            key: cursor.key,
            is_valid: placeholders == cursor.placeholders.get(),
        }
    }
}
