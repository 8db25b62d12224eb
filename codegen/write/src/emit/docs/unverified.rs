//! Everything that a chip's description marks as unverified.

use super::markdown::escape;
use crate::model::{About, Chip};

/// A line of Markdown for each unverified item, with the item's name and the reason.
pub fn unverified_facts(chip: &Chip) -> Vec<String> {
    let mut lines: Vec<_> = chip
        .header
        .unverified
        .iter()
        .map(|why| escape(why))
        .collect();
    let mut note = |owner: Option<&About>, about: &About| {
        if let Some(why) = &about.unverified {
            let owner = owner.map_or(String::new(), |owner| format!("{}.", owner.name.snake()));
            lines.push(format!("`{owner}{}`: {}", about.name.snake(), escape(why)));
        }
    };
    for page in &chip.pages {
        note(None, &page.about);
    }
    for plane in &chip.planes {
        note(None, &plane.about);
    }
    for register in &chip.registers {
        note(None, &register.about);
        for field in &register.fields {
            note(Some(&register.about), &field.about);
        }
    }
    for item in &chip.enums {
        note(None, &item.about);
        for value in &item.values {
            note(Some(&item.about), &value.about);
        }
    }
    for unit in &chip.units {
        note(None, &unit.about);
    }
    for layout in &chip.layouts {
        note(None, &layout.about);
    }
    for sequence in &chip.sequences {
        note(None, &sequence.about);
    }
    for rule in &chip.rules {
        note(None, &rule.about);
    }
    if let Some(why) = chip
        .current
        .as_ref()
        .and_then(|current| current.unverified.as_ref())
    {
        lines.push(format!("Current: {}", escape(why)));
    }
    lines
}
