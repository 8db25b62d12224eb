//! Hardware shutdown.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as DelayNsAsync;

use crate::bus::OnSdb;

/// A `Chip` or `Display`, blocking or async, whose chips have an SDB pin.
pub trait HasShutdownPin {
    /// The driver's chips, and the microseconds of silence that a rising edge needs.
    #[doc(hidden)]
    fn __sdb(&mut self) -> (&mut dyn OnSdb, u32);
}

/// The output that drives the SDB pin of one chip or of several. A board that ties SDB high needs
/// none.
///
/// Each call takes every driver on the pin, as in `sdb.wake([&mut left, &mut right], &mut delay)`.
/// That keeps them off the bus around the edge, and lets one whose chip ignores the bus in
/// shutdown fail with [`Error::ShutDown`](crate::Error::ShutDown) instead of losing a write.
/// Settings and picture survive.
#[derive(Debug)]
pub struct ShutdownPin<P>(P);

impl<P: OutputPin> ShutdownPin<P> {
    /// Takes the pin, and leaves its level as it is.
    pub const fn new(pin: P) -> Self {
        Self(pin)
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.0
    }

    /// Drives the pin low: the LEDs go dark and the chips draw least.
    pub fn shut_down<const N: usize>(
        &mut self,
        drivers: [&mut dyn HasShutdownPin; N],
    ) -> Result<(), P::Error> {
        note(&mut drivers.map(HasShutdownPin::__sdb), true);
        self.0.set_low()
    }

    /// Drives the pin high, with the silence that the chips need before and after.
    pub fn wake<const N: usize>(
        &mut self,
        drivers: [&mut dyn HasShutdownPin; N],
        delay: &mut impl DelayNs,
    ) -> Result<(), P::Error> {
        let mut drivers = drivers.map(HasShutdownPin::__sdb);
        let quiet_us = note(&mut drivers, true);
        delay.delay_us(quiet_us);
        self.0.set_high()?;
        delay.delay_us(quiet_us);
        note(&mut drivers, false);
        Ok(())
    }

    /// [`wake`](Self::wake) with an async delay. The future is `Send` if the pin and the delay are.
    pub fn wake_async<const N: usize>(
        &mut self,
        drivers: [&mut dyn HasShutdownPin; N],
        delay: &mut impl DelayNsAsync,
    ) -> impl Future<Output = Result<(), P::Error>> {
        let mut drivers = drivers.map(HasShutdownPin::__sdb);
        async move {
            let quiet_us = note(&mut drivers, true);
            delay.delay_us(quiet_us).await;
            self.0.set_high()?;
            delay.delay_us(quiet_us).await;
            note(&mut drivers, false);
            Ok(())
        }
    }
}

/// Tells each driver the pin's level, and returns the longest silence that any of them needs.
fn note(drivers: &mut [(&mut dyn OnSdb, u32)], low: bool) -> u32 {
    drivers.iter_mut().fold(0, |longest, (chips, quiet_us)| {
        chips.note(low);
        longest.max(*quiet_us)
    })
}
