//! The delay traits.

use std::time::Duration;

use crate::Bus;

/// A blocking and an async `DelayNs` that advances simulated time and returns at once. It comes
/// from [`Bus::delay`].
#[derive(Clone, Debug)]
pub struct Delay {
    pub(crate) bus: Bus,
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
