//! The open and short test.

use super::{ByField, Condition, Edit, FieldSpec, PlaneSpec, RegisterSpec};
use crate::{FaultKind, Led};

pub struct LedTest {
    /// Every register that a pass changes.
    pub saved: &'static [&'static RegisterSpec],
    pub passes: &'static [Pass],
    /// If there are any, only an LED in one whose conditions hold is driven, and so tested.
    pub scans: &'static [Scan],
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

pub struct Scan {
    pub when: &'static [Condition],
    pub sw: &'static [u8],
    pub cs: &'static [u8],
}

impl LedTest {
    pub(crate) fn drives(&self, led: Led, copies: &[u8]) -> bool {
        let holds =
            |condition: &Condition| condition.holds_for(condition.field.register.copy(copies, 0));
        self.scans.is_empty()
            || self.scans.iter().any(|scan| {
                scan.sw.contains(&led.sw)
                    && scan.cs.contains(&led.cs)
                    && scan.when.iter().all(holds)
            })
    }
}
