//! Which bytes of the frame go into the next message.

use core::ops::Range;

use super::Screen;
use crate::Error;
use crate::link::MESSAGE_OVERHEAD;
use crate::spec::{Layout, byte_at, set_byte_at};

/// Whether the LEDs show the frame while it is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exposure {
    Visible,
    Hidden,
}

/// The end of the run of changes from `start`, at most `stop`. Resending a gap is never dearer
/// than starting a new message, up to the cost of that message's overhead.
#[inline(always)]
pub(super) fn run_end(
    start: usize,
    stop: usize,
    mut take_if_changed: impl FnMut(usize) -> bool,
) -> usize {
    let (mut end, mut next) = (start, start);
    while next < stop {
        if take_if_changed(next) {
            end = next + 1;
        } else if next - end == MESSAGE_OVERHEAD {
            break;
        }
        next += 1;
    }
    end
}

impl<L: Layout> Screen<L> {
    /// Comes before the messages of each flush.
    #[inline(always)]
    pub(crate) fn prepare<E>(&mut self, copies: &[u8], exposure: Exposure) -> Result<(), Error<E>> {
        match self.care {
            Some(care) => (care.prepare)(self, copies, exposure)
                .then_some(())
                .ok_or(Error::OverBudget)?,
            None => self.make_doubt_differ(|screen, offset| byte_at(screen.drawn.as_ref(), offset)),
        }
        Ok(())
    }

    /// Then bytes in doubt are sent like any other change.
    #[inline(always)]
    pub(super) fn make_doubt_differ(&mut self, wanted: impl Fn(&Self, usize) -> u8) {
        for offset in self.doubt.start.into()..self.doubt.end.into() {
            let value = wanted(self, offset);
            set_byte_at(self.sent.as_mut(), offset, !value);
        }
    }

    /// Copies the next message's data, at most `limit` bytes of `range`, into `sent`.
    ///
    /// The result starts at the first change, or beyond `range` if there is none. Unless it is
    /// empty, it must go to [`Self::message`].
    #[inline(always)]
    pub(crate) fn stage(&mut self, range: Range<usize>, limit: usize) -> Range<usize> {
        match self.care {
            Some(care) => (care.stage)(self, range, limit),
            None => self.stage_as_drawn(range, limit),
        }
    }

    #[inline(always)]
    fn stage_as_drawn(&mut self, range: Range<usize>, limit: usize) -> Range<usize> {
        let (drawn, sent) = (self.drawn.as_ref(), self.sent.as_mut());
        let (mut start, stop) = (range.start, range.end.min(Self::END));
        while start < stop && byte_at(drawn, start) == byte_at(sent, start) {
            start += 1;
        }
        let take_if_changed = |offset| {
            let value = byte_at(drawn, offset);
            let changed = value != byte_at(sent, offset);
            set_byte_at(sent, offset, value);
            changed
        };
        start..run_end(start, stop.min(start + limit), take_if_changed)
    }
}
