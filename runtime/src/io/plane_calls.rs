//! The calls on a plane, which are the same for `Registers` and for `Chip`.
//!
//! Each of the two includes this file as a module. It supplies the types, and their private methods
//! `write_one`, `write_leds`, `fill_leds` and `read_leds`.

use super::{Bus, CopiedPlane, Plane};
use crate::access::{PlaneKind, Readable, Writable, WritableByLed};
use crate::registers::led_range::{check_whole_bytes, led_range};
use crate::registers::window::EVERY_LED;
use crate::spec::{Code, Description};
use crate::{Error, Led, PlaneCopy};

impl<'a, B, P: PlaneKind> Plane<'a, B, P> {
    /// Takes the LEDs that a write leaves alone from `copy`, and keeps `copy` up to date.
    pub fn with_copy(self, copy: &'a mut PlaneCopy<P>) -> CopiedPlane<'a, B, P>
    where
        P: Writable,
    {
        CopiedPlane { plane: self, copy }
    }
}

impl<B: Bus<<P::Description as Description>::Protocol>, P: PlaneKind> Plane<'_, B, P> {
    /// Writes one LED.
    pub async fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: WritableByLed,
    {
        let cell = P::SPEC.cell(led).ok_or(Error::NoSuchLed(led))?;
        let code = P::encode(value);
        if const { P::REGISTER.is_some() } {
            return self.write_leds(None, led..=led, |_| Some(code)).await;
        }
        self.write_one(led, cell, code).await
    }

    /// Writes consecutive LEDs, from `first` on.
    ///
    /// Where LEDs share a byte that cannot be read back, the slice must cover all of them, or
    /// the call fails with [`Error::SharedByte`].
    pub async fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        let (leds, position) = led_range(P::FIRST, first, values.len())?;
        let value = |led| values.get(position(led)).copied().map(P::encode);
        check_whole_bytes::<P, _>(&leds, value)?;
        self.write_leds(None, leds, value).await
    }

    /// Gives every LED of the chip one value.
    pub async fn fill(self, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        self.fill_leds(P::encode(value)).await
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
        let value = |led| Some(P::encode(value(led)));
        self.write_leds(None, EVERY_LED, value).await
    }

    /// Reads one LED from the chip, as [`read`](Self::read) does several.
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
    /// In a state in which the chip would answer with garbage, a `Chip` gives [`Error::Forbidden`].
    pub async fn read(self, first: Led, readings: &mut [P::Reading]) -> Result<(), Error<B::Error>>
    where
        P: Readable,
    {
        let (leds, position) = led_range(P::FIRST, first, readings.len())?;
        let found = |led, code| {
            if let Some(reading) = readings.get_mut(position(led)) {
                *reading = P::decode(code);
            }
        };
        self.read_leds(leds, found).await
    }
}

impl<B: Bus<<P::Description as Description>::Protocol>, P: PlaneKind> CopiedPlane<'_, B, P> {
    /// Writes one LED.
    pub async fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>> {
        self.write(led, &[value]).await
    }

    /// Writes consecutive LEDs, from `first` on.
    pub async fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>> {
        let (leds, position) = led_range(P::FIRST, first, values.len())?;
        let value = |led| values.get(position(led)).copied().map(P::encode);
        let copy = Some(self.copy.bytes.as_mut());
        self.plane.write_leds(copy, leds, value).await
    }

    /// Writes the whole copy to the chip, as after a power loss or `restore`.
    pub async fn write_all(self) -> Result<(), Error<B::Error>> {
        let value = |led| self.copy.code(led);
        self.plane.write_leds(None, EVERY_LED, value).await
    }
}
