//! Finds a keyboard's chips, and the address or chip select of each.

use std::collections::BTreeSet;

use is31fl_codegen::model::Bus;

use super::chip_type::ChipType;
use super::pixels::Pixel;
use crate::import::qmk::c::{Value, spelling};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, count};
use crate::import::qmk::keyboard::Keyboard;
use crate::import::qmk::keyboard::defines::{Define, Presence};
use crate::import::qmk::keyboard::topic::Topic;

/// The most chips that one of QMK's drivers serves.
const MAX_CHIPS: usize = 4;
/// QMK's drivers for these took the first chip to have its address pins at GND, unless told.
const WITH_DEFAULT_ADDRESS: [&str; 4] = ["is31fl3742", "is31fl3743", "is31fl3745", "is31fl3746"];

/// One chip of the keyboard, as a `[part.*]` of the board file.
#[derive(Clone)]
pub struct Part {
    /// The chip's index in the table of LEDs, from 0. Macros and warnings count from 1.
    pub index: usize,
    /// The I2C address, or `None` on SPI and for a chip that has only one.
    pub address: Option<u8>,
    pub is_spi: bool,
    /// The name of the part's bus, unless that is the default.
    pub bus: Option<String>,
    pub doc: Option<String>,
    /// The location of the address or chip select, or else of the chip's first LED.
    pub location: SourceLocation,
    /// The lines of TOML that give start-up values.
    pub settings: Vec<String>,
}

/// A part for each chip that has LEDs. Entries that only hold a place in the table become gaps.
pub fn read(
    pixels: &mut [Pixel],
    keyboard: &Keyboard,
    chip_type: &ChipType,
    warnings: &mut Warnings,
) -> Result<Vec<Part>, Diagnostic> {
    let is_spi = matches!(chip_type.chip.bus, Bus::Spi { .. });
    let topic = if is_spi {
        Topic::ChipSelect
    } else {
        Topic::Address
    };
    // Chips that no entry names are looked at too, to warn of an address that has no LEDs.
    let wired = pixels.iter().filter(|pixel| !pixel.is_gap());
    let indices: BTreeSet<_> = wired
        .map(|pixel| pixel.chip_index)
        .chain(0..MAX_CHIPS)
        .collect();
    let mut parts = Vec::new();
    for index in indices {
        let nth = index + 1;
        let selector = selector(keyboard, chip_type, topic, index)?;
        let own: Vec<_> = pixels
            .iter_mut()
            .filter(|pixel| pixel.is_on(index))
            .collect();
        let Some(first) = own.first().map(|pixel| pixel.location.clone()) else {
            if let Some(selector) = selector {
                let text = format!("chip {nth} has no LEDs here, so it is left out");
                warnings.add(selector.location.diagnostic(text));
            }
            continue;
        };
        if selector.is_none() && index > 0 && are_placeholders(&own, keyboard, index) {
            let entries = count(own.len(), "LED");
            let text = format!("there is no chip {nth}, so the file has gaps for its {entries}");
            let help = "such entries often stand for WS2812s";
            warnings.add(first.diagnostic(text).help(help));
            for pixel in own {
                pixel.leds.clear();
            }
            continue;
        }
        let mut part = Part {
            index,
            address: None,
            is_spi,
            bus: None,
            doc: None,
            location: selector
                .as_ref()
                .map_or(first, |selector| selector.location.clone()),
            settings: Vec::new(),
        };
        match (chip_type.chip.straps(), &selector) {
            ([], Some(pin)) => {
                let pin = spelling(&pin.tokens);
                part.doc = Some(format!("It is on SPI, and its chip select is pin {pin}."));
            }
            ([] | [_], None) => {}
            (_, Some(address)) => part.address = Some(chip_type.address(address)?),
            (_, None) => part.address = Some(default_address(&part, chip_type, warnings)?),
        }
        parts.push(part);
    }
    if parts.is_empty() {
        let table = &keyboard.main_table().name;
        let text = format!("`{}` has no LED that can be carried over", table.text);
        return Err(table.location.diagnostic(text));
    }
    Ok(parts)
}

/// The address or chip select of a chip, from a macro with its number or from a list for all chips.
fn selector(
    keyboard: &Keyboard,
    chip_type: &ChipType,
    topic: Topic,
    index: usize,
) -> Result<Option<Value>, Diagnostic> {
    let mut found: Vec<(&Define, Value)> = Vec::new();
    for define in keyboard.build.defines.possible(topic) {
        let is_meant = define.meaning.is_for_index(index)
            && define.meaning.is_for(chip_type.name)
            && define.presence != Presence::OnlyIfInverted;
        if !is_meant {
            continue;
        }
        // Shared code defines an empty macro for a chip that a model lacks.
        if define.tokens.is_empty() {
            define.mark_reported();
            continue;
        }
        let value = define.value()?;
        if let Ok(list) = value.items(&[]) {
            if let Some(&Some(item)) = list.get(index) {
                found.push((define, item.clone()));
            }
        } else if define.meaning.number.is_some() || index == 0 {
            found.push((define, value));
        }
    }
    // QMK's drivers see config.h, and prefer a numbered macro and the current name to older forms.
    let prefix = chip_type.prefix();
    found.sort_by_key(|(define, _)| {
        (
            !define.is_global,
            define.meaning.number.is_none(),
            !define.name.starts_with(&prefix),
        )
    });
    let Some((best, mut value)) = found.first().cloned() else {
        return Ok(None);
    };
    for (define, _) in found {
        if define.text() == best.text() {
            define.mark_reported();
        }
    }
    value.location = best.location.clone();
    Ok(Some(value))
}

/// Whether the entries of a chip that has no address only give numbers to other LEDs. They do if
/// the keyboard counts fewer chips, or if they all name the same LED.
fn are_placeholders(pixels: &[&mut Pixel], keyboard: &Keyboard, index: usize) -> bool {
    let mut defines = keyboard.build.defines.actual();
    let chips = defines.find(|define| define.name.ends_with("DRIVER_COUNT"));
    let chips = chips.and_then(|define| define.value().ok()?.number::<usize>().ok());
    let leds: Vec<_> = pixels.iter().flat_map(|pixel| &pixel.leds).collect();
    let are_alike = leds.len() > 1 && leds.iter().all(|led| *led == leds[0]);
    are_alike || chips.is_some_and(|chips| index >= chips)
}

/// The address that QMK's driver assumes for a chip without one. Most drivers assume none.
fn default_address(
    part: &Part,
    chip_type: &ChipType,
    warnings: &mut Warnings,
) -> Result<u8, Diagnostic> {
    let nth = part.index + 1;
    let option = format!("`-D {}I2C_ADDRESS_{nth}=ADDRESS`", chip_type.prefix());
    let has_default = WITH_DEFAULT_ADDRESS
        .iter()
        .any(|chip| chip_type.name.starts_with(chip));
    let addresses = chip_type.chip.straps().iter().map(|strap| strap.address);
    if has_default
        && part.index == 0
        && let Some(address) = addresses.min()
    {
        let text =
            format!("chip {nth} has no address, so it gets {address:#04X} as in QMK's driver");
        let help = format!("give another with {option}");
        warnings.add(part.location.diagnostic(text).help(help));
        return Ok(address);
    }
    let text = format!("this LED is on chip {nth}, which has no address");
    let help = format!("give it with {option}");
    Err(part.location.diagnostic(text).help(help))
}
