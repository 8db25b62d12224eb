//! The pages of planes.

use std::collections::BTreeSet;

use super::markdown::{Doc, grid, summary, table};
use super::phrases::{self, hex};
use crate::model::{ByField, Chip, FieldKind, Led, Packing, PageId, Plane, PlaneId, Segment};
use crate::plan::PlaneMap;

pub fn pages(plane: &Plane) -> BTreeSet<Option<PageId>> {
    plane.segments.iter().map(|segment| segment.page).collect()
}

/// The first and last address that a plane takes on one page, over all its instances.
pub fn addresses(plane: &Plane, page: Option<PageId>) -> (u8, u8) {
    let segments = plane.segments.iter().filter(|segment| segment.page == page);
    let addresses = segments.flat_map(Segment::addresses);
    let (first, last) = addresses.fold((u8::MAX, 0), |(first, last), address| {
        (first.min(address), last.max(address))
    });
    (first, last + plane.reach())
}

/// A table of each LED's address, after the sentences that explain it.
pub fn map(chip: &Chip, plane: &Plane) -> String {
    let has_pages = pages(plane).len() > 1;
    let mut key = "Addresses are in hexadecimal".to_owned();
    if has_pages {
        key += ", after the page and a colon";
    }
    if plane.cells().any(|(_, cell)| cell.bits < 8) {
        key += ", with the LED's lowest bit after a dot";
    }
    key += ".";
    if let Some(packing) = plane.packing_in_words() {
        key += &format!(" Each address is that of {packing}.");
    }
    if let Some(twins) = plane.twins_in_words() {
        key += &format!(" Each LED has its value again at {twins}.");
    }

    let (rows, columns): (BTreeSet<_>, BTreeSet<_>) =
        plane.cells().map(|(led, _)| (led.sw, led.cs)).unzip();
    let [columns, rows] = [columns, rows].map(Vec::from_iter);
    let labels = |name: &str, lines: &[u8]| -> Vec<_> {
        lines.iter().map(|line| format!("{name}{line}")).collect()
    };
    let grid = grid(&labels("CS", &columns), &labels("SW", &rows), |x, y| {
        let Some(cell) = plane.cell(Led {
            sw: rows[y],
            cs: columns[x],
        }) else {
            return String::new();
        };
        let mut place = match chip.page_value(cell.page, 0) {
            Some(page) if has_pages => format!("{page:X}:{:02X}", cell.address),
            _ => format!("{:02X}", cell.address),
        };
        if cell.bits < 8 {
            place += &format!(".{}", cell.shift);
        }
        place
    });
    format!("{key}\n\n{grid}")
}

/// For a plane with more than 8 bits for an LED, the note on how many of them count.
fn widths(chip: &Chip, plane: &Plane) -> Option<String> {
    let end = match plane.packing() {
        Packing::Pairs => "highest",
        _ => "lowest",
    };
    let (field, entries) = match plane.width.as_ref()? {
        ByField::Fixed(width) if *width == plane.value_bits() => return None,
        ByField::Fixed(width) => return Some(format!("Only the {end} {width} bits count.")),
        ByField::Table { field, entries } => (*field, entries),
    };
    let FieldKind::Enum(id) = chip[field].kind else {
        return None;
    };
    let widths = chip[id].values.iter().zip(entries);
    let widths =
        widths.map(|(value, width)| format!("{width} with `{}`", value.about.name.pascal()));
    Some(format!(
        "Values here are as the chip holds them. `{}.{}` says how many of their {end} bits count: {}. A `Display` follows it by itself, from the next flush on.",
        chip[field.register].about.name.snake(),
        chip[field].about.name.snake(),
        widths.collect::<Vec<_>>().join(", ")
    ))
}

pub fn plane(chip: &Chip, id: PlaneId) -> Doc {
    let plane = &chip[id];
    Doc::new()
        .text(&plane.about.doc)
        .if_empty(format!("The `{}` of each LED.", plane.about.name.snake()))
        .unverified(plane.about.unverified.as_ref())
        .aliases(&plane.about, &plane.about.name.pascal())
        .markdown(facts(chip, plane))
        .blocks(notes(chip, plane))
        .section("Map", map(chip, plane))
}

/// The table of one row at the top of a plane's page.
fn facts(chip: &Chip, plane: &Plane) -> String {
    let value = match (plane.values, plane.value_bits()) {
        (Some(id), _) => format!("[`{0}`](type@super::{0})", chip[id].about.name.pascal()),
        (None, 1) => "`bool`".to_owned(),
        (None, bits) => format!("0 to {}", (1 << bits) - 1),
    };
    let mut head = vec!["Access", "Value", "Reset", "Reached by"];
    let mut row = vec![
        phrases::access(plane.access).to_owned(),
        value,
        plane.reset.map_or("undefined".to_owned(), hex),
        format!(
            "[`Chip::{0}`](fn@super::Chip::{0})",
            plane.about.name.snake()
        ),
    ];
    if !chip.pages.is_empty() {
        let pages: Vec<_> = pages(plane)
            .into_iter()
            .map(|page| phrases::page(chip, page))
            .collect();
        head.insert(0, "Page");
        row.insert(0, pages.join(", "));
    }
    table(&head, [row])
}

fn notes(chip: &Chip, plane: &Plane) -> Vec<String> {
    let mut notes = Vec::from_iter(widths(chip, plane));
    if let Some(repeat) = plane.repeat {
        notes.push(format!(
            "The plane has {} instances, {} addresses apart. The map shows the first.",
            repeat.count, repeat.stride
        ));
    }
    if let Some(on) = plane.on {
        notes.push(format!(
            "`true` is written as {}, and any code but zero reads as `true`.",
            hex(on)
        ));
    }
    if !plane.read_needs.is_empty() {
        notes.push(format!(
            "A read is refused unless {}.",
            phrases::conditions(chip, &plane.read_needs)
        ));
    }
    if let Some(field) = plane.field {
        notes.push(format!(
            "The plane is the field `{}` of [`{register}`](type@super::{register}). A write keeps the other fields, \
             and `restore` and `refresh` bring back each LED's value.",
            chip[field].about.name.snake(),
            register = chip[field.register].about.name.pascal(),
        ));
    }
    if let Some(field) = plane.in_register {
        notes.push(format!(
            "The plane is the field `{}` of [`{register}`](type@super::{register}). A write keeps the other fields, \
             and so does a flush. A write to the plane takes a message for each LED.",
            chip[field].about.name.snake(),
            register = chip[field.register].about.name.pascal(),
        ));
    }
    if plane.access.writable() && PlaneMap::new(chip, plane).needs_a_copy(plane) {
        notes.push("LEDs share bytes that cannot be read back, so to change one LED, go through `with_copy`.".to_owned());
    }
    notes
}

pub fn plane_accessor(chip: &Chip, id: PlaneId) -> Doc {
    let plane = &chip[id];
    let place = format!(
        "This gives access to the plane [`type@planes::{}`] ({}).",
        plane.about.name.pascal(),
        phrases::access(plane.access)
    );
    Doc::new()
        .markdown(summary(&plane.about.doc))
        .unverified(plane.about.unverified.as_ref())
        .markdown(place)
}
