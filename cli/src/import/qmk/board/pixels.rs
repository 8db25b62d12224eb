//! Turns the entries of a keyboard's tables into pixels.

use std::collections::HashMap;

use is31fl_codegen::model::{Led, PixelKind, Place};

use super::chip_type::ChipType;
use crate::import::qmk::c::Value;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, count};
use crate::import::qmk::keyboard::Keyboard;

/// One entry of a table. QMK calls it an LED even if it has three colours, and so do the warnings.
#[derive(Clone)]
pub struct Pixel {
    pub location: SourceLocation,
    /// The position of the entry's table among the keyboard's tables.
    pub table: usize,
    /// The chip that the pixel is on, as the table counts: from 0.
    pub chip_index: usize,
    /// One LED, or the red, green and blue ones. A gap has none.
    pub leds: Vec<Led>,
    pub place: Place,
    /// One of the pixel's LEDs has been listed before.
    pub is_shared: bool,
}

impl Pixel {
    /// Whether the pixel is left out, and only keeps the later ones at QMK's numbers.
    pub fn is_gap(&self) -> bool {
        self.leds.is_empty()
    }

    pub fn is_on(&self, chip_index: usize) -> bool {
        self.chip_index == chip_index && !self.is_gap()
    }
}

/// A pixel for each entry of each table. An entry that cannot be understood is a gap, with a
/// warning.
pub fn read(
    keyboard: &Keyboard,
    chip_type: &ChipType,
    warnings: &mut Warnings,
) -> Result<Vec<Pixel>, Diagnostic> {
    let fields = keyboard.entry_fields();
    let mut pixels = Vec::new();
    for (position, table) in keyboard.build.tables.iter().enumerate() {
        let name = &table.name;
        let entries = table.value.items(&[])?;
        if position > 0 {
            let leds = count(entries.len(), "LED");
            let first = pixels.len();
            let text = format!(
                "`{}` is a further table; its {leds} follow QMK's, from number {first}",
                name.text
            );
            warnings.add(name.location.diagnostic(text));
        }
        let mut place = Place::default();
        if name.text.contains("indicator") {
            place.kinds.insert(PixelKind::Indicator);
        }
        for entry in entries {
            let location = entry.map_or(&name.location, |entry| &entry.location);
            let wiring = match entry {
                Some(entry) => wiring(entry, fields, chip_type),
                None => Err(location.diagnostic(format!("`{}` skips an entry", name.text))),
            };
            let consequence = format!("LED {} is a gap", pixels.len());
            let (chip_index, leds) = warnings
                .ok_or_warn(wiring, &consequence)
                .unwrap_or_default();
            pixels.push(Pixel {
                location: location.clone(),
                table: position,
                chip_index,
                leds,
                place: place.clone(),
                is_shared: false,
            });
        }
    }
    Ok(pixels)
}

/// The chip's index and the LEDs in an entry that has these `fields`.
fn wiring(
    entry: &Value,
    fields: &[&str],
    chip_type: &ChipType,
) -> Result<(usize, Vec<Led>), Diagnostic> {
    let mut values: Vec<_> = entry.items(fields)?.into_iter().flatten().collect();
    if values.len() != fields.len() {
        let text = format!("this entry is not `{{{}}}`", fields.join(", "));
        return Err(entry.location.diagnostic(text));
    }
    let mut chip_index: u8 = 0;
    if fields[0] == "driver" {
        chip_index = values.remove(0).number()?;
    }
    let leds = values.into_iter().map(|value| chip_type.led(value));
    Ok((chip_index.into(), leds.collect::<Result<_, _>>()?))
}

/// Marks each pixel that repeats an LED, and warns of it. A board file refuses a repeat without the
/// mark.
pub fn mark_shared(pixels: &mut [Pixel], warnings: &mut Warnings) {
    let mut last_use = HashMap::new();
    for (number, pixel) in pixels.iter_mut().enumerate() {
        let mut repeated = Vec::new();
        let mut earlier_use = None;
        for &led in &pixel.leds {
            let this_use = (number, pixel.location.clone());
            if let Some(earlier) = last_use.insert((pixel.chip_index, led), this_use) {
                repeated.push(format!("SW{}/CS{}", led.sw, led.cs));
                earlier_use.get_or_insert(earlier);
            }
        }
        let Some((earlier, location)) = earlier_use else {
            continue;
        };
        repeated.dedup();
        let mut text = format!("LED {number} has {} listed twice", repeated.join(", "));
        if earlier != number {
            text += &format!(": LED {earlier} has it at {location}");
        }
        let help = "it is marked `shared`; if that is a typing error, correct its lines";
        warnings.add(pixel.location.diagnostic(text).help(help));
        pixel.is_shared = true;
    }
}
