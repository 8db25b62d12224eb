//! Sending from the copy of what was sent, and keeping track of what is in doubt.

use core::ops::Range;

use super::Screen;
use crate::spec::{Layout, set_byte_at};

/// A message made in place, by borrowing the byte before its data until it is dropped.
pub(crate) struct Message<'a> {
    pub bytes: &'a mut [u8],
    borrowed: u8,
}

impl Drop for Message<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        set_byte_at(self.bytes, 0, self.borrowed);
    }
}

impl<L: Layout> Screen<L> {
    /// The staged `run`, behind its register address. It is in doubt until `confirm`.
    #[inline(always)]
    pub(crate) fn message(&mut self, run: Range<usize>, address: u8) -> Option<Message<'_>> {
        let bytes = self
            .sent
            .as_mut()
            .get_mut(run.start.checked_sub(1)?..run.end)?;
        let borrowed = core::mem::replace(bytes.first_mut()?, address);
        self.doubt.start = run.start as u16;
        if run.end > self.doubt.end.into() {
            self.doubt.end = run.end as u16;
        }
        Some(Message { bytes, borrowed })
    }

    #[inline(always)]
    pub(crate) fn confirm(&mut self, end: usize) {
        self.doubt.start = end as u16;
        if end >= self.doubt.end.into() {
            self.doubt.end = 0;
        }
    }
}
