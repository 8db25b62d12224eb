//! Typed access to one register.

use super::{Bus, steps};
use crate::Error;
use crate::access::{Command, Modifiable, Readable, RegisterValue, Writable};
use crate::link::Link;
use crate::spec::Description;

/// One register of a chip, whose value has the type `R`. The driver selects its page when needed.
///
/// Only the calls that the register allows compile.
#[must_use = "nothing is sent until `read`, `write`, `modify` or `trigger` is called"]
pub struct Register<'a, B, R: RegisterValue> {
    link: &'a mut Link<B, R::Description>,
    instance: u8,
}

impl<'a, B, R: RegisterValue> Register<'a, B, R> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn __new(link: &'a mut Link<B, R::Description>, instance: u8) -> Self {
        Self { link, instance }
    }
}

impl<B, R> Register<'_, B, R>
where
    B: Bus<<R::Description as Description>::Protocol>,
    R: RegisterValue,
{
    io!(
        /// Reads the register from the chip.
        #[inline(always)]
        pub fn read(self) -> Result<R, Error<B::Error>>
        where
            R: Readable,
        {
            wait!(steps::read(self.link, R::SPEC, self.instance)).map(R::from_raw)
        }
    );

    io!(
        /// Writes the register's reset value with the changes that `change` makes to it.
        ///
        /// A combination of its fields that the datasheet forbids is refused before any bus traffic.
        #[inline(always)]
        pub fn write(self, change: impl FnOnce(&mut R)) -> Result<(), Error<B::Error>>
        where
            R: Writable,
        {
            let value = changed(R::SPEC.reset & !R::SPEC.clears_on_one, change)?;
            wait!(steps::write(self.link, R::SPEC, self.instance, value))
        }
    );

    io!(
        /// Changes some fields, and keeps the others and the reserved bits.
        ///
        /// A readable register is read from the chip first. A write-only one starts from what this
        /// driver last wrote to it, or from its reset value. A combination of its fields that the
        /// datasheet forbids is not written.
        #[inline(always)]
        pub fn modify(self, change: impl FnOnce(&mut R)) -> Result<(), Error<B::Error>>
        where
            R: Modifiable,
        {
            let value = changed(
                wait!(steps::present(self.link, R::SPEC, self.instance))?,
                change,
            )?;
            wait!(steps::write(self.link, R::SPEC, self.instance, value))
        }
    );

    io!(
        /// Makes the chip act, by the read or the key that this register takes.
        ///
        /// After a reset, the driver's copies are at their reset values too.
        #[inline(always)]
        pub fn trigger(self) -> Result<(), Error<B::Error>>
        where
            R: Command,
        {
            wait!(steps::trigger(self.link, R::TRIGGER))
        }
    );
}

#[inline(always)]
fn changed<R: RegisterValue, E>(raw: u32, change: impl FnOnce(&mut R)) -> Result<u32, Error<E>> {
    let mut value = R::from_raw(raw);
    change(&mut value);
    for rule in R::RULES {
        rule.check_value(value.to_raw())?;
    }
    Ok(value.to_raw())
}
