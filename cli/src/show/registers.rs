//! The register map of one page.

use is31fl_codegen::model::{
    Access, Chip, Clears, Effect, Field, FieldKind, PageId, Plane, Register, RegisterId, Repeat,
};

use super::{label, section};

/// Address, name, access, reset value and notes.
type Row = [String; 5];

/// The table of a page's registers and planes. With no `page`, it has those that belong to no page.
pub fn page(chip: &Chip, page: Option<PageId>) -> String {
    let registers = chip.register_ids().filter(|&id| chip[id].page == page);
    let mut items: Vec<_> = registers
        .map(|id| (chip[id].address, register_rows(chip, id)))
        .collect();
    items.extend(
        chip.planes
            .iter()
            .filter(|plane| plane.field.or(plane.in_register).is_none())
            .filter_map(|plane| plane_row(plane, page)),
    );
    if page.is_none()
        && let Some(paging) = chip.paging
    {
        let row = |address: u8, name: &str, note| {
            (
                address,
                vec![[
                    format!("{address:#04X}"),
                    name.into(),
                    "wo".into(),
                    String::new(),
                    note,
                ]],
            )
        };
        items.push(row(paging.select, "(page selector)", String::new()));
        if let Some(unlock) = paging.unlock {
            let note = format!("{:#04X} unlocks", unlock.value);
            items.push(row(unlock.address, "(selector lock)", note));
        }
    }
    items.sort_by_key(|(address, _)| *address);

    let title = match page.map(|page| &chip[page]) {
        Some(page) => {
            let repeat = page.repeat.map(|repeat| format!(", {}", instances(repeat)));
            format!(
                "Page {:#04X}: {}{}",
                page.value,
                label(&page.about),
                repeat.unwrap_or_default()
            )
        }
        None if chip.pages.is_empty() => "Registers".to_owned(),
        None => "Every page".to_owned(),
    };
    section(
        &title,
        &items
            .into_iter()
            .flat_map(|(_, rows)| rows)
            .collect::<Vec<_>>(),
    )
}

/// A plane's first address on `page` and its row, if the plane is on that page.
fn plane_row(plane: &Plane, page: Option<PageId>) -> Option<(u8, Vec<Row>)> {
    let addresses = || {
        let segments = plane.segments.iter().filter(|segment| segment.page == page);
        segments.flat_map(|segment| segment.addresses())
    };
    let first = addresses().min()?;
    let last = addresses().max()?;
    let reset = plane
        .reset
        .map_or("?".to_owned(), |code| format!("{code:#04X}"));
    let row = [
        extent(first, last + plane.reach()),
        label(&plane.about),
        access(plane.access),
        reset,
        plane.repeat.map_or("plane".to_owned(), |repeat| {
            format!(
                "plane, {} times at a stride of {}",
                repeat.count, repeat.stride
            )
        }),
    ];
    Some((first, vec![row]))
}

fn register_rows(chip: &Chip, id: RegisterId) -> Vec<Row> {
    let register = &chip[id];
    let effect = register.effect.as_ref().map(|effect| match effect {
        Effect::ResetOnRead => "reading resets".to_owned(),
        Effect::ResetOnWrite(key) => format!("{:#04X} resets", key.value),
        Effect::Latch { key, .. } => format!("{:#04X} latches", key.value),
        Effect::Identity => "identifies the chip".to_owned(),
    });
    let notes = [
        effect,
        chip.constant_id(id)
            .map(|_| "identifies the chip".to_owned()),
        register.repeat.map(instances),
        (register.size > 1).then(|| format!("{:?}-endian", register.byte_order).to_lowercase()),
        register.volatile.then(|| "volatile".to_owned()),
        register.hazard.as_ref().map(|_| "hazardous".to_owned()),
    ];
    let row = [
        extent(register.address, register.address + (register.size - 1)),
        label(&register.about),
        access(register.access),
        format!("0x{:01$X}", register.reset, usize::from(register.size) * 2),
        listed(notes),
    ];
    let mut fields: Vec<_> = register.fields.iter().collect();
    fields.sort_by_key(|field| std::cmp::Reverse(field.offset));
    let mut rows = vec![row];
    rows.extend(
        fields
            .into_iter()
            .map(|field| field_row(chip, register, field)),
    );
    rows
}

fn field_row(chip: &Chip, register: &Register, field: &Field) -> Row {
    let bits = match field.width {
        1 => format!("  {}", field.offset),
        width => format!("  {}:{}", field.offset + width - 1, field.offset),
    };
    let kind = match &field.kind {
        FieldKind::Bool => "bool".to_owned(),
        FieldKind::Integer { range, .. } => format!("{} to {}", range.start(), range.end()),
        FieldKind::Enum(id) => format!("enum {}", chip[*id].about.name),
        FieldKind::Unit(id) => format!("unit {}", chip[*id].about.name),
    };
    let clears = field.clears.map(|clears| match clears {
        Clears::OnRead => "reading clears".to_owned(),
        Clears::OnWritingOne => "writing 1 clears".to_owned(),
        Clears::ByItself => "clears by itself".to_owned(),
    });
    [
        bits,
        format!("  {}", label(&field.about)),
        if field.access == register.access {
            String::new()
        } else {
            access(field.access)
        },
        String::new(),
        listed([Some(kind), field.repeat.map(instances), clears]),
    ]
}

fn extent(first: u8, last: u8) -> String {
    if first == last {
        format!("{first:#04X}")
    } else {
        format!("{first:#04X}-{last:#04X}")
    }
}

fn access(access: Access) -> String {
    let word = match access {
        Access::ReadWrite => "rw",
        Access::ReadOnly => "ro",
        Access::WriteOnly => "wo",
    };
    word.to_owned()
}

fn instances(repeat: Repeat) -> String {
    format!("{} times, {} apart", repeat.count, repeat.stride)
}

fn listed(notes: impl IntoIterator<Item = Option<String>>) -> String {
    notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
