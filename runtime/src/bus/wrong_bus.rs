//! The compile error for a driver that was given something other than a bus, such as an I2C
//! peripheral on embedded-hal 0.2.
//!
//! For a method whose bounds do not hold, rustc prints no advice of ours. But it then looks on
//! through `Deref`, and so comes to [`WrongBus::init`], whose error is ours to write.

use core::convert::Infallible;
use core::marker::PhantomData;

/// No type implements this trait, so a bound on it always gives its message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for this driver",
    note = "pass an embedded-hal 1.0 `I2c`, or a `SpiDevice` for an SPI chip; an async bus goes with a type that ends in `Async`",
    note = "a bus or a delay on embedded-hal 0.2 needs a wrapper that implements `is31fl::Bus` or `DelayNs`: copy the one in docs/troubleshooting.md"
)]
pub trait IsABus {}

/// What a driver dereferences to.
pub struct WrongBus<B>(pub PhantomData<B>);

impl<B> WrongBus<B> {
    /// Never compiles.
    pub fn init<D>(&self, _delay: D) -> Result<(), crate::Error<Infallible>>
    where
        B: IsABus,
    {
        Ok(())
    }
}

/// Implements `Debug` for a driver, and the `Deref` that leads to the advice.
#[doc(hidden)]
#[macro_export]
macro_rules! __driver_traits {
    ($name:ident<B $(, $buffering:ident)?>) => {
        impl<B $(, $buffering: $crate::Buffering)?> ::core::fmt::Debug for $name<B $(, $buffering)?> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(::core::stringify!($name)).finish_non_exhaustive()
            }
        }

        #[doc(hidden)]
        impl<B $(, $buffering: $crate::Buffering)?> ::core::ops::Deref for $name<B $(, $buffering)?> {
            type Target = $crate::__private::WrongBus<B>;

            fn deref(&self) -> &Self::Target {
                &$crate::__private::WrongBus(::core::marker::PhantomData)
            }
        }
    };
}
