//! A channel to one chip, together with the copies and the flags that `Chip` keeps of it.

use core::marker::PhantomData;

use super::Channel;
use crate::bus::OneChip;
use crate::spec::{AnyChip, Bytes, ChipSpec, Description};
use crate::state::State;

/// One chip, borrowed for some calls. Its messages all go through its `Channel`.
pub struct Link<'a, B, P, C> {
    pub(super) bus: &'a mut B,
    pub(super) state: &'a mut State<C>,
    pub(super) chip: &'static ChipSpec,
    protocol: PhantomData<P>,
}

impl<'a, B, P, C: Bytes> Link<'a, B, P, C> {
    pub(super) fn new(bus: &'a mut B, state: &'a mut State<C>, chip: &'static ChipSpec) -> Self {
        Self {
            bus,
            state,
            chip,
            protocol: PhantomData,
        }
    }

    pub fn to<D: Description<Protocol = P, Copies = C>>(chip: &'a mut OneChip<B, D>) -> Self {
        Self::new(&mut chip.bus, &mut chip.states[0], D::SPEC)
    }

    #[inline(always)]
    pub(super) fn channel(&mut self) -> Channel<'_, B, AnyChip<P>> {
        self.split().0
    }

    /// The channel and the copies, for messages that are made of the copies.
    #[inline(always)]
    pub(super) fn split(&mut self) -> (Channel<'_, B, AnyChip<P>>, &mut [u8]) {
        let State { port, copies } = self.state;
        let channel = Channel {
            bus: self.bus,
            burst_limit: port.burst_limit(self.chip),
            endpoint: &mut port.endpoint,
            chip: AnyChip(self.chip, PhantomData),
        };
        (channel, copies.as_mut())
    }
}
