//! The front page of a chip.

use super::doubts::doubts;
use super::markdown::{Doc, escape, summary, table};
use super::phrases::{self, bullets, hex, type_link};
use super::{bus, example, plane, register};
use crate::model::{Chip, Header, PageId, Role, Shape};

pub fn opening(header: &Header) -> Doc {
    Doc::new()
        .text(&header.doc)
        .or(escape(&header.name))
        .or("A generated driver.")
}

pub fn sources(header: &Header) -> String {
    bullets(header.sources.iter().map(|source| escape(source)))
}

/// `path` is the module's, if it is built in and so can have an example that runs.
pub fn chip(chip: &Chip, path: Option<&str>) -> Doc {
    opening(&chip.header)
        .section("Example", example::chip(chip, path))
        .section("Bus", bus::describe(chip))
        .section("What it can do", functions(chip))
        .section("Layouts", layouts(chip))
        .section("Registers", register_map(chip))
        .section("LED map", led_map(chip))
        .section("Unverified", bullets(doubts(chip)))
        .section("Sources", sources(&chip.header))
}

/// Of the module for the SPI of a chip that has I2C too.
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
    let doubt = brightness
        .about
        .unverified
        .as_ref()
        .map_or("", |_| " **This map is unverified;** see below.");
    format!(
        "Where [`type@planes::{}`] keeps each LED. A display's columns are CS lines, and its rows SW lines.{doubt} {}",
        brightness.about.name.pascal(),
        plane::map(chip, brightness)
    )
}

fn functions(chip: &Chip) -> String {
    let built_in = [
        (
            true,
            "init",
            "Takes the chip from any state to its start-up settings.",
        ),
        (
            !chip.detections.is_empty(),
            "test_leds",
            "Finds faulty LEDs.",
        ),
        (
            chip.sync.is_some(),
            "synchronize",
            "Runs several chips from one clock.",
        ),
        (
            chip.current.is_some(),
            "peak_current",
            "The current through an LED while its line is driven.",
        ),
        (
            chip.current.is_some(),
            "average_current",
            "The same, averaged over the scan.",
        ),
    ];
    let built_in = built_in
        .into_iter()
        .filter(|&(present, ..)| present)
        .map(|(_, name, what)| (name.to_owned(), what.to_owned()));
    let sequences = chip
        .sequences
        .iter()
        .map(|it| (it.about.name.snake(), summary(&it.about.doc)));
    let rows = built_in
        .chain(sequences)
        .map(|(name, what)| vec![format!("[`{name}`](fn@Chip::{name})"), what]);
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

fn register_map(chip: &Chip) -> String {
    let pages = (0..chip.pages.len())
        .map(|id| Some(PageId(id)))
        .chain([None]);
    let sections = pages.filter_map(|page| {
        let registers = chip
            .register_ids()
            .filter(|&id| chip[id].page == page)
            .map(|id| {
                let about = &chip[id].about;
                let hazard = if chip[id].hazard.is_some() {
                    "**Hazardous.** "
                } else {
                    ""
                };
                let size = match chip[id].size {
                    1 => String::new(),
                    size => format!(" ({size}&nbsp;bytes)"),
                };
                let row = [
                    register::addresses(chip, id) + &size,
                    type_link(&about.name),
                    register::access(chip, id).to_owned(),
                    register::reset(chip, id),
                ];
                (
                    chip[id].address,
                    row.into_iter()
                        .chain([format!("{hazard}{}", summary(&about.doc))])
                        .collect(),
                )
            });
        let planes = chip
            .planes
            .iter()
            .filter(|item| {
                item.field.or(item.in_register).is_none() && plane::pages(item).contains(&page)
            })
            .map(|item| {
                let (first, last) = plane::addresses(item, page);
                let addresses = if first == last {
                    hex(first)
                } else {
                    format!("{}&nbsp;to&nbsp;{}", hex(first), hex(last))
                };
                let name = if item.is_windowed() {
                    "[`Chip::test_leds`]".to_owned()
                } else {
                    format!("[`type@planes::{}`]", item.about.name.pascal())
                };
                let reset = item.reset.map_or("undefined".to_owned(), hex);
                (
                    first,
                    vec![
                        addresses,
                        name,
                        phrases::access(item.access).to_owned(),
                        reset,
                        summary(&item.about.doc),
                    ],
                )
            });
        let mut rows: Vec<(u8, Vec<String>)> = registers.chain(planes).collect();
        rows.sort_by_key(|row| row.0);
        rows.first()?;
        let rows = table(
            &["Address", "Name", "Access", "Reset", "Meaning"],
            rows.into_iter().map(|row| row.1),
        );
        Some(match page {
            Some(_) => format!("## Page {}\n\n{rows}", phrases::page(chip, page)),
            None if chip.pages.is_empty() => rows,
            None => format!("## On every page\n\n{rows}"),
        })
    });
    sections.collect::<Vec<_>>().join("\n\n")
}
