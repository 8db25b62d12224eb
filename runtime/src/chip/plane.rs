//! Typed access to one plane, with no frame in RAM.

use super::{Bus, Instance, Link};
use crate::access::{PlaneKind, Readable, Writable, WritableByLed};
use crate::bus::OneChip;
use crate::registers::stretch::{check_whole_bytes, stretch};
use crate::registers::window::EVERY_LED;
use crate::spec::{Code, Description};
use crate::{Error, Led, PlaneCopy};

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

type LinkTo<'a, B, D> = Link<'a, B, <D as Description>::Protocol, <D as Description>::Copies>;

impl<'a, B, P: PlaneKind> Plane<'a, B, P> {
    #[doc(hidden)]
    #[inline]
    pub fn __new(chip: &'a mut OneChip<B, P::Description>, instance: u8) -> Self {
        Self { chip, instance }
    }

    #[inline]
    fn link(self) -> (LinkTo<'a, B, P::Description>, Instance) {
        let instance = Instance {
            plane: P::SPEC,
            number: self.instance,
        };
        (Link::to::<P::Description>(self.chip), instance)
    }

    /// Takes the LEDs that a write leaves alone from `copy`, and keeps `copy` up to date.
    pub fn with_copy(self, copy: &'a mut PlaneCopy<P>) -> CopiedPlane<'a, B, P>
    where
        P: Writable,
    {
        CopiedPlane { plane: self, copy }
    }
}

impl<B, P> Plane<'_, B, P>
where
    B: Bus<<P::Description as Description>::Protocol>,
    P: PlaneKind,
{
    /// Writes one LED.
    pub async fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: WritableByLed,
    {
        let (mut link, instance) = self.link();
        if let Some(register) = P::REGISTER {
            P::SPEC.cell(led).ok_or(Error::NoSuchLed(led))?;
            let value = |_| Some(P::encode(value));
            return link
                .write_fields(P::SPEC, register, None, led..=led, value)
                .await;
        }
        link.write_one(instance, led, P::encode(value)).await
    }

    /// Writes consecutive LEDs, from `first` on.
    ///
    /// Where LEDs share a byte that cannot be read back, the slice must cover all of them, or
    /// the call fails with [`Error::SharedByte`].
    pub async fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        let (leds, position) = stretch(P::FIRST, first, values.len())?;
        let value = |led| values.get(position(led)).copied().map(P::encode);
        check_whole_bytes::<P, _>(&leds, value)?;
        let (mut link, instance) = self.link();
        if let Some(register) = P::REGISTER {
            return link
                .write_fields(P::SPEC, register, None, leds, value)
                .await;
        }
        link.write_pattern(instance, None, leds, value).await
    }

    /// Gives every LED of the chip one value.
    pub async fn fill(self, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        let (mut link, instance) = self.link();
        if let Some(register) = P::REGISTER {
            let value = |_| Some(P::encode(value));
            return link
                .write_fields(P::SPEC, register, None, EVERY_LED, value)
                .await;
        }
        link.fill(P::SPEC, instance.number, P::encode(value)).await
    }

    /// Writes every LED, asking `value` once for each, in no particular order. An LED that is at
    /// several addresses is asked for at each.
    pub async fn fill_with(
        self,
        mut value: impl FnMut(Led) -> P::Value,
    ) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        let ((mut link, instance), value) = (self.link(), |led| Some(P::encode(value(led))));
        if let Some(register) = P::REGISTER {
            return link
                .write_fields(P::SPEC, register, None, EVERY_LED, value)
                .await;
        }
        link.write_pattern(instance, None, EVERY_LED, value).await
    }

    /// Reads one LED from the chip.
    ///
    /// In a state in which the chip would answer with garbage, this is [`Error::Forbidden`].
    pub async fn get(self, led: Led) -> Result<P::Reading, Error<B::Error>>
    where
        P: Readable,
    {
        let mut reading = P::decode(Code::from_word(0));
        self.read(led, core::slice::from_mut(&mut reading)).await?;
        Ok(reading)
    }

    /// Reads consecutive LEDs from the chip, from `first` on.
    ///
    /// In a state in which the chip would answer with garbage, this is [`Error::Forbidden`].
    pub async fn read(self, first: Led, readings: &mut [P::Reading]) -> Result<(), Error<B::Error>>
    where
        P: Readable,
    {
        let (leds, position) = stretch(P::FIRST, first, readings.len())?;
        let (mut link, instance) = self.link();
        let instance = Instance {
            plane: P::FIRST,
            ..instance
        };
        link.read_many(instance, leds, |_, led, code| {
            if let Some(reading) = readings.get_mut(position(led)) {
                *reading = P::decode(code);
            }
        })
        .await
    }
}

impl<B, P> CopiedPlane<'_, B, P>
where
    B: Bus<<P::Description as Description>::Protocol>,
    P: PlaneKind,
{
    /// Writes one LED.
    pub async fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>> {
        self.write(led, &[value]).await
    }

    /// Writes consecutive LEDs, from `first` on.
    pub async fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>> {
        let (leds, position) = stretch(P::FIRST, first, values.len())?;
        let value = |led| values.get(position(led)).copied().map(P::encode);
        let (mut link, instance) = self.plane.link();
        let copy = Some(self.copy.bytes.as_mut());
        if let Some(register) = P::REGISTER {
            return link
                .write_fields(P::SPEC, register, copy, leds, value)
                .await;
        }
        link.write_pattern(instance, copy, leds, value).await
    }

    /// Writes the whole copy to the chip, as after `restore`.
    pub async fn write_all(self) -> Result<(), Error<B::Error>> {
        let (mut link, instance) = self.plane.link();
        let value = |led| self.copy.code(led);
        if let Some(register) = P::REGISTER {
            return link
                .write_fields(P::SPEC, register, None, EVERY_LED, value)
                .await;
        }
        link.write_pattern(instance, None, EVERY_LED, value).await
    }
}
