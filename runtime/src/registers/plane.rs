//! Typed access to one plane, with no copy in the driver.

use core::marker::PhantomData;
use core::ops::RangeInclusive;

use super::transfer::channel;
use super::{Bus, Channel, Instance, Outcome, WriteOne};
use crate::access::{PlaneKind, Readable, Writable, WritableByLed};
use crate::registers::Device;
use crate::registers::stretch::{FieldEdit, check_whole_bytes, stretch};
use crate::registers::window::EVERY_LED;
use crate::spec::{Code, Description, TheChip};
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
    #[inline]
    pub fn __new(device: &'a mut Device<B>, number: u8) -> Self {
        Self {
            device,
            number,
            kind: PhantomData,
        }
    }

    /// Takes the LEDs that a write leaves alone from `copy`, and keeps `copy` up to date.
    pub fn with_copy(self, copy: &'a mut PlaneCopy<P>) -> CopiedPlane<'a, B, P>
    where
        P: Writable,
    {
        CopiedPlane { plane: self, copy }
    }

    #[inline(always)]
    fn instance(&self) -> Instance {
        Instance {
            plane: P::SPEC,
            number: self.number,
        }
    }

    #[inline(always)]
    fn channel(&mut self) -> Channel<'_, B, TheChip<P::Description>> {
        channel::<B, P::Description>(self.device)
    }
}

impl<B, P> Plane<'_, B, P>
where
    B: Bus<<P::Description as Description>::Protocol>,
    P: PlaneKind,
{
    /// Writes one LED.
    pub async fn set(mut self, led: Led, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: WritableByLed,
    {
        let cell = P::SPEC.cell(led).ok_or(Error::NoSuchLed(led))?;
        let code = P::encode(value);
        let written = if P::REGISTER.is_some() {
            self.write_fields(None, led..=led, |_| Some(code)).await
        } else {
            let instance = self.instance();
            WriteOne::write_one(code, self.channel(), instance, led, cell).await
        };
        self.latch_after(written).await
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
        self.write_leds(None, leds, value).await
    }

    /// Gives every LED of the chip one value.
    pub async fn fill(self, value: P::Value) -> Result<(), Error<B::Error>>
    where
        P: Writable,
    {
        let code = P::encode(value);
        self.write_leds(None, EVERY_LED, |_| Some(code)).await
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
        self.write_leds(None, EVERY_LED, |led| Some(P::encode(value(led))))
            .await
    }

    /// Reads one LED from the chip.
    pub async fn get(self, led: Led) -> Result<P::Reading, Error<B::Error>>
    where
        P: Readable,
    {
        let mut reading = P::decode(Code::from_word(0));
        self.read(led, core::slice::from_mut(&mut reading)).await?;
        Ok(reading)
    }

    /// Reads consecutive LEDs from the chip, from `first` on.
    pub async fn read(
        mut self,
        first: Led,
        readings: &mut [P::Reading],
    ) -> Result<(), Error<B::Error>>
    where
        P: Readable,
    {
        let (leds, position) = stretch(P::FIRST, first, readings.len())?;
        let instance = Instance {
            plane: P::FIRST,
            number: self.number,
        };
        let found = |led, code| {
            if let Some(reading) = readings.get_mut(position(led)) {
                *reading = P::decode(code);
            }
        };
        self.channel()
            .read_leds(instance, leds, found)
            .await
            .map_err(Error::Bus)
    }

    #[inline]
    async fn write_leds(
        mut self,
        copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<P::Code>,
    ) -> Outcome<(), B::Error> {
        let written = if P::REGISTER.is_some() {
            self.write_fields(copy, leds, value).await
        } else {
            let instance = self.instance();
            self.channel().write_leds(instance, copy, leds, value).await
        };
        self.latch_after(written).await
    }

    /// Writes a plane that is a field of a register. `Registers` has such a plane only if the
    /// register reads back, so its other fields come from the chip.
    async fn write_fields(
        &mut self,
        mut copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        value: impl FnMut(Led) -> Option<P::Code>,
    ) -> Result<(), B::Error> {
        let Some(register) = P::REGISTER else {
            return Ok(());
        };
        let mut channel = self.channel();
        for edit in FieldEdit::all(P::SPEC, register, leds, value) {
            let at = register.location(edit.instance);
            let size = usize::from(register.size);
            let mut old = [0; 2];
            channel
                .read_run(at, old.get_mut(..size).unwrap_or_default())
                .await?;
            let new = edit
                .of(register)
                .apply(register.lasting(register.assemble(&old, 0)));
            channel
                .write_run(at, size, |index| register.byte(new, index))
                .await?;
            edit.remember(P::SPEC, register, copy.as_deref_mut());
        }
        Ok(())
    }

    #[inline]
    async fn latch_after(mut self, written: Result<(), B::Error>) -> Outcome<(), B::Error> {
        written.map_err(Error::Bus)?;
        if let Some(latch) = P::SPEC.latch {
            self.channel().touch(latch).await.map_err(Error::Bus)?;
        }
        Ok(())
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
        let copy = Some(self.copy.bytes.as_mut());
        self.plane.write_leds(copy, leds, value).await
    }

    /// Writes the whole copy to the chip, as after a power loss.
    pub async fn write_all(self) -> Result<(), Error<B::Error>> {
        let value = |led| self.copy.code(led);
        self.plane.write_leds(None, EVERY_LED, value).await
    }
}
