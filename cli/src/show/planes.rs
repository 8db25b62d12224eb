//! A chip's shapes, and where each plane keeps each LED.

use std::collections::{BTreeMap, BTreeSet};

use is31fl_codegen::model::{ByField, Cell, Chip, Led, Plane, Shape};

use super::{label, section};

pub fn shapes(chip: &Chip) -> String {
    let row = |name: String, shape: &Shape| {
        let size = format!("{}x{}", shape.cs.len(), shape.sw.len());
        [
            name,
            size,
            format!("CS {}", lines(&shape.cs)),
            format!("SW {}", lines(&shape.sw)),
        ]
    };
    let own = chip
        .matrix
        .iter()
        .map(|matrix| row("(power-on)".to_owned(), &matrix.shape));
    let layouts = chip
        .layouts
        .iter()
        .map(|layout| row(label(&layout.about), &layout.shape));
    section("Shapes", &own.chain(layouts).collect::<Vec<_>>())
}

/// Writes line numbers as a description does, such as `1:8, 10`.
fn lines(lines: &[u8]) -> String {
    let runs = lines
        .chunk_by(|line, next| line.abs_diff(*next) == 1)
        .map(|run| match run {
            [first, .., last] => format!("{first}:{last}"),
            _ => run[0].to_string(),
        });
    runs.collect::<Vec<_>>().join(", ")
}

/// The part of a plane's title that says how several bytes hold one LED, such as
/// `, of the low byte, which the high byte follows; 16 bits, of which 12 count`.
fn depth(chip: &Chip, plane: &Plane) -> Option<String> {
    let packing = plane.packing_in_words()?;
    let bits = plane.value_bits();
    let counted = match plane.width.as_ref()? {
        ByField::Fixed(width) if *width == bits => String::new(),
        ByField::Fixed(width) => format!(", of which {width} count"),
        ByField::Table { field, entries } => {
            let widths = entries.iter().collect::<BTreeSet<_>>();
            let widths: Vec<_> = widths.into_iter().map(u8::to_string).collect();
            let register = &chip[field.register].about.name;
            let field = &chip[*field].about.name;
            format!(
                ", of which {} count by {register}.{field}",
                widths.join("/")
            )
        }
    };
    Some(format!(", of {packing}; {bits} bits{counted}"))
}

/// A table with a row for each SW line and a column for each CS line, and each LED's address in it.
pub fn grid(chip: &Chip, plane: &Plane) -> String {
    let cells: BTreeMap<_, _> = plane.cells().collect();
    let rows: BTreeSet<_> = cells.keys().map(|led| led.sw).collect();
    let columns: BTreeSet<_> = cells.keys().map(|led| led.cs).collect();
    let paged = plane
        .segments
        .iter()
        .any(|segment| segment.page != plane.segments[0].page);

    let address = |cell: &Cell| {
        let page = chip
            .page_value(cell.page, 0)
            .filter(|_| paged)
            .map(|page| format!("{page:X}/"));
        let bit = (cell.bits < 8).then(|| format!(".{}", cell.shift));
        format!(
            "{}{:02X}{}",
            page.unwrap_or_default(),
            cell.address,
            bit.unwrap_or_default()
        )
    };
    let row = |title: String, cell: &dyn Fn(u8) -> String| -> Vec<_> {
        [title]
            .into_iter()
            .chain(columns.iter().map(|&cs| cell(cs)))
            .collect()
    };
    let mut table = vec![row("CS".to_owned(), &|cs| cs.to_string())];
    for sw in rows {
        table.push(row(format!("SW{sw}"), &|cs| {
            cells.get(&Led { sw, cs }).map_or("-".to_owned(), address)
        }));
    }

    section(&title(chip, plane, paged), &table)
}

/// The title of a plane's grid, which says how to read the addresses in it.
fn title(chip: &Chip, plane: &Plane, paged: bool) -> String {
    let mut title = format!("Plane {}", label(&plane.about));
    if let Some(field) = plane.field.or(plane.in_register) {
        let register = &chip[field.register].about.name;
        title += &format!(", which is {register}.{}", chip[field].about.name);
    }
    title += if paged { ": page/address" } else { ": address" };
    if plane.cells().any(|(_, cell)| cell.bits < 8) {
        title += ".bit";
    }
    title += " in hex";
    title += &depth(chip, plane).unwrap_or_default();
    if let Some(twins) = plane.twins_in_words() {
        title += &format!("; also at {twins}");
    }
    if plane.is_windowed() {
        title += ", shown a part at a time";
    }
    title
}
