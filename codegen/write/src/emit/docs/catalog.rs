//! The lists of chips and boards on the front page of the `is31fl` crate.

use super::board::built_in_link;
use super::markdown::{escape, summary, table};
use crate::model::{Device, Evidence, Group};

const EVIDENCE: &str = "*Rests on* names the best source of a chip's description. *Related \
    datasheet* means that other drivers show the chip to have the registers of a part whose \
    datasheet is known. Trust \
    *one driver* least. Each chip's page names its sources.";

/// The matrix chips come first, since most people have one of them.
const GROUPS: [Group; Group::ALL.len()] = [
    Group::Matrices,
    Group::DeepMatrices,
    Group::Outputs,
    Group::DeepOutputs,
];

/// The tables of chips and boards on the crate's front page, as Markdown.
pub fn catalog(chips: &[(&str, Device)], boards: &[(&str, Device)]) -> String {
    let mut page = format!("# Chips\n\n{EVIDENCE}\n\n");
    for group in GROUPS {
        let mut rows = Vec::new();
        for (name, device) in chips {
            if matches!(device, Device::Chip(chip) if chip.group() == group) {
                rows.push(row(name, device));
            }
        }
        if !rows.is_empty() {
            let head = ["Module", "LEDs", "Bits", "Bus", "Rests on", "What it is"];
            page += &format!("## {}\n\n{}\n\n", group.title(), table(&head, rows));
        }
    }
    let rows = boards.iter().map(|(name, device)| row(name, device));
    let boards = table(&["Module", "Pixels", "Chip", "Product"], rows);
    format!("{page}# Boards\n\n{boards}\n")
}

fn row(name: &str, device: &Device) -> Vec<String> {
    match device {
        Device::Chip(chip) => vec![
            format!("[`{name}`]"),
            chip.size_in_words('×'),
            chip.led_bits().to_string(),
            chip.bus_names().to_owned(),
            chip.header.evidence.map_or("", Evidence::words).to_owned(),
            summary(&chip.header.doc),
        ],
        Device::Board(board) => vec![
            format!("[`{name}`](boards::{name})"),
            board.size_in_words('×'),
            board.chips_in_words('×', built_in_link),
            escape(&board.header.name),
        ],
    }
}
