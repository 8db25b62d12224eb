//! Start-up takes only steps that need no knowledge of the chip's state.

use super::parameters::Parameters;
use crate::check::{Checker, all};
use crate::convert::At;
use crate::model::{ByField, Change, Init, Startup, Step};
use crate::raw;

impl Checker<'_> {
    pub fn add_init(&mut self, raw: &raw::Chip) {
        let Some(raw) = &raw.init else { return };
        let steps = all(raw.steps.iter().map(|step| self.init_step(step)));
        let mut values = self.assignments(&raw.values).unwrap_or_default();
        self.check_startup_rules(&Startup::default().with(&values, &[]), raw.key);
        let fills = self.fills(&raw.fill, &mut values).unwrap_or_default();
        self.chip.init = Init {
            steps: steps.unwrap_or_default(),
            values,
            wait_us: raw.wait_us.unwrap_or(0),
            fills,
        };
    }

    fn init_step(&self, raw: &At<raw::Step>) -> Option<Step> {
        self.reject_key(&raw.always, "always", "`[sequence.NAME]`");
        let step = self.check_step(raw, &mut Parameters::default())?;
        match step {
            Step::Write(Change { register, .. }) | Step::Trigger(register) => {
                self.require_safe(register, raw.span).map(|()| step)
            }
            Step::Wait(ByField::Fixed(_)) => Some(step),
            _ => self
                .report
                .error(raw.span, "`init` cannot take this step")
                .help("the chip's state is unknown there; use `write`, `trigger` or a fixed `wait_us`")
                .fail(),
        }
    }
}
