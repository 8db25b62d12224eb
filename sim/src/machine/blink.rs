//! LEDs that are lit for the first half of each period, and dark for the second.

use std::time::Duration;

use is31fl_codegen::model::{Blink, PlaneId};

use super::Machine;

impl Machine {
    /// Returns the description's `[blink]` while blinking is on.
    pub fn blink(&self) -> Option<&Blink> {
        let blink = self.map.chip.blink.as_ref();
        blink.filter(|blink| self.applied.holds(&blink.when))
    }

    /// Returns the plane whose marked LEDs are dark at this moment, if any. A period of zero leaves
    /// them lit.
    pub(super) fn blinked_off(&self) -> Option<PlaneId> {
        let blink = self.blink()?;
        let period = self.applied.duration(blink.period, 0).as_nanos();
        let into_period = self.blink_nanos.checked_rem(period)?;
        (2 * into_period >= period).then_some(blink.plane)
    }

    pub(super) fn advance_blink(&mut self, time: Duration) {
        self.blink_nanos = match self.blink() {
            Some(_) => self.blink_nanos + time.as_nanos(),
            None => 0,
        };
    }
}
