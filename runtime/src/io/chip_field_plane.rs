//! Writing a plane that is a field of a register, and so shares its bytes.

use core::ops::RangeInclusive;

use super::{Bus, Link, Outcome};
use crate::Led;
use crate::registers::led_range::FieldEdit;
use crate::spec::{Bytes, Code, Edit, Packing, PlaneSpec, Protocol, RegisterSpec};

impl<B: Bus<P>, P: Protocol, C: Bytes> Link<'_, B, P, C> {
    /// Changes each instance of `register` that has one of `leds`, as `modify` would.
    pub(super) async fn write_fields<V: Code>(
        &mut self,
        plane: &PlaneSpec,
        register: &'static RegisterSpec,
        mut copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<V>,
    ) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        for edit in FieldEdit::all(plane, register, leds, value) {
            let mut change = edit.of(register);
            // A new brightness need not wait for the old one to be read.
            let copies = self.state.copies.as_ref();
            if V::PACKING != Packing::Byte && register.is_written(copies, edit.instance) {
                change.bits |= register.spare_bits(copies, edit.instance);
                change.mask = Edit::WHOLE;
            }
            self.set_any(change).await?;
            edit.remember(plane, register, copy.as_deref_mut());
        }
        self.latch(plane.latch).await
    }
}
