//! Drawing on a hidden frame of the chip, then showing it at once.

use super::Screen;
use crate::spec::{Bytes, Layout, byte_at};

mod sealed {
    use super::{Bytes, Flip};

    pub trait Storage {
        const FLIPS: bool;
        type State<Frame: Bytes>: Default;
        fn flip<Frame: Bytes>(state: &mut Self::State<Frame>) -> Option<&mut Flip<Frame>>;
    }
}

/// [`SingleBuffered`] or [`DoubleBuffered`].
pub trait Buffering: sealed::Storage {}

/// A display that writes to the frame which the chip shows.
#[derive(Debug)]
pub enum SingleBuffered {}

/// A display that writes to a hidden frame of the chip, and then shows it with one register write.
#[derive(Debug)]
pub enum DoubleBuffered {}

impl Buffering for SingleBuffered {}
impl Buffering for DoubleBuffered {}

impl sealed::Storage for SingleBuffered {
    const FLIPS: bool = false;
    type State<Frame: Bytes> = ();

    #[inline(always)]
    fn flip<Frame: Bytes>((): &mut ()) -> Option<&mut Flip<Frame>> {
        None
    }
}

impl sealed::Storage for DoubleBuffered {
    const FLIPS: bool = true;
    type State<Frame: Bytes> = Flip<Frame>;

    #[inline(always)]
    fn flip<Frame: Bytes>(state: &mut Flip<Frame>) -> Option<&mut Flip<Frame>> {
        Some(state)
    }
}

/// The chip's first two frames take turns. The screen's `sent` is the hidden one.
pub struct Flip<Frame> {
    pub(crate) hidden: u8,
    /// The write that flips may or may not have arrived, so neither frame can be written.
    pub(crate) under_way: bool,
    pub(crate) visible_known: bool,
    visible: Frame,
}

impl<Frame: Bytes> Default for Flip<Frame> {
    fn default() -> Self {
        Self {
            hidden: 1,
            under_way: false,
            visible_known: false,
            visible: Frame::ZERO,
        }
    }
}

impl<Frame: Bytes> Flip<Frame> {
    /// Whether the visible frame already is the picture.
    pub(crate) fn shows<L: Layout<Frame = Frame>>(&self, screen: &Screen<L>) -> bool {
        let is_shown = |offset| {
            screen.shaded(offset, screen.dimming) == byte_at(self.visible.as_ref(), offset)
        };
        self.visible_known && (0..Screen::<L>::END).all(is_shown)
    }

    /// Follows the chip, which now shows the frame that was hidden.
    pub(crate) fn turn<L: Layout<Frame = Frame>>(&mut self, screen: &mut Screen<L>) {
        core::mem::swap(&mut self.visible, &mut screen.sent);
        let hidden_was_known = screen.doubt.is_empty();
        screen.doubt = if self.visible_known {
            0..0
        } else {
            Screen::<L>::WHOLE
        };
        self.visible_known = hidden_was_known;
        self.hidden ^= 1;
        self.under_way = false;
    }
}
