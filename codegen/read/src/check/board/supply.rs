//! A board's supply limit covers all its chips, and leaves some current for the LEDs.

use super::parts::Parts;
use crate::check::optional;
use crate::convert::At;
use crate::model::Part;
use crate::raw;
use crate::report::Report;

impl Parts {
    /// The supply limit in microamps. The inner `None` means that the board states none.
    pub(super) fn supply_limit(&self, raw: &raw::Screen, report: &Report) -> Option<Option<u32>> {
        if raw.supply_limit_ma.is_none()
            && let Some(panel) = self.panels.iter().find(|panel| panel.has_supply_limit())
        {
            return report
                .error(panel.span, "this part's `supply_limit_ma` would be lost")
                .help("a board has one cap for all its chips; state it in `[board]`")
                .fail();
        }
        optional(&raw.supply_limit_ma, |given| self.limit(given, report))
    }

    fn limit(&self, given: &At<u16>, report: &Report) -> Option<u32> {
        let limit = u32::from(*given.get()?) * 1000;
        let mut at_rest = 0_u32;
        for checked in &self.list {
            let Part { about, chip, .. } = &checked.part;
            let (lacking, help) = match &chip.current {
                None => (
                    "current formula",
                    "its chip's description needs `[current]`",
                ),
                Some(_)
                    if checked.part.takes_resistor() && checked.part.resistor_ohms.is_none() =>
                {
                    (
                        "set resistor",
                        "add it to the part, as in `resistor_ohms = 20_000`",
                    )
                }
                Some(current) => {
                    at_rest = at_rest.saturating_add(current.quiescent_ua);
                    continue;
                }
            };
            let title = format!("a supply limit needs the {lacking} of `{}`", about.name);
            report
                .error(given.key, title)
                .also(checked.shape_span, "this part")
                .help(help);
        }
        if limit <= at_rest && report.error_count() == 0 {
            let least = at_rest / 1000 + 1;
            return report
                .error(given.span, "the chips need all of this with every LED dark")
                .help(format!("it is in milliamps, and at least {least}"))
                .fail();
        }
        Some(limit)
    }
}
