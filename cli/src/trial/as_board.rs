//! Turns a description into what `try` drives: a board on one I2C bus. A chip by itself becomes a
//! board with one part.

use is31fl_codegen::model::{About, Board, Chip, Color, Device, Name, Part, Wire};

/// The device as a board, or why `try` cannot drive it.
pub fn board_of(device: &Device) -> Result<Board, String> {
    let board = match device {
        Device::Board(board) => (**board).clone(),
        Device::Chip(chip) => bare_chip(chip),
    };
    let name = &board.header.name;
    if board.parts.iter().any(|part| part.address.is_none()) {
        return Err(format!(
            "{name} uses SPI, and `try` drives only I2C\n\
             help: run the generated driver, record the bus with a logic analyser, and give the\n      \
             capture to `is31fl decode`"
        ));
    }
    if board.buses().len() > 1 {
        return Err(format!(
            "{name} has several buses, and `try` drives only one\n\
             help: try each chip by itself, as in `is31fl try CHIP DEVICE --address 0x50`, or a copy\n      \
             of the file that has only the parts of one bus"
        ));
    }
    board
        .parts
        .iter()
        .try_for_each(|part| refuse_hazards(&part.chip))?;
    Ok(board)
}

/// Refuses a chip that shows a plane only after a write to a hazardous latch. Such a latch is the
/// only hazardous register that a script ever writes.
fn refuse_hazards(chip: &Chip) -> Result<(), String> {
    for latch in chip.plane_ids().filter_map(|plane| chip.latch_of(plane)) {
        if let Some(hazard) = &chip[latch].hazard {
            return Err(format!(
                "{} needs `{}` to show a picture, and `try` writes no hazardous register\n\
                 note: {hazard}\n\
                 help: if that is safe on your board, try a variant that removes its `hazard`",
                chip.header.name, chip[latch].about.name
            ));
        }
    }
    Ok(())
}

/// A board of the chip alone, in its power-on shape. On it, x follows CS and y follows SW.
fn bare_chip(chip: &Chip) -> Board {
    let shape = chip.matrix.as_ref().map(|matrix| &matrix.shape);
    let leds = shape.into_iter().flat_map(|shape| shape.leds());
    let part = Part {
        about: About {
            name: Name("chip".to_owned()),
            doc: String::new(),
            aliases: Vec::new(),
            unverified: None,
        },
        chip: chip.clone(),
        built_in: None,
        address: chip.straps().first().map(|strap| strap.address),
        layout: None,
        values: Vec::new(),
        fills: Vec::new(),
        bus: None,
        is_optional: false,
        resistor_ohms: None,
    };
    Board {
        header: chip.header.clone(),
        parts: vec![part],
        width: shape.map_or(0, |shape| shape.cs.len() as u16),
        height: shape.map_or(0, |shape| shape.sw.len() as u16),
        color: Color::Mono,
        pixels: leds.map(|led| vec![Wire { part: 0, led }]).collect(),
        lacking: Default::default(),
        places: Default::default(),
        supply_limit_ua: None,
    }
}
