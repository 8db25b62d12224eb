//! The picture of a chip or a board, with a `?` for each pixel that the capture leaves open.

use std::cmp::Reverse;
use std::io::{self, Write};

use is31fl_codegen::model::{Device, Shape};
use is31fl_sim::Picture;
use is31fl_sim::machine::{Machine, board_picture};

use crate::decode::replay::Replay;

pub struct Drawing {
    /// The picture if every unknown byte is 0x00.
    pub darkest: Picture,
    /// The picture if every unknown byte is 0xFF. A pixel is certain where the two agree.
    brightest: Picture,
}

impl Drawing {
    /// Draws the chips of a board, or one chip. A chip without LEDs gives `None`.
    pub fn of(device: &Device, replays: &mut [Replay]) -> Option<Self> {
        let darkest = guess(device, replays, 0)?;
        let is_sure = |replay: &Replay| replay.unknown.in_picture(&replay.machine).is_empty();
        let brightest = if replays.iter().all(is_sure) {
            darkest.clone()
        } else {
            guess(device, replays, u8::MAX)?
        };
        Some(Self { darkest, brightest })
    }

    /// Whether it is certain that nothing is lit.
    pub fn is_dark(&self) -> bool {
        self.darkest.is_dark() && self.brightest.is_dark()
    }

    /// Prints an empty line and the picture, in colour if `use_colour` and every pixel is certain.
    pub fn print(&self, use_colour: bool, out: &mut impl Write) -> io::Result<()> {
        writeln!(out)?;
        let in_colour = use_colour && self.darkest == self.brightest;
        let text = if in_colour {
            self.darkest.ansi()
        } else {
            self.darkest.to_string()
        };
        for (y, row) in text.lines().enumerate() {
            let is_sure = |x| in_colour || self.darkest.rgb(x, y) == self.brightest.rgb(x, y);
            let letters = row.chars().enumerate();
            let row: String = letters
                .map(|(x, letter)| if is_sure(x) { letter } else { '?' })
                .collect();
            writeln!(out, "  {row}")?;
        }
        Ok(())
    }
}

/// The picture if every byte that is not known holds `value`.
fn guess(device: &Device, replays: &mut [Replay], value: u8) -> Option<Picture> {
    for replay in replays.iter_mut() {
        for offset in replay.unknown.in_picture(&replay.machine) {
            replay.machine.applied.bytes[offset] = value;
        }
    }
    let machines: Vec<_> = replays.iter().map(|replay| &replay.machine).collect();
    Some(match device {
        Device::Board(board) => board_picture(board, &machines),
        Device::Chip(_) => machines[0].picture(shape(machines[0])?),
    })
}

/// The shape to draw a lone chip in. Among its power-on shape and its layouts, that is the smallest
/// of those that cover the most scanned LEDs.
fn shape(machine: &Machine) -> Option<&Shape> {
    let chip = &machine.map.chip;
    let light = machine.light();
    let own = &chip.matrix.as_ref()?.shape;
    let layouts = chip.layouts.iter().map(|layout| &layout.shape);
    [own].into_iter().chain(layouts).min_by_key(|shape| {
        let scanned = shape.leds().filter(|&led| light.is_scanned(led)).count();
        // With nothing scanned, all are alike and the first is taken.
        (Reverse(scanned), shape.leds().count() * scanned.min(1))
    })
}
