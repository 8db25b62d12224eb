//! Typed access to one register.

use super::{Bus, Link};
use crate::Error;
use crate::access::{Command, Modifiable, Readable, RegisterValue, Writable};
use crate::bus::OneChip;
use crate::spec::Description;

/// One register of a chip, whose value has the type `R`. The driver selects its page when needed.
///
/// Only the calls that the register allows compile.
#[must_use = "nothing is sent until `read`, `write`, `modify` or `trigger` is called"]
pub struct Register<'a, B, R: RegisterValue> {
    chip: &'a mut OneChip<B, R::Description>,
    instance: u8,
}

impl<'a, B, R: RegisterValue> Register<'a, B, R> {
    #[doc(hidden)]
    pub fn __new(chip: &'a mut OneChip<B, R::Description>, instance: u8) -> Self {
        Self { chip, instance }
    }
}

impl<B, R> Register<'_, B, R>
where
    B: Bus<<R::Description as Description>::Protocol>,
    R: RegisterValue,
{
    /// Reads the register from the chip.
    pub async fn read(self) -> Result<R, Error<B::Error>>
    where
        R: Readable,
    {
        let mut link = Link::to::<R::Description>(self.chip);
        link.read(R::SPEC, self.instance).await.map(R::from_raw)
    }

    /// Writes the register's reset value with the changes that `change` makes to it.
    ///
    /// A combination of its fields that the datasheet forbids is refused before any bus traffic.
    pub async fn write(self, change: impl FnOnce(&mut R)) -> Result<(), Error<B::Error>>
    where
        R: Writable,
    {
        let value = changed(R::SPEC.lasting(R::SPEC.reset), change)?;
        let mut link = Link::to::<R::Description>(self.chip);
        link.write(R::SPEC, self.instance, value).await
    }

    /// Changes some fields, and keeps the others and the reserved bits.
    ///
    /// A setting starts from what this driver last wrote to it. Before that, and for bits that
    /// the chip changes, it is read if it can be, and otherwise has its reset value. A
    /// combination of its fields that the datasheet forbids is not written.
    pub async fn modify(self, change: impl FnOnce(&mut R)) -> Result<(), Error<B::Error>>
    where
        R: Modifiable,
    {
        let mut link = Link::to::<R::Description>(self.chip);
        let copy = R::SPEC.copy(link.state.copies.as_ref(), self.instance);
        let present = await_if!(R::SPEC.readable, link.current_value(R::SPEC, self.instance));
        let value = changed(present.unwrap_or(Ok(copy))?, change)?;
        link.write(R::SPEC, self.instance, value).await
    }

    /// Makes the chip act, by the read or the key that this register takes.
    ///
    /// After a reset, the driver's copies are at their reset values too.
    pub async fn trigger(self) -> Result<(), Error<B::Error>>
    where
        R: Command,
    {
        let mut link = Link::to::<R::Description>(self.chip);
        link.trigger(R::TRIGGER).await
    }
}

fn changed<R: RegisterValue, E>(raw: u32, change: impl FnOnce(&mut R)) -> Result<u32, Error<E>> {
    let mut value = R::from_raw(raw);
    change(&mut value);
    for rule in R::RULES {
        rule.check_value(value.to_raw())?;
    }
    Ok(value.to_raw())
}
