//! Decides which of a keyboard's chips share a bus. QMK does not say, so chips share one unless
//! their addresses clash.

use std::num::NonZeroUsize;

use super::parts::Part;
use super::pixels::Pixel;
use crate::import::qmk::diagnostic::{Diagnostic, Warnings, count};

/// Puts each part on a bus. If one bus is `wanted`, the other buses' parts are dropped and their
/// pixels become gaps; the result then names the bus, as in "bus 1 of 2".
pub fn assign(
    parts: &mut Vec<Part>,
    pixels: &mut [Pixel],
    wanted: Option<NonZeroUsize>,
    warnings: &mut Warnings,
) -> Result<Option<String>, Diagnostic> {
    let mut buses: Vec<Vec<Part>> = Vec::new();
    for part in parts.drain(..) {
        // Two chips with no address, as on SPI, clash too.
        let has_room = |bus: &Vec<Part>| bus.iter().all(|other| other.address != part.address);
        match buses.iter().position(has_room) {
            Some(bus) => buses[bus].push(part),
            None => buses.push(vec![part]),
        }
    }
    let Some(wanted) = wanted else {
        *parts = name_buses(buses, warnings);
        return Ok(None);
    };
    let total = buses.len();
    if wanted.get() > total {
        let help = if total > 1 {
            format!("its chips are on {total}")
        } else {
            "leave out `--bus`".to_owned()
        };
        return Err(Diagnostic::new(format!("this keyboard has no bus {wanted}")).help(help));
    }
    for (bus, number) in buses.into_iter().zip(1..) {
        if number == wanted.get() {
            *parts = bus;
        } else {
            for part in bus {
                leave_out(&part, number, pixels, warnings);
            }
        }
    }
    Ok((total > 1).then(|| format!("bus {wanted} of {total}")))
}

/// Turns the pixels of a part on another `bus` into gaps.
fn leave_out(part: &Part, bus: usize, pixels: &mut [Pixel], warnings: &mut Warnings) {
    let mut gaps = 0;
    for pixel in pixels.iter_mut().filter(|pixel| pixel.is_on(part.index)) {
        pixel.leds.clear();
        gaps += 1;
    }
    let nth = part.index + 1;
    let leds = count(gaps, "LED");
    let text = format!("chip {nth} and its {leds} are left out: it is on bus {bus}");
    let help = "without `--bus`, the file has every chip";
    warnings.add(part.location.diagnostic(text).help(help));
}

/// Names each I2C bus after the first, and gives all the parts in QMK's order. The first I2C bus
/// and each SPI device have a name by default.
fn name_buses(buses: Vec<Vec<Part>>, warnings: &mut Warnings) -> Vec<Part> {
    let mut parts = Vec::new();
    for (bus, number) in buses.into_iter().zip(1..) {
        for mut part in bus {
            if number > 1 && !part.is_spi {
                let nth = part.index + 1;
                let name = format!("i2c_{number}");
                let text = format!(
                    "chip {nth} has the address of another, so it is put on the bus `{name}`"
                );
                let help = "QMK does not say which bus a chip is on; see the keyboard's own driver";
                warnings.add(part.location.diagnostic(text).help(help));
                part.bus = Some(name);
            }
            parts.push(part);
        }
    }
    parts.sort_by_key(|part| part.index);
    parts
}
