//! `is31fl show`: prints a chip's registers and LEDs, or a board's wiring, as tables.

mod board;
mod planes;
mod registers;

use is31fl_codegen::model::{About, Bus, Chip, Device, Enum, Header, PageId, Sequence};

use crate::Outcome;
use crate::columns::columns;
use crate::file::File;

const INDENT: &str = "  ";

pub fn run(file: &File) -> Outcome {
    let sections = match is31fl_codegen::load(&file.source())?.device {
        Device::Chip(chip) => chip_sections(&chip),
        Device::Board(board) => vec![
            header(&board.header),
            board::parts(&board),
            board::start_up(&board),
            board::wiring(&board),
            board::places(&board),
        ],
    };
    let sections: Vec<_> = sections
        .into_iter()
        .filter(|section| !section.is_empty())
        .collect();
    Ok(sections.join("\n"))
}

pub fn svg(file: &File) -> Outcome {
    match is31fl_codegen::load(&file.source())?.device {
        Device::Board(board) => Ok(is31fl_codegen::emit::svg(&board)),
        Device::Chip(_) => Err(format!(
            "error: `{file}` is a chip, and only a board has places for its LEDs\n  \
             = help: leave out `--svg` to see the chip's LED grids"
        )
        .into()),
    }
}

fn chip_sections(chip: &Chip) -> Vec<String> {
    let mut sections = vec![header(&chip.header), bus(&chip.bus)];
    sections.extend(chip.second_bus.iter().map(bus));
    let micros = chip.init.wait_us;
    if micros != 0 {
        sections.push(format!("Start-up ends with a wait of {micros} µs\n"));
    }
    sections.push(registers::page(chip, None));
    for page in 0..chip.pages.len() {
        sections.push(registers::page(chip, Some(PageId(page))));
    }
    sections.push(section(
        "Enums",
        &chip.enums.iter().map(enum_row).collect::<Vec<_>>(),
    ));
    sections.push(planes::shapes(chip));
    sections.extend(chip.planes.iter().map(|plane| planes::grid(chip, plane)));
    sections.push(section(
        "Sequences",
        &chip.sequences.iter().map(sequence_row).collect::<Vec<_>>(),
    ));
    sections
}

/// A title with a table below it, or an empty string if there are no rows.
fn section<Row: AsRef<[String]>>(title: &str, rows: &[Row]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    format!("{title}\n{}", columns(INDENT, rows))
}

fn header(header: &Header) -> String {
    let summary = header
        .doc
        .lines()
        .take_while(|line| !line.trim().is_empty());
    let unverified = header
        .unverified
        .iter()
        .map(|claim| format!("Unverified: {claim}"));
    let lines = [header.name.as_str()]
        .into_iter()
        .chain(summary)
        .map(String::from)
        .chain(unverified);
    lines.map(|line| line + "\n").collect()
}

fn bus(bus: &Bus) -> String {
    match bus {
        Bus::Spi { write, read } => {
            format!("SPI: write {write:#04X}, read {read:#04X}, each ORed with the page\n")
        }
        Bus::I2c {
            addresses,
            auto_increment,
            increment_flag,
        } => {
            let title = match (auto_increment, increment_flag) {
                (false, _) => "I2C, without auto-increment".to_owned(),
                (true, 0) => "I2C".to_owned(),
                (true, flag) => {
                    format!("I2C, with {flag:#04X} in the register byte for auto-increment")
                }
            };
            let rows = addresses
                .iter()
                .map(|strap| [format!("{:#04X}", strap.address), strap.name.to_string()]);
            section(&title, &rows.collect::<Vec<_>>())
        }
    }
}

fn enum_row(enumeration: &Enum) -> [String; 2] {
    let values = enumeration.values.iter().map(|value| {
        let codes: Vec<_> = value.codes.iter().map(u32::to_string).collect();
        format!("{} = {}", value.about.name, codes.join("|"))
    });
    [
        label(&enumeration.about),
        values.collect::<Vec<_>>().join(", "),
    ]
}

fn sequence_row(sequence: &Sequence) -> [String; 1] {
    let parameters: Vec<_> = sequence
        .parameters
        .iter()
        .map(|parameter| parameter.about.name.snake())
        .collect();
    [format!(
        "{}({})",
        sequence.about.name.snake(),
        parameters.join(", ")
    )]
}

/// An item's name, followed in brackets by its aliases and by whether it is unverified.
fn label(about: &About) -> String {
    let mut notes = about.aliases.clone();
    notes.extend(about.unverified.iter().map(|_| "unverified".to_owned()));
    if notes.is_empty() {
        about.name.to_string()
    } else {
        format!("{} ({})", about.name, notes.join(", "))
    }
}
