//! The flags that a chip sets, and its INTB pin.

use std::time::Duration;

use is31fl_codegen::model::Flag;

use super::Machine;

/// The state of the INTB output.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct IntbLine {
    /// How long the line has been low, or `None` while it is high.
    low_for: Option<Duration>,
    /// The number of falling edges so far. Edges are counted so that a wait misses no pulse.
    pub falls: u64,
    /// The number of rising edges so far.
    pub rises: u64,
}

impl IntbLine {
    pub fn is_low(self) -> bool {
        self.low_for.is_some()
    }

    fn pull_low(&mut self) {
        self.falls += u64::from(!self.is_low());
        self.low_for.get_or_insert_default();
    }

    pub(super) fn release(&mut self) {
        self.rises += u64::from(self.low_for.take().is_some());
    }
}

impl Machine {
    /// Sets a flag and pulls INTB low, unless the flag is masked.
    pub(super) fn raise(&mut self, flag: Option<&Flag>) {
        if let Some(flag) = flag.filter(|flag| self.applied.holds(&flag.when)) {
            self.set_status(|memory| memory.set_field(flag.field, 1));
            self.intb.pull_low();
        }
    }

    /// Returns the time until INTB goes high by itself, or `None` if it will not.
    pub(super) fn until_release(&self) -> Option<Duration> {
        let low_for = self.intb.low_for?;
        let intb = self.map.chip.intb.as_ref()?;
        if !self.applied.holds(&intb.release_when) {
            return None;
        }
        let micros = intb.release_us?;
        Some(Duration::from_micros(micros.into()).saturating_sub(low_for))
    }

    /// Releases INTB once its time is up, or once every flag has been cleared.
    pub(super) fn advance_interrupt(&mut self, time: Duration) {
        let Some(low_for) = &mut self.intb.low_for else {
            return;
        };
        *low_for = low_for.saturating_add(time);
        let map = self.map.clone();
        let chip = &map.chip;
        if self.until_release() == Some(Duration::ZERO) {
            self.intb.release();
            if chip.intb.as_ref().is_some_and(|intb| intb.release_clears) {
                for flag in chip.flags() {
                    self.set_status(|memory| memory.set_field(flag.field, 0));
                }
            }
        } else if chip.flags().all(|flag| self.applied.field(flag.field) == 0) {
            self.intb.release();
        }
    }
}
