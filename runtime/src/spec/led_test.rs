//! The open and short test.

use super::{ByField, Edit, FieldSpec, Mark, PlaneSpec, RegisterSpec, Scan, all_hold, byte_at};
use crate::Led;

/// What is wrong with an LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultKind {
    /// No current flows: the LED is broken, badly soldered or missing.
    Open,
    /// Its two ends are joined.
    Short,
}

pub struct LedTest {
    /// Every register that a pass changes.
    pub saved: &'static [&'static RegisterSpec],
    pub passes: &'static [Pass],
    /// If there are scans, an LED is driven, and so tested, only in one whose conditions hold.
    pub scans: &'static [Scan],
    /// The scaling plane, if it scales the test's current too.
    pub scaling: Option<&'static PlaneSpec>,
    /// The enable plane and its code for on, if the test skips the LEDs that are off in it.
    pub enable: Option<(&'static PlaneSpec, u8)>,
    /// The edit that enables the LEDs of one instance, if the enable plane is a field of a register.
    pub enable_edit: Option<Edit>,
}

/// One measurement, or one for each SW line.
pub struct Pass {
    pub needs: &'static [Edit],
    pub idle: Edit,
    pub start: Edit,
    /// The field that picks the SW line, with the first and last line.
    pub lines: Option<(FieldSpec, u8, u8)>,
    pub wait_us: ByField<u32>,
    pub results: &'static [(FaultKind, &'static PlaneSpec)],
}

impl LedTest {
    /// The scaling plane, if the driver has given no LED a value above zero in it.
    pub(crate) fn unscaled(&self, copies: &[u8]) -> Option<&'static PlaneSpec> {
        let plane = self.scaling?;
        (byte_at(copies, plane.ceiling_slot?.into()) == 0).then_some(plane)
    }

    /// The enable plane, if the driver has every LED off in it, so that the test would skip all.
    pub(crate) fn disabled(&self, copies: &[u8]) -> Option<(&'static PlaneSpec, u8)> {
        let (plane, on) = self.enable?;
        let mark = plane.mark_slot(0)?;
        let is_filled = byte_at(copies, mark) & Mark::PATTERNED == 0;
        (is_filled && byte_at(copies, mark + 1) == 0).then_some((plane, on))
    }

    pub(crate) fn drives_any(&self, copies: &[u8]) -> bool {
        self.scans.is_empty() || self.scans.iter().any(|scan| all_hold(scan.when, copies))
    }

    pub(crate) fn drives(&self, led: Led, copies: &[u8]) -> bool {
        let drives = |scan: &Scan| {
            all_hold(scan.when, copies) && scan.sw.contains(&led.sw) && scan.cs.contains(&led.cs)
        };
        self.scans.is_empty() || self.scans.iter().any(drives)
    }
}
