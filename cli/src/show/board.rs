//! A board's chips, and the LEDs behind each pixel.

use is31fl_codegen::model::{Assignment, Board, Chip, Color, Part, Spelling, Wire};

use super::{label, section};

pub fn parts(board: &Board) -> String {
    let rows = board.parts.iter().enumerate().map(|(position, part)| {
        [
            letter(board, position),
            label(&part.about),
            part.chip.header.name.clone(),
            part.address
                .map_or("SPI".to_owned(), |address| format!("{address:#04X}")),
            part.layout
                .map(|id| format!("layout {}", part.chip[id].about.name))
                .unwrap_or_default(),
            notes(board, part),
        ]
    });
    section("Chips", &rows.collect::<Vec<_>>())
}

fn notes(board: &Board, part: &Part) -> String {
    let notes = [
        (board.buses().len() > 1).then(|| format!("bus {}", part.bus())),
        part.is_optional.then(|| "optional".to_owned()),
        part.resistor_ohms
            .map(|ohms| format!("set resistor {ohms} ohms")),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// What the board changes in its chips' start-up.
pub fn start_up(board: &Board) -> String {
    let mut rows = Vec::new();
    for part in &board.parts {
        let name = &part.about.name;
        let chip = &part.chip;
        let values = part.values.iter().map(|value| assignment(chip, value));
        let fills = (part.fills.iter())
            .map(|&(plane, code)| format!("all of {} = {code}", chip[plane].about.name));
        rows.extend(values.chain(fills).map(|text| [name.to_string(), text]));
    }
    if let Some(limit_ua) = board.supply_limit_ua {
        let cap = format!("power cap = {} mA", limit_ua / 1000);
        rows.push(["board".to_owned(), cap]);
    }
    section("Start-up values", &rows)
}

fn assignment(chip: &Chip, &Assignment { field, code }: &Assignment) -> String {
    let value = chip.code_text(&chip[field], code, Spelling::Description);
    format!(
        "{} = {value}",
        chip.field_path(field, Spelling::Description)
    )
}

pub fn wiring(board: &Board) -> String {
    let channels: &[&str] = match board.color {
        Color::Mono => &[""],
        Color::Rgb => &["R", "G", "B"],
    };
    let pins = |wire: Wire| {
        format!(
            "{}{}/{}",
            letter(board, wire.part),
            wire.led.sw,
            wire.led.cs
        )
    };
    let columns = (0..board.width).map(|x| x.to_string());
    let mut table: Vec<Vec<_>> = vec![["y\\x".to_owned()].into_iter().chain(columns).collect()];
    let width = usize::from(board.width);
    for y in 0..usize::from(board.height) {
        for (channel, name) in channels.iter().enumerate() {
            let cells = (0..width).map(|x| board.wire(y * width + x, channel));
            let cells = cells.map(|wire| wire.map_or("-".to_owned(), pins));
            table.push(
                [format!("{y} {name}").trim_end().to_owned()]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
    }
    section(
        &format!("Pixels, {}x{}: SW/CS", board.width, board.height),
        &table,
    )
}

/// Each pixel's position, kinds and keys, where the file gives them.
pub fn places(board: &Board) -> String {
    let rows = board.places.iter().map(|(&pixel, place)| {
        let (x, y) = board.coordinates(pixel);
        let keys = (place.keys.iter()).map(|[row, column]| format!("row {row} column {column}"));
        let kinds: Vec<_> = place.kinds.iter().map(|kind| kind.name()).collect();
        [
            format!("({x}, {y})"),
            (place.position).map_or_else(String::new, |[x, y]| format!("at {x}, {y}")),
            kinds.join(", "),
            keys.collect::<Vec<_>>().join(", "),
        ]
    });
    section("Places", &rows.collect::<Vec<_>>())
}

/// The letter that stands for a chip in the wiring table. A board's only chip needs none.
fn letter(board: &Board, part: usize) -> String {
    ('a'..)
        .nth(part)
        .filter(|_| board.parts.len() > 1)
        .map(String::from)
        .unwrap_or_default()
}
