//! The "Registers" section of a chip's overview: a table for each page, in the order of addresses.

use super::markdown::{summary, table};
use super::phrases::{self, hex, type_link};
use super::{plane, register};
use crate::model::{Chip, PageId, Plane, RegisterId};

/// A row of the table, with the address by which it is sorted.
type Row = (u8, Vec<String>);

pub fn register_map(chip: &Chip) -> String {
    let pages = (0..chip.pages.len()).map(|id| Some(PageId(id)));
    let sections: Vec<_> = pages
        .chain([None])
        .filter_map(|page| section(chip, page))
        .collect();
    sections.join("\n\n")
}

/// The table of one page, or with `None` that of the registers that are on no page in particular.
fn section(chip: &Chip, page: Option<PageId>) -> Option<String> {
    let registers = chip.register_ids().filter(|&id| chip[id].page == page);
    let mut rows: Vec<_> = registers.map(|id| register_row(chip, id)).collect();
    for item in &chip.planes {
        let is_in_a_register = item.field.is_some() || item.in_register.is_some();
        if !is_in_a_register && plane::pages(item).contains(&page) {
            rows.push(plane_row(item, page));
        }
    }
    if rows.is_empty() {
        return None;
    }
    rows.sort_by_key(|&(address, _)| address);
    let table = table(
        &["Address", "Name", "Access", "Reset", "Meaning"],
        rows.into_iter().map(|(_, cells)| cells),
    );
    Some(match page {
        Some(_) => format!("## Page {}\n\n{table}", phrases::page(chip, page)),
        None if chip.pages.is_empty() => table,
        None => format!("## On every page\n\n{table}"),
    })
}

fn register_row(chip: &Chip, id: RegisterId) -> Row {
    let item = &chip[id];
    let mut addresses = register::addresses(chip, id);
    if item.size > 1 {
        addresses += &format!(" ({}&nbsp;bytes)", item.size);
    }
    let hazard = if item.hazard.is_some() {
        "**Hazardous.** "
    } else {
        ""
    };
    let cells = vec![
        addresses,
        type_link(&item.about.name),
        register::access(chip, id).to_owned(),
        register::reset(chip, id),
        format!("{hazard}{}", summary(&item.about.doc)),
    ];
    (item.address, cells)
}

fn plane_row(item: &Plane, page: Option<PageId>) -> Row {
    let (first, last) = plane::addresses(item, page);
    let addresses = if first == last {
        hex(first)
    } else {
        format!("{}&nbsp;to&nbsp;{}", hex(first), hex(last))
    };
    // A windowed plane has no type of its own. Only the LED test reads it.
    let link = if item.is_windowed() {
        "[`Chip::test_leds`]".to_owned()
    } else {
        format!("[`type@planes::{}`]", item.about.name.pascal())
    };
    let cells = vec![
        addresses,
        link,
        phrases::access(item.access).to_owned(),
        item.reset.map_or("undefined".to_owned(), hex),
        summary(&item.about.doc),
    ];
    (first, cells)
}
