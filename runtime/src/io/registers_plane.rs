//! Typed access to one plane, with no copy in the driver.

#[path = "plane_calls.rs"]
#[allow(clippy::duplicate_mod, reason = "`Chip` has the same calls")]
mod calls;

use core::marker::PhantomData;
use core::ops::RangeInclusive;

use super::registers_transfer::channel;
use super::{Bus, Instance, Outcome, WriteOne};
use crate::access::PlaneKind;
use crate::registers::Device;
use crate::registers::led_range::FieldEdit;
use crate::registers::window::EVERY_LED;
use crate::spec::{Cell, Description, RegisterSpec};
use crate::{Error, Led, PlaneCopy};

/// One value for each LED of a chip, such as its brightness or whether it blinks.
///
/// Each call goes straight to the bus, and ends with the plane's latch if it has one. Slices run
/// along a row by CS line, then on with the next SW line. A message has at most 33 bytes.
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct Plane<'a, B, P> {
    device: &'a mut Device<B>,
    number: u8,
    kind: PhantomData<P>,
}

/// A [`Plane`] whose writes also go to a [`PlaneCopy`], once they have succeeded.
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct CopiedPlane<'a, B, P: PlaneKind> {
    plane: Plane<'a, B, P>,
    copy: &'a mut PlaneCopy<P>,
}

impl<'a, B, P: PlaneKind> Plane<'a, B, P> {
    #[doc(hidden)]
    pub fn __new(device: &'a mut Device<B>, number: u8) -> Self {
        Self {
            device,
            number,
            kind: PhantomData,
        }
    }
}

impl<B: Bus<<P::Description as Description>::Protocol>, P: PlaneKind> Plane<'_, B, P> {
    async fn write_one(self, led: Led, cell: Cell, code: P::Code) -> Outcome<(), B::Error> {
        let instance = Instance::new(P::SPEC, self.number);
        let channel = channel::<B, P::Description>(self.device);
        let written = code.write_one(channel, instance, led, cell).await;
        self.latch_after(written).await
    }

    async fn write_leds(
        mut self,
        copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<P::Code>,
    ) -> Outcome<(), B::Error> {
        let written = if let Some(register) = P::REGISTER {
            self.write_fields(register, copy, leds, value).await
        } else {
            let instance = Instance::new(P::SPEC, self.number);
            let mut channel = channel::<B, P::Description>(self.device);
            channel.write_leds(instance, copy, leds, value).await
        };
        self.latch_after(written).await
    }

    fn fill_leds(self, code: P::Code) -> future!(Outcome<(), B::Error>) {
        self.write_leds(None, EVERY_LED, move |_| Some(code))
    }

    async fn read_leds(
        self,
        leds: RangeInclusive<Led>,
        found: impl FnMut(Led, P::Code),
    ) -> Outcome<(), B::Error> {
        let instance = Instance::new(P::FIRST, self.number);
        let mut channel = channel::<B, P::Description>(self.device);
        let read = channel.read_leds(instance, leds, found).await;
        read.map_err(Error::Bus)
    }

    /// Writes a plane that is a field of a register. `Registers` has such a plane only if the
    /// register reads back, so its other fields come from the chip.
    async fn write_fields(
        &mut self,
        register: &'static RegisterSpec,
        mut copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<P::Code>,
    ) -> Result<(), B::Error> {
        let mut channel = channel::<B, P::Description>(self.device);
        for edit in FieldEdit::all(P::SPEC, register, leds, value) {
            let at = register.location(edit.instance);
            let size = usize::from(register.size);
            let mut old = [0; 2];
            let data = old.get_mut(..size).unwrap_or_default();
            channel.read_run(at, data).await?;
            let old = register.lasting(register.assemble(&old, 0));
            let new = edit.of(register).apply(old);
            let byte = |index| register.byte(new, index);
            channel.write_run(at, size, byte).await?;
            edit.remember(P::SPEC, register, copy.as_deref_mut());
        }
        Ok(())
    }

    async fn latch_after(self, written: Result<(), B::Error>) -> Outcome<(), B::Error> {
        written.map_err(Error::Bus)?;
        if let Some(latch) = P::SPEC.latch {
            let mut channel = channel::<B, P::Description>(self.device);
            channel.touch(latch).await.map_err(Error::Bus)?;
        }
        Ok(())
    }
}
