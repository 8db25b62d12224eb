//! Everything that a chip's description marks as unverified.

use super::markdown::escape;
use crate::model::{About, Chip};

/// Each doubt as a line of Markdown.
pub fn doubts(chip: &Chip) -> Vec<String> {
    let mut doubts: Vec<_> = chip
        .header
        .unverified
        .iter()
        .map(|doubt| escape(doubt))
        .collect();
    let mut note = |owner: Option<&About>, about: &About| {
        let owner = owner.map_or(String::new(), |owner| format!("{}.", owner.name.snake()));
        doubts.extend(
            about
                .unverified
                .iter()
                .map(|why| format!("`{owner}{}`: {}", about.name.snake(), escape(why))),
        );
    };
    chip.pages.iter().for_each(|page| note(None, &page.about));
    chip.planes
        .iter()
        .for_each(|plane| note(None, &plane.about));
    for register in &chip.registers {
        note(None, &register.about);
        register
            .fields
            .iter()
            .for_each(|field| note(Some(&register.about), &field.about));
    }
    for item in &chip.enums {
        note(None, &item.about);
        item.values
            .iter()
            .for_each(|value| note(Some(&item.about), &value.about));
    }
    chip.units.iter().for_each(|unit| note(None, &unit.about));
    chip.layouts
        .iter()
        .for_each(|layout| note(None, &layout.about));
    chip.sequences
        .iter()
        .for_each(|sequence| note(None, &sequence.about));
    chip.rules.iter().for_each(|rule| note(None, &rule.about));
    let current = chip.current.iter().flat_map(|current| &current.unverified);
    doubts.extend(current.map(|why| format!("Current: {}", escape(why))));
    doubts
}
