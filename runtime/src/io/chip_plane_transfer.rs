//! Writing and reading a plane, with what `Chip` notes about it.

use core::ops::RangeInclusive;

use super::{Bus, Instance, Link, Outcome, WriteOne};
use crate::registers::led_range::FieldEdit;
use crate::registers::window::EVERY_LED;
use crate::spec::{
    Bytes, Cell, Code, Due, Edit, Mark, Packing, PlaneSpec, Protocol, RegisterSpec, byte_at,
    change_bits, set_byte_at,
};
use crate::{Error, Led};

/// Notes that an LED of `plane` is about to get `code`, for the estimate of the current.
fn raise_ceiling(plane: &PlaneSpec, copies: &mut [u8], code: impl Code) {
    if let Some(slot) = plane.ceiling_slot.map(usize::from) {
        set_byte_at(copies, slot, byte_at(copies, slot).max(code.word() as u8));
    }
}

impl<B: Bus<P>, P: Protocol, C: Bytes> Link<'_, B, P, C> {
    /// Notes that a plane is about to hold a *pattern*: values of which the driver has no copy.
    pub(super) fn note_pattern(&mut self, Instance { plane, number }: Instance) {
        if plane.is_brightness && number == 0 {
            self.state.port.due.insert(Due::LOST);
        } else if let Some(slot) = plane.mark_slot(number) {
            let copies = self.state.copies.as_mut();
            change_bits(copies, slot, Mark::BUFFER, Mark::PATTERNED);
        }
    }

    pub(super) async fn write_one<V: Code + WriteOne>(
        &mut self,
        instance: Instance,
        led: Led,
        cell: Cell,
        code: V,
    ) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        self.note_pattern(instance);
        raise_ceiling(instance.plane, self.state.copies.as_mut(), code);
        let due = self.state.port.begin_write();
        let written = code.write_one(self.channel(), instance, led, cell).await;
        written.map_err(Error::Bus)?;
        self.state.port.due = due;
        self.latch(instance.plane.latch).await
    }

    /// Writes `leds`. Other LEDs in the same bytes come from `copy`, or else from the chip.
    pub(super) async fn write_pattern<V: Code>(
        &mut self,
        instance: Instance,
        copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<V>,
    ) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        if !leds.is_empty() {
            self.note_pattern(instance);
        }
        self.write_many(instance, copy, leds, value).await
    }

    /// Writes `leds` of a plane that is a field of `register`, as `modify` would.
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

    /// Gives every LED one value, which `restore` and `refresh` then bring back.
    pub async fn fill<V: Code>(
        &mut self,
        plane: &'static PlaneSpec,
        number: u8,
        value: V,
    ) -> Outcome<(), B::Error> {
        let instance = Instance { plane, number };
        self.state.port.ready(self.chip)?;
        if plane.is_brightness && number == 0 {
            self.state.port.due.insert(Due::LOST);
        } else if let Some(slot) = plane.mark_slot(number).filter(|_| plane.is_brightness)
            && byte_at(self.state.copies.as_ref(), slot) & Mark::BUFFER != 0
        {
            set_byte_at(self.state.copies.as_mut(), slot, Mark::PATTERNED);
        }
        self.write_many(instance, None, EVERY_LED, |_| Some(value))
            .await?;
        if plane.is_brightness && value.word() != 0 {
            // A filled frame is a stored picture like any other.
            self.note_pattern(instance);
        } else if let Some(slot) = plane.mark_slot(number) {
            let is_at_reset = plane.skipped_fill == Some(value.word() as u8);
            let mark = if is_at_reset { Mark::AT_RESET } else { 0 };
            set_byte_at(self.state.copies.as_mut(), slot, mark);
            set_byte_at(self.state.copies.as_mut(), slot + 1, value.word() as u8);
        }
        // The ceiling falls only if the plane has no other instance, which may hold more.
        if let (Some(slot), 0) = (plane.ceiling_slot, plane.stride.page | plane.stride.address) {
            set_byte_at(self.state.copies.as_mut(), slot.into(), value.word() as u8);
        }
        Ok(())
    }

    pub(super) async fn write_many<V: Code>(
        &mut self,
        instance: Instance,
        copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        mut value: impl FnMut(Led) -> Option<V>,
    ) -> Outcome<(), B::Error> {
        let plane = instance.plane;
        let due = self.state.port.begin_write();
        let (mut channel, copies) = self.split();
        let value = |led| value(led).inspect(|&code| raise_ceiling(plane, copies, code));
        let written = channel.write_leds(instance, copy, leds, value).await;
        written.map_err(Error::Bus)?;
        self.state.port.due = due;
        self.latch(plane.latch).await
    }

    /// Hands the value of each of `leds` to `found`, with the copies.
    pub(super) async fn read_many<V: Code>(
        &mut self,
        instance: Instance,
        leds: RangeInclusive<Led>,
        mut found: impl FnMut(&[u8], Led, V),
    ) -> Outcome<(), B::Error> {
        let plane = instance.plane;
        self.state.port.ready(self.chip)?;
        for (condition, error) in plane.read_needs {
            let register = condition.field.register;
            let value = if register.readable {
                self.read(register, 0).await?
            } else {
                register.copy(self.state.copies.as_ref(), 0)
            };
            if !condition.holds_for(value) {
                return Err(Error::Forbidden(*error));
            }
        }
        let (mut channel, copies) = self.split();
        let found = |led, code| found(copies, led, code);
        let read = channel.read_leds(instance, leds, found).await;
        read.map_err(Error::Bus)
    }
}
