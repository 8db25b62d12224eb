//! Each of a board's chips can be reached on its bus.

use std::collections::HashMap;

use super::part::CheckedPart;
use super::parts::Parts;
use crate::check::naming::namespaces::Namespace;
use crate::report::Report;

impl Parts {
    pub(super) fn check_buses(&self, report: &Report) {
        // A bus on SPI has its part's name, so a clash of part names would be reported again as one
        // of buses.
        let mut variants =
            (report.error_count() == 0).then(|| Namespace::new("variant", &[], report));
        let mut buses: HashMap<String, Vec<&CheckedPart>> = HashMap::new();
        for checked in &self.list {
            let name = checked.part.bus();
            let others = buses.entry(name.snake()).or_default();
            if let Some(variants) = variants.as_mut().filter(|_| others.is_empty()) {
                variants.claim(name.pascal(), checked.bus_span, &format!("bus `{name}`"));
            }
            if let Some(other) = others.iter().find(|other| collide(other, checked)) {
                report_collision(other, checked, report);
            }
            others.push(checked);
        }
    }
}

/// Whether two chips on one bus cannot be told apart. An `SpiDevice` reaches only one chip. Two
/// parts with clashing names share a bus by accident, and have had their error.
fn collide(one: &CheckedPart, other: &CheckedPart) -> bool {
    match (one.part.address, other.part.address) {
        (Some(one), Some(other)) => one == other,
        _ => one.part.about.name.snake() != other.part.about.name.snake(),
    }
}

fn report_collision(first: &CheckedPart, second: &CheckedPart, report: &Report) {
    let other = &first.part.about.name;
    let name = &second.part.about.name;
    match first.part.address.and(second.part.address) {
        Some(address) => report
            .error(
                second.address_span,
                format!("`{other}` and `{name}` both have the address {address:#04X}"),
            )
            .also(first.address_span, "the other")
            .help(
                "chips on one bus need different straps; put one on a second bus, as in \
                 `bus = \"second\"`, or write a file for each half of a split keyboard",
            ),
        None => report
            .error(
                second.bus_span,
                format!(
                    "`{other}` and `{name}` share the bus `{}`",
                    second.part.bus()
                ),
            )
            .also(first.bus_span, "the other")
            .help("a chip on SPI has a device to itself; give one of them another `bus`"),
    };
}
