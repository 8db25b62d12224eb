//! The docs of a chip's functions: its sequences, its LED test and its estimates of current.

use std::collections::BTreeSet;

use super::markdown::{Doc, bullets, escape};
use super::phrases::{self, type_link};
use crate::model::{ByField, Chip, Factor, Role, Sequence, Step};

pub fn sequence(chip: &Chip, sequence: &Sequence) -> Doc {
    let about = &sequence.about;
    let parameters = sequence.parameters.iter().map(|parameter| &parameter.about);
    let parameters = parameters
        .filter(|about| !about.doc.is_empty())
        .map(|about| format!("`{}`: {}", about.name.snake(), escape(&about.doc)));
    let mut doc = Doc::new()
        .text(&about.doc)
        .if_empty(format!("Runs the sequence `{}`.", about.name.snake()))
        .unverified(about.unverified.as_ref())
        .aliases(about, &about.name.snake())
        .markdown(bullets(parameters));
    let used = links_to_used_items(chip, sequence);
    if !used.is_empty() {
        doc = doc.markdown(format!("This call uses {}.", used.join(", ")));
    }
    if !sequence.save.is_empty() {
        let saved: Vec<_> = sequence
            .save
            .iter()
            .map(|&id| type_link(&chip[id].about.name))
            .collect();
        doc = doc.markdown(format!(
            "Afterwards it puts back {}, even after an error.",
            saved.join(", ")
        ));
    }
    doc
}

/// A link to each register and plane of a sequence, in the order of their first uses.
fn links_to_used_items(chip: &Chip, sequence: &Sequence) -> Vec<String> {
    let mut links = Vec::new();
    for step in &sequence.steps {
        let link = match step {
            Step::Set(change) | Step::Write(change) => type_link(&chip[change.register].about.name),
            Step::Trigger(id) | Step::Check(id) | Step::Read { register: id, .. } => {
                type_link(&chip[*id].about.name)
            }
            Step::Fill { plane, .. } => {
                format!("[`type@planes::{}`]", chip[*plane].about.name.pascal())
            }
            Step::Wait(_) => continue,
        };
        if !links.contains(&link) {
            links.push(link);
        }
    }
    links
}

/// The docs of `test_leds`, with a paragraph for each different chip among `chips`.
pub fn test_leds(chips: &[&Chip], opening: &str) -> Doc {
    let notes: BTreeSet<_> = chips.iter().map(|chip| how_it_tests(chip)).collect();
    Doc::new().markdown(opening).blocks(notes).markdown(
        "The test wakes the chip, leaves out lines that are not scanned, and waits as long as the slowest chip takes. \
         It is refused while a `ShutdownPin` holds SDB low. A display first finishes a start-up that was cut short.",
    )
    .markdown(
        "Your settings are put back afterwards, even after an error. If the bus stays down or the future is dropped, \
         the driver still has them, and the next test or `restore` writes them.",
    )
}

fn how_it_tests(chip: &Chip) -> String {
    let name = escape(&chip.header.name);
    let Some(detection) = chip.detections.first() else {
        return format!("The {name} has no such test, so its LEDs are left out.");
    };
    let wait = match &detection.wait_us {
        ByField::Fixed(micros) => phrases::duration((*micros).into()),
        ByField::Table { field, .. } => format!(
            "as long as {} requires",
            escape(&phrases::field_name(chip, *field))
        ),
    };
    let mut note = format!("The {name} measures");
    if !detection.needs.is_empty() {
        note += &format!(" while {}", phrases::conditions(chip, &detection.needs));
    }
    note += &format!(", and each measurement takes {wait}.");
    if detection.skips_disabled {
        note += " LEDs that are not enabled are not tested. If no LED is enabled, as before `init`, all are enabled for the test.";
    }
    if chip
        .plane_with(Role::Scaling)
        .is_some_and(|id| chip[id].field.is_none())
    {
        note += " An LED with a scaling of zero has no current to test it with. If every LED's scaling is zero, the call is refused.";
    }
    note
}

/// The docs of `peak_current` or `average_current`.
pub fn current(chip: &Chip, opening: &str) -> Doc {
    let current = chip.current.as_ref();
    let mut factors = current
        .into_iter()
        .flat_map(|current| current.peak.iter().chain(&current.duty));
    let mut basis = "The estimate follows the datasheet's typical figures and the settings that this driver last wrote.".to_owned();
    if factors.any(|factor| matches!(factor, Factor::Scaling { .. })) {
        basis += " It is for the LED with the highest scaling.";
    }
    Doc::new()
        .markdown(opening)
        .markdown(basis)
        .unverified(current.and_then(|current| current.unverified.as_ref()))
}
