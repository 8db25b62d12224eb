//! Typed access to one plane, with no frame in RAM.

use super::Bus;
use super::plane_transfer::{self, Instance};
use crate::access::{PlaneKind, Readable, Writable, WritableByLed};
use crate::link::Link;
use crate::spec::{Cell, Description, PlaneSpec, cells};
use crate::window::{Patch, Window};
use crate::{Error, Led, OutOfRange, PlaneCopy};

/// One value for each LED of a chip, such as its brightness or whether it blinks.
///
/// Each call goes straight to the bus and takes effect at once. Slices run along a row by CS line,
/// then on with the next SW line. Of all that is written here, `restore` brings back only the last
/// [`fill`](Self::fill).
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct Plane<'a, B, P: PlaneKind> {
    link: &'a mut Link<B, P::Description>,
    instance: u8,
}

/// A [`Plane`] whose writes also go to a [`PlaneCopy`], once they have succeeded.
#[must_use = "nothing is sent until one of the plane's methods is called"]
pub struct CopiedPlane<'a, B, P: PlaneKind> {
    plane: Plane<'a, B, P>,
    copy: &'a mut PlaneCopy<P>,
}

/// The `len` LEDs from `first` on.
fn stretch<E>(
    plane: &PlaneSpec,
    first: Led,
    len: usize,
) -> Result<impl Iterator<Item = (Led, Cell)> + Clone, Error<E>> {
    plane.cell(first).ok_or(Error::NoSuchLed(first))?;
    let leds = plane.cells_from(first).take(len);
    if leds.clone().count() < len {
        return Err(OutOfRange::__new(&"the slice runs past the plane's last LED").into());
    }
    Ok(leds)
}

impl<'a, B, P: PlaneKind> Plane<'a, B, P> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn __new(link: &'a mut Link<B, P::Description>, instance: u8) -> Self {
        Self { link, instance }
    }

    #[inline(always)]
    fn instance(&self) -> Instance {
        Instance {
            plane: P::SPEC,
            number: self.instance,
        }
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
    io!(
        /// Writes one LED.
        pub fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>>
        where
            P: WritableByLed,
        {
            let instance = self.instance();
            wait!(plane_transfer::write_one(
                self.link,
                instance,
                led,
                P::encode(value)
            ))
        }
    );

    io!(
        /// Writes consecutive LEDs, from `first` on.
        ///
        /// Where LEDs share a byte that cannot be read back, the slice must cover all of them, or
        /// the call fails with [`Error::SharedByte`].
        pub fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>>
        where
            P: Writable,
        {
            let leds = stretch(P::SPEC, first, values.len())?;
            let value = |position: usize, _| values.get(position).copied().map(P::encode);
            let splits_a_byte = |window: Window| {
                Patch::gather(P::SPEC, window, leds.clone(), value)
                    .is_some_and(|patch| (0..window.len).any(|index| patch.is_partial(index)))
            };
            if P::SPEC.packed && !P::SPEC.always_readable && Window::all(P::SPEC).any(splits_a_byte)
            {
                return Err(Error::SharedByte);
            }
            let instance = self.instance();
            wait!(plane_transfer::write_many(
                self.link, instance, None, leds, value
            ))
        }
    );

    io!(
        /// Gives every LED of the chip one value.
        pub fn fill(self, value: P::Value) -> Result<(), Error<B::Error>>
        where
            P: Writable,
        {
            wait!(plane_transfer::fill(
                self.link,
                P::SPEC,
                self.instance,
                P::encode(value)
            ))
        }
    );

    io!(
        /// Writes every LED, asking `value` once for each, in no particular order.
        pub fn fill_with(
            self,
            mut value: impl FnMut(Led) -> P::Value,
        ) -> Result<(), Error<B::Error>>
        where
            P: Writable,
        {
            let (instance, value) = (self.instance(), |_, led| Some(P::encode(value(led))));
            wait!(plane_transfer::write_many(
                self.link,
                instance,
                None,
                cells(P::SPEC.segments),
                value
            ))
        }
    );

    io!(
        /// Reads one LED from the chip.
        ///
        /// In a state in which the chip would answer with garbage, this is [`Error::Forbidden`].
        pub fn get(self, led: Led) -> Result<P::Reading, Error<B::Error>>
        where
            P: Readable,
        {
            let mut reading = P::decode(0);
            wait!(self.read(led, core::slice::from_mut(&mut reading)))?;
            Ok(reading)
        }
    );

    io!(
        /// Reads consecutive LEDs from the chip, from `first` on.
        ///
        /// In a state in which the chip would answer with garbage, this is [`Error::Forbidden`].
        pub fn read(self, first: Led, readings: &mut [P::Reading]) -> Result<(), Error<B::Error>>
        where
            P: Readable,
        {
            let (instance, leds) = (self.instance(), stretch(P::SPEC, first, readings.len())?);
            wait!(plane_transfer::read_many(
                self.link,
                instance,
                leds,
                |_, position, _, code| {
                    if let Some(reading) = readings.get_mut(position) {
                        *reading = P::decode(code);
                    }
                }
            ))
        }
    );
}

impl<B, P> CopiedPlane<'_, B, P>
where
    B: Bus<<P::Description as Description>::Protocol>,
    P: PlaneKind,
{
    io!(
        /// Writes one LED.
        pub fn set(self, led: Led, value: P::Value) -> Result<(), Error<B::Error>> {
            wait!(self.write(led, &[value]))
        }
    );

    io!(
        /// Writes consecutive LEDs, from `first` on.
        pub fn write(self, first: Led, values: &[P::Value]) -> Result<(), Error<B::Error>> {
            let (instance, leds) = (
                self.plane.instance(),
                stretch(P::SPEC, first, values.len())?,
            );
            let value = |position: usize, _| values.get(position).copied().map(P::encode);
            wait!(plane_transfer::write_many(
                self.plane.link,
                instance,
                Some(self.copy.bytes.as_mut()),
                leds,
                value
            ))
        }
    );

    io!(
        /// Writes the whole copy to the chip, as after `restore`.
        pub fn write_all(self) -> Result<(), Error<B::Error>> {
            let (instance, value) = (self.plane.instance(), |_, led| self.copy.code(led));
            wait!(plane_transfer::write_many(
                self.plane.link,
                instance,
                None,
                cells(P::SPEC.segments),
                value
            ))
        }
    );
}
