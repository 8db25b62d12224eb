//! The front pages of the crate, of a chip and of a board.

use super::markdown::{Doc, escape, summary, table};
use super::phrases::{self, bullets, hex, type_link};
use super::{plane, register};
use crate::model::{About, Board, Bus, Chip, Color, Device, Header, PageId, Role};

fn opening(header: &Header) -> Doc {
    Doc::new()
        .text(&header.doc)
        .or(escape(&header.name))
        .or("A generated driver.")
}

fn sources(header: &Header) -> String {
    bullets(header.sources.iter().map(|source| escape(source)))
}

/// `path` is the module's, if it is built in and so can have an example that runs.
pub fn chip(chip: &Chip, _path: Option<&str>) -> Doc {
    let brightness = chip.plane_with(Role::Brightness).map(|id| &chip[id]);
    opening(&chip.header)
        .section("Bus", bus(chip))
        .section("Registers", register_map(chip))
        .section(
            "LED map",
            brightness.map_or(String::new(), |brightness| plane::map(chip, brightness)),
        )
        .section("Unverified", bullets(doubts(chip)))
        .section("Sources", sources(&chip.header))
}

fn bus(chip: &Chip) -> String {
    match &chip.bus {
        Bus::Spi { write, read } => {
            format!(
                "SPI. The command byte is {} to write and {} to read, plus the page.",
                hex(*write),
                hex(*read)
            )
        }
        Bus::I2c { addresses, .. } => {
            let row = |strap: &crate::model::Strap| {
                vec![
                    format!("[`Address::{}`]", strap.name.pascal()),
                    hex(strap.address),
                ]
            };
            table(&["Strap", "7-bit I2C address"], addresses.iter().map(row))
        }
    }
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
                let row = [
                    register::addresses(chip, id),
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
            .filter(|item| plane::pages(item).contains(&page))
            .map(|item| {
                let (first, last) = plane::addresses(item, page);
                let addresses = if first == last {
                    hex(first)
                } else {
                    format!("{} to {}", hex(first), hex(last))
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

fn doubts(chip: &Chip) -> Vec<String> {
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

pub fn board(board: &Board, _path: Option<&str>) -> Doc {
    let parts = board.parts.iter().map(|part| {
        vec![
            format!("`{}`", part.about.name.snake()),
            escape(&part.chip.header.name),
            part.address.map_or("SPI".to_owned(), hex),
        ]
    });
    opening(&board.header)
        .section("Chips", table(&["Name", "Chip", "Address"], parts))
        .section("Wiring", wiring(board))
        .section(
            "Unverified",
            bullets(board.header.unverified.iter().map(|doubt| escape(doubt))),
        )
        .section("Sources", sources(&board.header))
}

fn wiring(board: &Board) -> String {
    let pixel = |wires: &Vec<crate::model::Wire>| {
        let each = wires.iter().map(|wire| {
            let part = if board.parts.len() > 1 {
                format!("{} ", escape(&board.parts[wire.part].about.name.snake()))
            } else {
                String::new()
            };
            format!("{part}{}/{}", wire.led.sw, wire.led.cs)
        });
        each.collect::<Vec<_>>().join("<br>")
    };
    let head: Vec<_> = ["y \\\\ x".to_owned()]
        .into_iter()
        .chain((0..board.width).map(|x| x.to_string()))
        .collect();
    let rows = board.pixels.chunks(board.width.into()).enumerate();
    let rows = rows.map(|(y, row)| {
        [format!("**{y}**")]
            .into_iter()
            .chain(row.iter().map(pixel))
            .collect()
    });
    let order = if board.color == Color::Rgb {
        ", for red, green and blue from the top"
    } else {
        ""
    };
    format!(
        "Each pixel's SW and CS line{order}.\n\n{}",
        table(&head, rows)
    )
}

/// The tables of chips and boards on the crate's front page, as Markdown.
pub fn catalog(chips: &[(&str, Device)], boards: &[(&str, Device)]) -> String {
    let row = |(name, device): &(&str, Device)| match device {
        Device::Chip(chip) => {
            let shape = chip
                .matrix
                .as_ref()
                .map(|matrix| format!("{}×{}", matrix.shape.cs.len(), matrix.shape.sw.len()));
            let bus = if matches!(chip.bus, Bus::Spi { .. }) {
                "SPI"
            } else {
                "I2C"
            };
            vec![
                format!("[`{name}`]"),
                shape.unwrap_or_default(),
                bus.to_owned(),
                summary(&chip.header.doc),
            ]
        }
        Device::Board(board) => {
            let color = if board.color == Color::Rgb {
                " RGB"
            } else {
                ""
            };
            let chips: Vec<_> = board
                .parts
                .iter()
                .map(|part| escape(&part.chip.header.name))
                .collect();
            vec![
                format!("[`{name}`](boards::{name})"),
                format!("{}×{}{color}", board.width, board.height),
                chips.join(", "),
                escape(&board.header.name),
            ]
        }
    };
    let chips = table(
        &["Module", "Pixels", "Bus", "What it is"],
        chips.iter().map(row),
    );
    let boards = table(
        &["Module", "Pixels", "Chip", "Product"],
        boards.iter().map(row),
    );
    format!("# Chips\n\n{chips}\n\n# Boards\n\n{boards}\n")
}
