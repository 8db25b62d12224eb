//! Which chip some messages are for.
//!
//! `Registers` knows its chip from a type, and a board picks one of several at run time. The
//! difference counts in async, where the compiler does not follow a constant into a future: only a
//! type lets it leave out the kinds of paging that the chip does not have.

use core::marker::PhantomData;

use super::{ChipSpec, Description, Protocol};

pub trait Target: Copy {
    type Protocol: Protocol;
    fn spec(self) -> &'static ChipSpec;
}

/// The chip of the description `D`.
#[derive(Clone, Copy)]
pub struct TheChip<D>(pub PhantomData<D>);

impl<D: Description> Target for TheChip<D> {
    type Protocol = D::Protocol;

    #[inline(always)]
    fn spec(self) -> &'static ChipSpec {
        D::SPEC
    }
}

/// Any chip on a bus of the kind `P`.
#[derive(Clone, Copy)]
pub struct AnyChip<P>(pub &'static ChipSpec, pub PhantomData<P>);

impl<P: Protocol> Target for AnyChip<P> {
    type Protocol = P;

    #[inline(always)]
    fn spec(self) -> &'static ChipSpec {
        self.0
    }
}
