//! `is31fl list`: prints tables of the built-in chips and boards.

use is31fl_codegen::BuiltIn;
use is31fl_codegen::model::{Device, Evidence, Group};

use crate::Outcome;
use crate::columns::columns;

pub fn run() -> Outcome {
    let BuiltIn { chips, boards } = BuiltIn::all()?;
    let mut sections = Vec::new();
    for group in Group::ALL {
        let members = chips
            .iter()
            .filter(|(_, device)| matches!(device, Device::Chip(chip) if chip.group() == group));
        let head = ["CHIP", "PART", "LEDS", "BITS", "BUS", "RESTS ON"];
        sections.extend(section(group.title(), &head, members));
    }
    let head = ["BOARD", "PRODUCT", "PIXELS", "CHIPS"];
    sections.extend(section("Boards", &head, boards.iter()));
    Ok(sections.join("\n"))
}

fn section<'a>(
    title: &str,
    head: &[&str],
    members: impl Iterator<Item = &'a (&'a str, Device)>,
) -> Option<String> {
    let mut rows = vec![head.iter().map(|&name| name.to_owned()).collect()];
    rows.extend(members.map(|(name, device)| row(name, device)));
    (rows.len() > 1).then(|| format!("{title}:\n{}", columns("", &rows)))
}

fn row(name: &str, device: &Device) -> Vec<String> {
    let mut row = vec![name.to_owned(), device.header().name.clone()];
    match device {
        Device::Chip(chip) => row.extend([
            chip.size_in_words('x'),
            chip.led_bits().to_string(),
            chip.bus_names().to_owned(),
            chip.header.evidence.map_or("", Evidence::words).to_owned(),
        ]),
        Device::Board(board) => row.extend([
            board.size_in_words('x'),
            board.chips_in_words('x', |part| part.chip.header.name.clone()),
        ]),
    }
    row
}
