//! Turns QMK's scalings and current tunes into one scaling for a chip.
//!
//! QMK has a scaling for each SW line or each colour, and a board file has one for the whole chip.
//! The lowest keeps every LED within the current that the keyboard was made for.

use std::collections::BTreeSet;

use is31fl_codegen::model::{Led, Role};

use super::apply::apply;
use super::chip_type::ChipType;
use super::draft::Draft;
use super::limits::Limits;
use crate::import::qmk::diagnostic::{Diagnostic, Warnings};
use crate::import::qmk::keyboard::defines::Define;

/// The value of one macro.
enum Scaling {
    /// One level for every LED.
    All(u8),
    /// A level for each SW line, from SW1 up.
    Lines(Vec<u8>),
    /// A level for the red (0), green (1) or blue (2) LEDs.
    Channel(usize, u8),
}

impl Scaling {
    fn parse(define: &Define) -> Result<Self, Diagnostic> {
        let value = define.value()?;
        let setting = &define.meaning.setting;
        if setting == "CURRENT_TUNE" || value.len() > 0 {
            let lines = value.items(&[])?.into_iter();
            let lines = lines.map(|line| line.map_or(Ok(0), |level| level.number()));
            return Ok(Self::Lines(lines.collect::<Result<_, _>>()?));
        }
        let level = value.number()?;
        let channel = ["RED", "GREEN", "BLUE"]
            .iter()
            .position(|color| setting.ends_with(color));
        Ok(channel.map_or(Self::All(level), |channel| Self::Channel(channel, level)))
    }

    /// The level that this scaling allows an LED of a colour `channel`.
    fn level(&self, led: Led, channel: usize) -> u8 {
        match self {
            Self::All(level) => *level,
            // As in C, what the list leaves out is zero.
            Self::Lines(levels) => levels.get(usize::from(led.sw) - 1).copied().unwrap_or(0),
            Self::Channel(own, level) if *own == channel => *level,
            Self::Channel(..) => u8::MAX,
        }
    }
}

/// Sets the lowest level that any of the `defines`, which are all for the same chips, gives an LED.
pub fn carry_over(
    draft: &mut Draft,
    defines: &[&Define],
    chip_type: &ChipType,
    warnings: &mut Warnings,
) {
    let plane = chip_type.chip.plane_with(Role::Scaling);
    let parse = |define: &Define| match plane {
        Some(_) => Scaling::parse(define),
        None => Err(define.location.diagnostic("the chip has no scaling")),
    };
    let Limits { values, is_certain } = Limits::read(defines, chip_type, parse, warnings);
    let Some(&(define, _)) = values.first() else {
        return;
    };
    let mut scalings: Vec<_> = values.into_iter().map(|(_, scaling)| scaling).collect();
    let mut own_fills = chip_type.chip.init.fills.iter();
    if !is_certain && let Some(&(_, level)) = own_fills.find(|(id, _)| Some(*id) == plane) {
        scalings.push(Scaling::All(level));
    }
    // The levels that occur among the red, the green and the blue LEDs.
    let mut channels: [BTreeSet<u8>; 3] = Default::default();
    for pixel in &draft.pixels {
        if define.meaning.is_for_index(pixel.chip_index) {
            for (channel, &led) in pixel.leds.iter().enumerate() {
                let levels = scalings.iter().map(|scaling| scaling.level(led, channel));
                channels[channel].extend(levels.min());
            }
        }
    }
    let all: BTreeSet<_> = channels.iter().flatten().copied().collect();
    let (Some(&lowest), Some(&highest)) = (all.first(), all.last()) else {
        let reason = define.location.diagnostic("its chip has no LEDs here");
        warnings.add(define.left_out(reason));
        return;
    };
    let mut lines = Vec::new();
    if lowest != highest {
        let text = format!(
            "the current tune goes from {lowest} to {highest}, and a board file has one scaling \
             for a chip, so all lines get {lowest}"
        );
        let mut warning = define.location.diagnostic(text);
        lines.push(format!(
            "# QMK tunes the SW lines from {lowest} to {highest}."
        ));
        // If each colour has one level, the white balance can stand in for the tune.
        if channels.iter().all(|levels| levels.len() == 1) {
            let levels = channels.map(|levels| levels.first().map_or(0, |&level| u32::from(level)));
            let shares = levels.map(|level| (level * 255).div_ceil(highest.into()));
            let advice =
                format!("write {highest} and call `set_white_balance({shares:?})` after `init`");
            lines.push(format!("# For the same colours, {advice}."));
            warning = warning.help(format!("for QMK's colours, {advice}"));
        }
        warnings.add(warning);
    }
    lines.push(format!("fill.scaling = {lowest}"));
    apply(draft, define, &lines, warnings);
}
