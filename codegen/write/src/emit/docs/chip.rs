//! The overview of a chip.

use super::markdown::{Doc, bullets, escape, summary, table};
use super::overview::{opening, sources};
use super::register_map::register_map;
use super::unverified::unverified_facts;
use super::{bus, example, plane};
use crate::model::{Chip, Role, Shape};

/// A chip's overview. `path` is the path of its module, if the chip is built in and so can have an
/// example that runs.
pub fn chip(chip: &Chip, path: Option<&str>) -> Doc {
    opening(&chip.header)
        .section("Example", example::chip(chip, path))
        .section("Bus", bus::describe(chip))
        .section("What it can do", functions(chip))
        .section("Layouts", layouts(chip))
        .section("Registers", register_map(chip))
        .section("LED map", led_map(chip))
        .section("Unverified", bullets(unverified_facts(chip)))
        .section("Sources", sources(&chip.header))
}

/// The docs of the module `spi`, of a chip that has I2C too.
pub fn spi_module(chip: &Chip, path: Option<&str>) -> Doc {
    let name = escape(&chip.header.name);
    Doc::new()
        .markdown(format!("The {name} on SPI."))
        .markdown("It has the registers and functions of [the driver for I2C](struct@Chip), and shares the types of their values.")
        .section("Example", example::chip(chip, path))
        .section("Bus", bus::describe(chip))
}

fn led_map(chip: &Chip) -> String {
    let Some(brightness) = chip.plane_with(Role::Brightness).map(|id| &chip[id]) else {
        return String::new();
    };
    let warning = brightness
        .about
        .unverified
        .as_ref()
        .map_or("", |_| " **This map is unverified;** see below.");
    format!(
        "This map shows where [`type@planes::{}`] keeps each LED. A display's columns are CS lines, and its rows are SW lines.{warning} {}",
        brightness.about.name.pascal(),
        plane::map(chip, brightness)
    )
}

fn functions(chip: &Chip) -> String {
    let mut rows = Vec::new();
    let mut add = |name: &str, what: &str| {
        rows.push(vec![
            format!("[`{name}`](fn@Chip::{name})"),
            what.to_owned(),
        ]);
    };
    add(
        "init",
        "Takes the chip from any state to its start-up settings.",
    );
    if !chip.detections.is_empty() {
        add("test_leds", "Finds faulty LEDs.");
    }
    if chip.sync.is_some() {
        add("synchronize", "Runs several chips from one clock.");
    }
    if chip.current.is_some() {
        add(
            "peak_current",
            "Estimates the current through an LED while its line is driven.",
        );
        add(
            "average_current",
            "Estimates the current through an LED, averaged over the scan.",
        );
    }
    for sequence in &chip.sequences {
        add(&sequence.about.name.snake(), &summary(&sequence.about.doc));
    }
    table(&["Method of [`Chip`]", "What it does"], rows)
}

fn layouts(chip: &Chip) -> String {
    let Some(matrix) = chip.matrix.as_ref().filter(|_| !chip.layouts.is_empty()) else {
        return String::new();
    };
    let row = |display: String, shape: &Shape, what: String| {
        vec![
            display,
            shape.cs.len().to_string(),
            shape.sw.len().to_string(),
            what,
        ]
    };
    let own = row(
        "[`Display`]".to_owned(),
        &matrix.shape,
        "The shape at power-on.".to_owned(),
    );
    let others = chip.layouts.iter().map(|layout| {
        let display = format!("[`{}::Display`]", layout.about.name.snake());
        row(display, &layout.shape, summary(&layout.about.doc))
    });
    table(
        &["Display", "Width", "Height", "Meaning"],
        [own].into_iter().chain(others),
    )
}
