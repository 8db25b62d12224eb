//! The delay, which moves the bus's clock instead of sleeping.

use std::time::Duration;

use crate::Bus;

/// A blocking and an async `DelayNs` that advances simulated time and returns at once.
/// [`Bus::delay`] returns one.
#[derive(Clone, Debug)]
pub struct Delay {
    bus: Bus,
}

impl Bus {
    /// Returns a delay that advances this bus's clock.
    pub fn delay(&self) -> Delay {
        Delay { bus: self.clone() }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.bus.advance(Duration::from_nanos(ns.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        let time = Duration::from_nanos(ns.into());
        self.bus.between_yields(|| self.bus.advance(time)).await;
    }
}
