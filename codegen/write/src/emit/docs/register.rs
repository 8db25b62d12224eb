//! The pages of registers.

use super::field::{bit_table, clearing};
use super::markdown::{Doc, bullets, escape, summary, table};
use super::phrases::{self, hex, type_link};
use crate::model::{ByteOrder, Chip, Condition, Effect, Key, RegisterId, Startup};

/// Every instance's address, or the first and last of many.
pub fn addresses(chip: &Chip, id: RegisterId) -> String {
    let count = chip[id].repeat.map_or(1, |repeat| repeat.count);
    let each: Vec<_> = (0..count)
        .map(|instance| hex(chip.register_location(id, instance).address))
        .collect();
    match each.as_slice() {
        [first, second, _, _, .., last] => format!("{first}, {second} … {last}"),
        _ => each.join(", "),
    }
}

pub fn access(chip: &Chip, id: RegisterId) -> &'static str {
    match chip[id].effect {
        None | Some(Effect::Identity) => phrases::access(chip[id].access),
        Some(_) => "trigger",
    }
}

pub fn reset(chip: &Chip, id: RegisterId) -> String {
    if chip[id].effect.is_some() {
        String::new()
    } else {
        hex(chip[id].reset)
    }
}

fn hazard(chip: &Chip, id: RegisterId) -> Option<String> {
    chip[id]
        .hazard
        .as_ref()
        .map(|hazard| format!("**Hazardous.** {}", escape(hazard)))
}

pub fn register(chip: &Chip, id: RegisterId) -> Doc {
    let about = &chip[id].about;
    Doc::new()
        .text(&about.doc)
        .if_empty(format!("The `{}` register.", about.name.snake()))
        .unverified(about.unverified.as_ref())
        .aliases(about, &about.name.pascal())
        .blocks(hazard(chip, id))
        .markdown(facts(chip, id))
        .section("Bits", bit_table(chip, id))
        .section("Effects", bullets(effects(chip, id)))
        .section("Forbidden combinations", bullets(rules(chip, id)))
}

pub fn register_accessor(chip: &Chip, id: RegisterId) -> Doc {
    let about = &chip[id].about;
    let place = format!(
        "This gives access to {} at {} ({}).",
        type_link(&about.name),
        addresses(chip, id),
        access(chip, id)
    );
    Doc::new()
        .markdown(summary(&about.doc))
        .blocks(hazard(chip, id))
        .markdown(place)
}

/// The table of one row at the top of a register's page.
fn facts(chip: &Chip, id: RegisterId) -> String {
    let register = &chip[id];
    let mut facts = Vec::new();
    if !chip.pages.is_empty() {
        facts.push(("Page", phrases::page(chip, register.page)));
    }
    facts.push(("Address", addresses(chip, id)));
    facts.push(("Access", access(chip, id).to_owned()));
    if register.effect.is_none() {
        facts.push(("Reset", hex(register.reset)));
    }
    let after_init = Startup::of(chip).register(chip, id);
    if after_init != register.reset {
        facts.push(("After `init`", hex(after_init)));
    }
    if register.size > 1 {
        let first = match register.byte_order {
            ByteOrder::Big => "highest",
            ByteOrder::Little => "lowest",
        };
        facts.push(("Size", format!("{} bytes, {first} first", register.size)));
    }
    let owner = if register.hazard.is_some() {
        "Hazardous"
    } else {
        "Chip"
    };
    let accessor = register.about.name.snake();
    facts.push(("Reached by", format!("[`fn@{owner}::{accessor}`]")));
    let (head, row): (Vec<_>, Vec<_>) = facts.into_iter().unzip();
    table(&head, [row])
}

/// Everything that sets a register apart from plain memory.
fn effects(chip: &Chip, id: RegisterId) -> Vec<String> {
    let register = &chip[id];
    let mut effects = Vec::new();
    if let Some(effect) = &register.effect {
        effects.push(own_effect(chip, effect));
    }
    if let Some(value) = chip.constant_id(id) {
        effects.push(format!("It reads as {}, the chip's ID.", hex(value)));
    }
    for latch in &chip.registers {
        if let Some(Effect::Latch { registers, .. }) = &latch.effect
            && registers.contains(&id)
        {
            let latch = type_link(&latch.about.name);
            effects.push(format!("A write takes effect once {latch} is triggered."));
        }
    }
    for field in &register.fields {
        if let Some(clearing) = clearing(field) {
            effects.push(format!("`{}`: {clearing}", field.about.name.snake()));
        }
    }
    if let Some(field) = chip.brightness_field().filter(|field| field.register == id) {
        effects.push(format!(
            "`{}` is an LED's brightness, so `modify` reads it from the chip. After a write here, a display sends \
             its whole picture again, with the other fields as they were written.",
            chip[field].about.name.snake()
        ));
    }
    if register.volatile {
        effects.push("The chip changes this register by itself.".to_owned());
    }
    if !register.needs.is_empty() {
        let needs = phrases::conditions(chip, &register.needs);
        effects.push(format!("The chip ignores this register unless {needs}."));
    }
    effects
}

fn own_effect(chip: &Chip, effect: &Effect) -> String {
    let written = |key: &Key| {
        if key.any {
            "any value".to_owned()
        } else {
            hex(key.value)
        }
    };
    match effect {
        Effect::ResetOnRead => "Reading it resets the chip. `trigger` does that.".to_owned(),
        Effect::ResetOnWrite(key) => {
            format!(
                "Writing {} resets the chip. `trigger` does that.",
                written(key)
            )
        }
        Effect::Identity => "It reads as the chip's I2C address, shifted left by one.".to_owned(),
        Effect::Latch {
            key,
            registers,
            planes,
        } => {
            let registers = registers.iter().map(|&id| type_link(&chip[id].about.name));
            let planes = planes
                .iter()
                .map(|&id| format!("the `{}` plane", chip[id].about.name.snake()));
            let latched = registers.chain(planes).collect::<Vec<_>>().join(", ");
            format!(
                "Writing {} applies what was written to {latched}. `trigger` does that.",
                written(key)
            )
        }
    }
}

/// A paragraph for each rule that names the register.
fn rules(chip: &Chip, id: RegisterId) -> Vec<String> {
    let is_here = |condition: &Condition| condition.field.register == id;
    let mut paragraphs = Vec::new();
    for rule in chip
        .rules
        .iter()
        .filter(|rule| rule.forbid.iter().any(is_here))
    {
        let reason = escape(&rule.about.doc);
        let conditions = phrases::conditions(chip, &rule.forbid);
        let guard = if rule.forbid.iter().all(is_here) {
            "Every call refuses this combination."
        } else {
            "The chip's functions refuse this combination, but a plain `write` cannot detect it."
        };
        let paragraph = format!("{reason} Broken when {conditions}. {guard}");
        paragraphs.push(paragraph.trim_start().to_owned());
    }
    paragraphs
}
