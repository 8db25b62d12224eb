//! Typed access to one register, with no copy in the driver.

use core::marker::PhantomData;

use super::Bus;
use super::registers_transfer::{read, write};
use crate::access::{Command, Readable, ReadsBack, RegisterValue, Writable};
use crate::registers::Device;
use crate::spec::{Array, Bytes, Description};

/// One register of a chip, whose value has the type `R`. Its page is selected when needed.
///
/// Only the calls that the register allows compile. Each gives the bus's own error.
#[must_use = "nothing is sent until `read`, `write`, `modify` or `trigger` is called"]
pub struct Register<'a, B, R> {
    device: &'a mut Device<B>,
    instance: u8,
    value: PhantomData<R>,
}

/// A [`Register`] whose writes also go to a copy of the caller's, once they have succeeded.
#[must_use = "nothing is sent until `write` or `modify` is called"]
pub struct CopiedRegister<'a, B, R> {
    register: Register<'a, B, R>,
    copy: &'a mut R,
}

impl<'a, B, R: RegisterValue> Register<'a, B, R> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn __new(device: &'a mut Device<B>, instance: u8) -> Self {
        Self {
            device,
            instance,
            value: PhantomData,
        }
    }

    /// Lets a register that cannot be read be modified, from a `copy` that you keep.
    ///
    /// Begin the copy with what the chip holds: the value type's `default()` after a reset, or its
    /// `STARTUP` after `init`.
    #[inline(always)]
    pub fn with_copy(self, copy: &'a mut R) -> CopiedRegister<'a, B, R>
    where
        R: Writable,
    {
        CopiedRegister {
            register: self,
            copy,
        }
    }
}

impl<B, R> Register<'_, B, R>
where
    B: Bus<<R::Description as Description>::Protocol>,
    R: RegisterValue,
{
    /// Reads the register from the chip.
    #[inline(always)]
    pub async fn read(self) -> Result<R, B::Error>
    where
        R: Readable,
    {
        let at = R::SPEC.location(self.instance);
        let mut bytes = R::Bytes::ZERO;
        read::<B, R::Description, _>(self.device, at, &mut bytes).await?;
        Ok(R::from_raw(R::SPEC.assemble(bytes.as_ref(), 0)))
    }

    /// Writes the register's reset value with the changes that `change` makes to it.
    #[inline(always)]
    pub fn write(self, change: impl FnOnce(&mut R)) -> future!(Result<(), B::Error>)
    where
        R: Writable,
    {
        self.send(changed(R::SPEC.reset, change))
    }

    /// Reads the register, changes some fields, and writes it back. For a register that cannot
    /// be read, see [`with_copy`](Self::with_copy).
    #[inline(always)]
    pub async fn modify(self, change: impl FnOnce(&mut R)) -> Result<(), B::Error>
    where
        R: ReadsBack,
    {
        let at = R::SPEC.location(self.instance);
        let mut bytes = R::Bytes::ZERO;
        read::<B, R::Description, _>(self.device, at, &mut bytes).await?;
        let value = changed(R::SPEC.assemble(bytes.as_ref(), 0), change);
        self.send(value).await
    }

    /// Makes the chip act, by the read or the key that this register takes.
    #[inline(always)]
    pub async fn trigger(self) -> Result<(), B::Error>
    where
        R: Command,
    {
        let device = self.device;
        let at = R::TRIGGER.at;
        let mut byte = [R::TRIGGER.key.unwrap_or(0)];
        await_if!(
            R::TRIGGER.key.is_some(),
            write::<B, R::Description, _>(device, at, byte)
        )
        .transpose()?;
        await_if!(
            R::TRIGGER.key.is_none(),
            read::<B, R::Description, _>(device, at, &mut byte)
        )
        .transpose()?;
        if R::TRIGGER.resets_to.is_some() {
            device.endpoint.forget_page();
        }
        Ok(())
    }

    /// Writes `value`. In async this returns the shared future itself, which adds no state machine.
    #[inline(always)]
    fn send(self, value: R) -> future!(Result<(), B::Error>) {
        let bytes = R::Bytes::from_fn(|index| R::SPEC.byte(value.to_raw(), index));
        write::<B, R::Description, _>(self.device, R::SPEC.location(self.instance), bytes)
    }
}

impl<B, R> CopiedRegister<'_, B, R>
where
    B: Bus<<R::Description as Description>::Protocol>,
    R: RegisterValue,
{
    /// Writes the register's reset value with the changes that `change` makes to it.
    #[inline(always)]
    pub fn write(self, change: impl FnOnce(&mut R)) -> future!(Result<(), B::Error>) {
        self.send(changed(R::SPEC.reset, change))
    }

    /// Writes the copy with the changes that `change` makes to it.
    #[inline(always)]
    pub fn modify(self, change: impl FnOnce(&mut R)) -> future!(Result<(), B::Error>) {
        let value = changed(self.copy.to_raw(), change);
        self.send(value)
    }

    #[inline(always)]
    async fn send(self, value: R) -> Result<(), B::Error> {
        self.register.send(value).await?;
        *self.copy = R::from_raw(R::SPEC.lasting(value.to_raw()));
        Ok(())
    }
}

/// What `change` makes of `raw`. A bit that acts when it is written is set only if `change` sets it.
#[inline(always)]
fn changed<R: RegisterValue>(raw: u32, change: impl FnOnce(&mut R)) -> R {
    let mut value = R::from_raw(R::SPEC.lasting(raw));
    change(&mut value);
    value
}
