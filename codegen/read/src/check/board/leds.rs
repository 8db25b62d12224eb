//! A wired LED is one that its chip has, and drives once it has started.

use super::BoardChecker;
use super::part::CheckedPart;
use crate::check::wording::pins;
use crate::model::{Chip, Condition, Led, Matrix, Part, Startup, Wire};
use crate::report::one_of;
use crate::span::Span;

impl BoardChecker<'_> {
    /// Checks one wired LED. `sw` and `cs` are where its lines were written.
    pub(super) fn check_led(&self, Wire { part, led }: Wire, sw: Span, cs: Span) -> Option<()> {
        let CheckedPart {
            part,
            shape_span,
            values_span,
            ..
        } = &self.parts.list[part];
        let chip = &part.chip;
        let name = &chip.header.name;
        let matrix = chip.matrix.as_ref()?;
        let shape = part
            .layout
            .map_or(&matrix.shape, |layout| &chip[layout].shape);
        if !shape.contains(led) {
            let title = match part.layout {
                Some(layout) => format!(
                    "layout `{}` of the {name} has no {}",
                    chip[layout].about.name,
                    pins(led)
                ),
                None => format!("the {name} has no {}", pins(led)),
            };
            let has = format!(
                "this has {} and {}",
                line_ranges("SW", &shape.sw),
                line_ranges("CS", &shape.cs)
            );
            return self
                .report
                .error(if shape.sw.contains(&led.sw) { cs } else { sw }, title)
                .also(*shape_span, has)
                .help(other_shapes(chip, matrix, led))
                .fail();
        }
        if !is_scanned(part, matrix, led) {
            return self
                .report
                .error(sw, format!("{} would never light", pins(led)))
                .also(
                    *values_span,
                    "with these settings the chip does not scan it",
                )
                .help("choose start-up values that drive every wired line")
                .fail();
        }
        Some(())
    }
}

fn is_scanned(part: &Part, matrix: &Matrix, led: Led) -> bool {
    let startup = Startup::of_part(part);
    let holds =
        |condition: &Condition| condition.accepts(startup.field(&part.chip, condition.field));
    let mut scans = matrix.scans.iter();
    matrix.scans.is_empty()
        || scans.any(|scan| scan.shape.contains(led) && scan.when.iter().all(holds))
}

/// The help for an LED that the part's shape lacks, which names the shapes that have it.
fn other_shapes(chip: &Chip, matrix: &Matrix, led: Led) -> String {
    let layouts = chip
        .layouts
        .iter()
        .filter(|layout| layout.shape.contains(led));
    let names: Vec<_> = layouts.map(|layout| layout.about.name.as_str()).collect();
    if matrix.shape.contains(led) {
        "the chip has that LED without `layout`".to_owned()
    } else if names.is_empty() {
        "lines count from 1, as on the pins; check that SW and CS are not exchanged".to_owned()
    } else {
        format!(
            "the chip has that LED with its `layout` set to {}",
            one_of(&names)
        )
    }
}

/// Lists lines as in "SW1 to SW7, SW9".
fn line_ranges(pin: &str, lines: &[u8]) -> String {
    let mut lines = lines.to_vec();
    lines.sort();
    let ranges = lines
        .chunk_by(|one, next| one + 1 == *next)
        .map(|range| match range {
            [first, .., last] => format!("{pin}{first} to {pin}{last}"),
            _ => format!("{pin}{}", range[0]),
        });
    ranges.collect::<Vec<_>>().join(", ")
}
