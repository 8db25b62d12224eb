//! Typed access to one plane, with no frame in RAM.

#[path = "plane_calls.rs"]
#[allow(clippy::duplicate_mod, reason = "`Registers` has the same calls")]
mod calls;

use core::ops::RangeInclusive;

use super::{Bus, Instance, Link, Outcome};
use crate::access::PlaneKind;
use crate::bus::OneChip;
use crate::registers::window::EVERY_LED;
use crate::spec::{Cell, Description};
use crate::{Led, PlaneCopy};

/// One value for each LED of a chip, such as its brightness or whether it blinks.
///
/// Each call goes straight to the bus and takes effect at once. Slices run along a row by CS line,
/// then on with the next SW line. Of all that is written here, `restore` and `refresh` bring back only
/// the last [`fill`](Self::fill), unless the plane is a field of a register: then they bring back all.
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct Plane<'a, B, P: PlaneKind> {
    chip: &'a mut OneChip<B, P::Description>,
    instance: u8,
}

/// A [`Plane`] whose writes also go to a [`PlaneCopy`], once they have succeeded.
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct CopiedPlane<'a, B, P: PlaneKind> {
    plane: Plane<'a, B, P>,
    copy: &'a mut PlaneCopy<P>,
}

impl<'a, B, P: PlaneKind> Plane<'a, B, P> {
    #[doc(hidden)]
    pub fn __new(chip: &'a mut OneChip<B, P::Description>, instance: u8) -> Self {
        Self { chip, instance }
    }
}

impl<B: Bus<<P::Description as Description>::Protocol>, P: PlaneKind> Plane<'_, B, P> {
    async fn write_one(self, led: Led, cell: Cell, code: P::Code) -> Outcome<(), B::Error> {
        let instance = Instance::new(P::SPEC, self.instance);
        let mut link = Link::to::<P::Description>(self.chip);
        link.write_one(instance, led, cell, code).await
    }

    async fn write_leds(
        self,
        copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<P::Code>,
    ) -> Outcome<(), B::Error> {
        let instance = Instance::new(P::SPEC, self.instance);
        let mut link = Link::to::<P::Description>(self.chip);
        match P::REGISTER {
            Some(register) => {
                link.write_fields(P::SPEC, register, copy, leds, value)
                    .await
            }
            None => link.write_pattern(instance, copy, leds, value).await,
        }
    }

    async fn fill_leds(self, code: P::Code) -> Outcome<(), B::Error> {
        if const { P::REGISTER.is_some() } {
            return self.write_leds(None, EVERY_LED, |_| Some(code)).await;
        }
        let mut link = Link::to::<P::Description>(self.chip);
        link.fill(P::SPEC, self.instance, code).await
    }

    async fn read_leds(
        self,
        leds: RangeInclusive<Led>,
        mut found: impl FnMut(Led, P::Code),
    ) -> Outcome<(), B::Error> {
        let instance = Instance::new(P::FIRST, self.instance);
        let found = |_: &[u8], led, code| found(led, code);
        let mut link = Link::to::<P::Description>(self.chip);
        link.read_many(instance, leds, found).await
    }
}
