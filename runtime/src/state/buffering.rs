//! The choice between one frame and two, as a type.

use super::flip::Flip;
use crate::spec::Layout;

mod sealed {
    use super::{Flip, Layout};

    pub trait Storage {
        type State<L: Layout>;
        fn flip<L: Layout>(state: &mut Self::State<L>) -> Option<&mut Flip<L>>;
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

/// The buffering of a generated display, which has no parameter for it if it cannot flip.
pub type OrSingle<F = SingleBuffered> = F;

impl Buffering for SingleBuffered {}
impl Buffering for DoubleBuffered {}

impl sealed::Storage for SingleBuffered {
    type State<L: Layout> = ();

    fn flip<L: Layout>((): &mut ()) -> Option<&mut Flip<L>> {
        None
    }
}

impl sealed::Storage for DoubleBuffered {
    type State<L: Layout> = Flip<L>;

    fn flip<L: Layout>(state: &mut Flip<L>) -> Option<&mut Flip<L>> {
        Some(state)
    }
}
