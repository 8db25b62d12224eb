//! What a capture can show of a board: the chips on one bus.

use is31fl_codegen::model::{Board, Name, Wire};

/// The board with only the chips on the bus named `given`, and with gaps for the other chips' LEDs.
/// A board with one bus needs no name.
pub fn only(board: &Board, given: Option<&str>) -> Result<Board, String> {
    let bus = find(board, given)?;
    let kept = |part: &usize| board.parts[*part].is_on(&bus);
    let kept: Vec<_> = (0..board.parts.len()).filter(kept).collect();
    let mut rest = board.clone();
    rest.parts = kept.iter().map(|&part| board.parts[part].clone()).collect();
    rest.lacking = Default::default();
    for (pixel, wires) in rest.pixels.iter_mut().enumerate() {
        let renumbered = |channel| {
            let wire = board.wire(pixel, channel)?;
            let part = kept.iter().position(|&part| part == wire.part)?;
            Some(Wire { part, ..wire })
        };
        let channels = 0..board.channels();
        *wires = channels.clone().filter_map(renumbered).collect();
        let lacking =
            channels.filter(|&channel| !wires.is_empty() && renumbered(channel).is_none());
        rest.lacking.extend(lacking.map(|channel| (pixel, channel)));
    }
    Ok(rest)
}

fn find(board: &Board, given: Option<&str>) -> Result<Name, String> {
    let buses = board.buses();
    let found = match given.map(|name| Name(name.to_owned()).snake()) {
        Some(name) => buses.iter().find(|bus| bus.snake() == name),
        None => buses.first().filter(|_| buses.len() == 1),
    };
    found.cloned().ok_or_else(|| {
        let options = buses.iter().map(|bus| format!("`--bus {}`", bus.snake()));
        let options = options.collect::<Vec<_>>().join(" or ");
        format!("error: say which bus of the board the capture is of: {options}")
    })
}
